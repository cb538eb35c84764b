"""A study that `simulate` or `harmonize` wrote."""

import csv
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from . import _tables

MANIFEST = "study.csv"


@dataclass(frozen=True, eq=False)
class Study:
    """Networks that the program wrote. It can be given to any call, and brings its covariates and regions along.

    Attributes:
        matrices: Networks × regions × regions.
        covariates: A row for each network.
        regions: The regions' names, if they have any.
        manifest: The study.csv, or None if the study is only in memory.
        summary: What the program printed.
    """

    matrices: NDArray[np.float64]
    covariates: pd.DataFrame
    regions: list[str] | None
    manifest: Path | None
    summary: str

    def __repr__(self) -> str:
        networks, regions, _ = self.matrices.shape
        return f"Study of {networks:,} networks of {regions:,} regions, with {', '.join(map(str, self.covariates.columns))}"


def read(folder: Path, *, is_kept: bool, summary: str, texts: frozenset[str] = frozenset()) -> Study:
    manifest = _tables.read((folder / MANIFEST).read_bytes(), covariates=True, texts=texts)
    paths = [folder / name for name in manifest["file"]]
    regions = regions_of(paths[0])
    first = matrix(paths[0], labelled=regions is not None)
    matrices = np.empty((len(paths), *first.shape))
    for index, path in enumerate(paths):
        matrices[index] = matrix(path, labelled=regions is not None)
    return Study(matrices, manifest.drop(columns="file"), regions, folder / MANIFEST if is_kept else None, summary)


def regions_of(path: Path) -> list[str] | None:
    """A labelled matrix has an empty corner."""
    with path.open(encoding="utf-8", newline="") as file:
        corner, *names = next(csv.reader(file))
    return None if corner else [_tables.unguarded(name) for name in names]


def matrix(path: Path, *, labelled: bool) -> NDArray[np.float64]:
    if not labelled:
        return np.loadtxt(path, delimiter=",")
    skipped: dict[int | str, Callable[[str], float]] = {0: lambda _: 0.0}
    return np.loadtxt(path, delimiter=",", quotechar='"', comments=None, skiprows=1, converters=skipped, encoding="utf-8")[:, 1:]
