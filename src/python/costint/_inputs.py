"""Turns a call's inputs into paths. What was in memory goes to a private folder, which lasts as long as the call."""

import os
import re
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import pandas as pd

from . import _arguments, _arrays, _program, _tables
from ._errors import CostintError
from ._levels import warn_of_levels
from ._options import FilePath
from ._scratch import scratch_folder

# A manifest gives these columns a meaning of their own.
RESERVED = ("file", "events")
# Windows limits a command line, so inputs that are longer than this together go into a file.
LONGEST_INPUTS = 2000


class Call:
    """One command in the making."""

    def __init__(self, command: str, folder: Path, options: Mapping[str, Any]) -> None:
        self.command = command
        self.folder = folder
        self.options = {name: value for name, value in options.items() if value is not None}
        self.progress = self.options.pop("progress", None)
        self.inputs: list[str] = []
        self.frames: list[pd.DataFrame] = []
        self.texts: frozenset[str] = frozenset()

    def owns(self, path: Path) -> bool:
        return path.is_relative_to(self.folder)

    def add_paths(self, paths: Iterable[FilePath]) -> None:
        self.inputs += [os.path.join(os.curdir, path) if os.fspath(path).startswith("-") else os.fspath(path) for path in paths]

    def add_frame(self, covariates: pd.DataFrame) -> None:
        """A file cannot say that a column is text, so the call remembers it."""
        self.frames.append(covariates)
        self.texts |= _tables.text_columns(covariates)

    def add_study(self, networks: Any, covariates: pd.DataFrame | None) -> None:
        if covariates is not None and not isinstance(covariates, pd.DataFrame):
            raise CostintError("covariates must be a data frame. For a table in a file, use participants.")
        if covariates is not None and "participants" in self.options:
            raise CostintError("Give covariates or participants, not both.")
        self.add_regions()
        if isinstance(networks, Iterator):
            networks = list(networks)
        paths = paths_of(networks)
        if paths is None:
            self.add_tables(_arrays.tables_of(networks, self.options.get("layout")), covariates)
        else:
            self.add_paths(paths)
            self.options["participants"] = self.options.get("participants", covariates)

    def add_tables(self, tables: list[_arrays.Table], covariates: pd.DataFrame | None) -> None:
        layout = self.options.setdefault("layout", _arrays.layout_of(tables))
        # One table may hold many networks, and only the program can count them.
        is_matrix = tables[0].ndim == 2 and tables[0].shape[0] == tables[0].shape[1]
        uncounted = len(tables) == 1 and (not is_matrix or str(layout).endswith("-per-network"))
        if covariates is not None and len(covariates) != len(tables) and not uncounted:
            raise CostintError(
                f"covariates has {len(covariates):,} rows, but there are {len(tables):,} networks. "
                "Rows go with networks by position: give one for each."
            )
        files = [_arrays.write(table, self.folder / str(place), layout).name for place, table in enumerate(tables, 1)]
        manifest = pd.DataFrame({"file": files})
        if covariates is not None and uncounted:
            self.options.update(participants=covariates, by_order=True)
        elif covariates is not None:
            self.add_frame(covariates)
            own = covariates.rename(columns=lambda name: f"{name}_covariate" if str(name).lower() in RESERVED else name)
            manifest = pd.concat([manifest, own.reset_index(drop=True)], axis=1)
        self.add_paths([_tables.write(manifest, self.folder / "covariates.csv")])

    def add_regions(self) -> None:
        """Names and systems that were given as values become a table of regions."""
        regions, systems = self.options.get("regions"), self.options.get("systems")
        if regions is not None and not is_path(regions) and not isinstance(regions, pd.DataFrame):
            regions = self.options["regions"] = pd.DataFrame({"name": list(regions)})
        if systems is None or isinstance(systems, str):
            return
        systems = list(systems)
        if regions is None:
            regions = pd.DataFrame({"name": range(1, len(systems) + 1)})
        if not isinstance(regions, pd.DataFrame) or len(regions) != len(systems):
            raise CostintError("systems must name a column of regions, or list a system for each of the regions given with it.")
        self.options.update(regions=regions.assign(system=systems), systems="system")

    def run(self) -> _program.Said:
        for name, value in self.options.items():
            if isinstance(value, pd.DataFrame):
                if name == "participants":
                    self.add_frame(value)
                self.options[name] = _tables.write(value, self.folder / f"{name}.csv")
        for frame in self.frames:
            warn_of_levels(frame, self.options.get("model") or "")
        return _program.call([self.command, *self.input_words(), *_arguments.words(self.options)], self.progress, self.reword)

    def input_words(self) -> list[str]:
        lines = "\n".join(self.inputs)
        if len(lines) <= LONGEST_INPUTS or lines.splitlines() != self.inputs:
            return self.inputs
        listing = self.folder / "inputs.txt"
        listing.write_text(lines, encoding="utf-8")
        return ["--inputs-from", str(listing)]

    def reword(self, message: str) -> str:
        inside = re.escape(f"{self.folder}{os.sep}")
        message = re.sub(inside + r"(\d+)\.(npy|csv)", r"network \1", message)
        return re.sub(inside, "", message)


@contextmanager
def calling(command: str, options: Mapping[str, Any]) -> Iterator[Call]:
    with scratch_folder() as folder:
        yield Call(command, Path(folder), options)


def is_path(value: Any) -> bool:
    return isinstance(value, str | os.PathLike)


def paths_of(networks: Any) -> list[str] | None:
    if is_path(networks):
        return [os.fspath(networks)]
    if isinstance(networks, list | tuple | pd.Series) and len(networks) > 0 and all(map(is_path, networks)):
        return [os.fspath(path) for path in networks]
    return None
