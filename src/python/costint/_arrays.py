"""Networks in memory as files that leave the program nothing to guess: one for each, so no axis can be mistaken."""

import csv
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ._errors import CostintError

Table = NDArray[Any] | pd.DataFrame


def tables_of(networks: Any, layout: str | None) -> list[Table]:
    """A table of numbers for each network, or one for them all."""
    if isinstance(networks, pd.DataFrame):
        return [networks]
    if isinstance(networks, np.ndarray) and networks.dtype != object:
        return split(networks, layout)
    if isinstance(networks, dict) or not isinstance(networks, Iterable):
        raise CostintError(f"A {type(networks).__name__} is not a study. Give paths, an array, or a list of arrays or frames.")
    tables = [each if isinstance(each, pd.DataFrame) else numbers(each, place) for place, each in enumerate(networks, 1)]
    if not tables:
        raise CostintError("The list of networks is empty.")
    for place, table in enumerate(tables, 1):
        if table.ndim != 2:
            raise CostintError(f"Network {place} has the shape {table.shape}. Each must be a matrix, or time points × regions.")
    return tables


def split(array: NDArray[Any], layout: str | None) -> list[Table]:
    if array.ndim not in (2, 3, 4) or array.size == 0:
        raise CostintError(f"The array has the shape {array.shape}. Give networks × regions × regions.")
    if array.ndim != 3:
        return [numbers(array, 1)]
    if array.shape[0] == array.shape[1] != array.shape[2] and layout in (None, "auto", "matrix"):
        raise CostintError(
            f"The array's shape is {array.shape}, but its first axis must count the networks. "
            "Use numpy.moveaxis(array, -1, 0), or layout='timeseries' if it is networks × time points × regions."
        )
    return [numbers(each, place) for place, each in enumerate(array, 1)]


def numbers(values: Any, place: int) -> NDArray[Any]:
    if hasattr(values, "toarray"):
        values = values.toarray()
    try:
        if np.iscomplexobj(values):
            raise TypeError("they are complex")
        # What a mask hides is missing, whatever lies under it.
        return np.ma.filled(values.astype(float), np.nan) if np.ma.isMaskedArray(values) else np.asarray(values, dtype=float)
    except (TypeError, ValueError) as error:
        raise CostintError(f"Network {place} does not hold real numbers: {error}.") from error


def layout_of(tables: list[Table]) -> str | None:
    """A series that happens to be square is known by its company. Otherwise the program judges by the values."""
    square = [table.shape[0] == table.shape[1] for table in tables]
    return "timeseries" if any(square) and not all(square) else None


def write(table: Table, stem: Path, layout: str | None) -> Path:
    if isinstance(table, pd.DataFrame) and not is_bare(table, layout):
        return write_labelled(table, stem.with_suffix(".csv"), layout)
    path = stem.with_suffix(".npy")
    np.save(path, numbers(table, int(stem.name)))
    return path


def is_bare(frame: pd.DataFrame, layout: str | None) -> bool:
    """Whether the frame is numbers alone, with no names for its regions."""
    labels = frame.index if layout == "regions-by-time" else frame.columns
    return labels.equals(pd.RangeIndex(len(labels))) and not is_labelled_matrix(frame, in_order=False)


def is_labelled_matrix(frame: pd.DataFrame, *, in_order: bool | None = None) -> bool:
    """Whether the rows have the columns' labels. `in_order` also asks whether they come in the same order."""
    rows, columns = [str(label) for label in frame.index], [str(label) for label in frame.columns]
    return sorted(rows) == sorted(columns) and len(set(rows)) == len(rows) and in_order in (None, rows == columns)


def write_labelled(frame: pd.DataFrame, path: Path, layout: str | None) -> Path:
    if isinstance(frame.columns, pd.MultiIndex):
        raise CostintError(f"Network {path.stem} has columns on several levels. Give each region one name.")
    columns = [str(label) for label in frame.columns]
    if not all(pd.api.types.is_numeric_dtype(kind) for kind in frame.dtypes):
        # An edge list, or rows led by an id.
        header, rows = columns, frame.astype(object).to_numpy().tolist()
    else:
        labels: list[Any] = list(range(len(frame)))
        if is_labelled_matrix(frame) and layout in (None, "auto", "matrix"):
            frame, labels = frame.rename(index=str).loc[columns], columns
        elif layout == "regions-by-time":
            labels, columns = list(map(str, frame.index)), list(map(str, range(len(columns))))
        values = frame.to_numpy(dtype=float, na_value=np.nan).tolist()
        header, rows = ["", *columns], [[label, *row] for label, row in zip(labels, values, strict=True)]
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file, lineterminator="\n").writerows([header, *rows])
    return path
