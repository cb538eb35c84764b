"""The program's CSV tables as data frames, and data frames as CSV that the program reads back exactly."""

import csv
import io
import re
from collections.abc import Collection
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from ._arguments import text
from ._errors import CostintError

# The program's own columns that are names, however much they look like numbers.
NAMES = frozenset(
    {"network", "file", "source", "status", "reason", "metric", "method", "outcome", "term", "note", "site", "region"}
    | {"region_a", "region_b", "system", "system_a", "system_b", "level", "level_a", "level_b"}
    | {"variant", "verdict", "by", "group", "subject"}
)
# In a table with covariates, these names can only be the user's own.
COVARIATE_NAMES = NAMES - {"network", "file", "source", "status", "reason", "metric", "method"}
# Whole numbers, and all else is real: a column must not change its type because every value happens to be round.
COUNTS = frozenset(
    {"regions", "timepoints", "edges", "tied_edges", "edges_min", "edges_max", "samples", "undefined", "n", "component", "sign"}
)
REALS = frozenset({"cost", "cost_min", "cost_max", "cutoff", "estimate", "se", "value", "weighted_cost", "weighted_efficiency"})
MISSING = frozenset({"", "na", "n/a", "nan"})

# A leading zero makes a code, such as 007.
WHOLE = re.compile(r"[+-]?(0|[1-9][0-9]*)")
REAL = re.compile(r"[+-]?(((0|[1-9][0-9]*)(\.[0-9]*)?|\.[0-9]+)(e[+-]?[0-9]+)?|inf|infinity)", re.IGNORECASE)
GUARDED = re.compile(r"'+[=+\-@]")


def read(content: bytes, *, covariates: bool, texts: Collection[str] = ()) -> pd.DataFrame:
    """`covariates` says whether the table has columns of the user's, and `texts` which of those are known to be text."""
    cells = pd.read_csv(io.BytesIO(content), dtype=object, na_filter=False, skip_blank_lines=False, encoding="utf-8-sig")
    columns: dict[str, Any] = {}
    for header in cells.columns:
        name = unguarded(header)
        codes, distinct = pd.factorize(cells[header])
        values = [unguarded(cell) for cell in distinct]
        if name in (NAMES - COVARIATE_NAMES if covariates else NAMES) or (covariates and name in texts):
            typed = as_text(values)
        else:
            typed = as_numbers(values, whole=name in COUNTS or (covariates and name not in REALS))
        columns[name] = typed.take(codes).reset_index(drop=True)
    return pd.DataFrame(columns)


def unguarded(cell: str) -> str:
    """Takes off the apostrophe that keeps a spreadsheet from running a cell."""
    return cell[1:] if cell.startswith("'") and GUARDED.match(cell) else cell


def as_text(values: list[str]) -> "pd.Series[Any]":
    texts = pd.Series(values, dtype=str)
    return texts.mask(texts == "")


def as_numbers(values: list[str], *, whole: bool) -> "pd.Series[Any]":
    """Numbers if every cell is one or is missing, else text. NA is missing only among numbers."""
    present = [value for value in values if value.lower() not in MISSING]
    if not all(map(REAL.fullmatch, present)) or (any(values) and not present):
        return as_text(values)
    if all(map(WHOLE.fullmatch, present)) and whole and present:
        if any(abs(int(value)) >= 2**63 for value in present):
            return as_text(values)
        counts = [None if value.lower() in MISSING else int(value) for value in values]
        return pd.Series(counts, dtype="Int64" if None in counts else "int64")
    return pd.Series([np.nan if value.lower() in MISSING else float(value) for value in values], dtype="float64")


def write(frame: pd.DataFrame, path: Path) -> Path:
    """Writes the columns, without the index. Every cell is quoted, so that no text is taken for a comment or a separator."""
    names = [str(name) for name in frame.columns]
    if len(set(names)) < len(names):
        twice = next(name for name in names if names.count(name) > 1)
        raise CostintError(f"Two columns of the data frame are named '{twice}'. Rename or drop one.")
    columns = [["" if pd.isna(value) else text(value) for value in column] for _, column in frame.items()]
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file, quoting=csv.QUOTE_ALL, lineterminator="\n").writerows([names, *zip(*columns, strict=True)])
    return path


def text_columns(frame: pd.DataFrame) -> frozenset[str]:
    return frozenset(str(name) for name, column in frame.items() if pd.api.types.is_string_dtype(column.dropna()))
