"""What the calls return."""

import html
import re
import tempfile
import webbrowser
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Unpack

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from . import _folder, _tables
from ._errors import CostintError
from ._options import CompareOptions, FilePath
from ._program import Said

WITH_COVARIATES = ("networks", "integrals")


class Report:
    """The HTML report. A notebook shows it in place."""

    def __init__(self, page: str) -> None:
        self.html = page
        self._shown: tempfile.TemporaryDirectory[str] | None = None

    def save(self, path: FilePath) -> None:
        """Writes the report to a file that does not exist yet."""
        with open(path, "x", encoding="utf-8", newline="") as file:
            file.write(self.html)

    def open(self) -> None:
        """Opens it in the browser, from a private copy that is deleted with this object."""
        if self._shown is None:
            self._shown = tempfile.TemporaryDirectory(prefix="costint-")
            self.save(Path(self._shown.name, "report.html"))
        webbrowser.open(Path(self._shown.name, "report.html").as_uri())

    def _repr_html_(self) -> str:
        page = html.escape(self.html)
        return f'<iframe title="Report" sandbox="allow-downloads" style="width:100%;height:40rem" srcdoc="{page}"></iframe>'


class Result:
    """The tables of a run, a comparison or an edge-wise analysis, each as an attribute: `integrals` for integrals.csv.

    Attributes:
        folder: Where the results are, or None if they are only in memory.
        finding: What the model found, in a sentence or two. Empty without a model.
        summary: What the program printed.
        notes: What it understood and decided.
        warnings: What it warned of.
    """

    def __init__(self, files: Mapping[str, bytes], folder: Path | None, said: Said, texts: frozenset[str] = frozenset()) -> None:
        self._files = files
        self._texts = texts
        self._read: dict[str, pd.DataFrame] = {}
        self._report: Report | None = None
        self.folder = folder
        self.finding = said.finding
        self.summary = said.summary
        self.notes = said.notes
        self.warnings = said.warnings

    @property
    def tables(self) -> list[str]:
        """The names of the tables that this result has."""
        return sorted(name.removesuffix(".csv") for name in self._files if name.endswith(".csv"))

    @property
    def record(self) -> dict[str, Any]:
        """run.json: the version, the options, the inputs' hashes and the decisions taken."""
        return _folder.record(self._files, "run.json")

    @property
    def report(self) -> Report:
        """The HTML report."""
        if "report.html" not in self._files:
            raise CostintError("This result has no report.")
        if self._report is None:
            self._report = Report(self._files["report.html"].decode())
        return self._report

    def open_report(self) -> None:
        """Opens the report in the browser."""
        self.report.open()

    def compare(self, model: str, **options: Unpack[CompareOptions]) -> "Result":
        """Tests this result's outcomes with a linear mixed model. See `costint.compare`."""
        from ._commands import compare

        return compare(self, model, **options)

    def __getattr__(self, name: str) -> pd.DataFrame:
        if name.startswith("_"):
            raise AttributeError(name)
        if name not in self.tables:
            raise AttributeError(f"This result has no table '{name}'. It has: {', '.join(self.tables) or 'none'}.")
        if name not in self._read:
            self._read[name] = _tables.read(self._files[f"{name}.csv"], covariates=name in WITH_COVARIATES, texts=self._texts)
        return self._read[name]

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self.tables]

    def __getstate__(self) -> dict[str, Any]:
        return self.__dict__ | {"_report": None}

    def __repr__(self) -> str:
        return "\n".join(filter(None, [self.finding, f"Tables: {', '.join(self.tables)}"]))

    def _repr_html_(self) -> str:
        parts = [
            f"<p><strong>{html.escape(self.finding)}</strong></p>" if self.finding else "",
            f"<pre>{html.escape(self.summary)}</pre>" if self.summary else "",
            f"<p>Tables: {html.escape(', '.join(self.tables))}</p>",
        ]
        return "".join(parts)


@dataclass(frozen=True)
class Checked:
    """What the program understood of a study."""

    summary: str
    notes: list[str]
    warnings: list[str]

    @property
    def networks(self) -> pd.DataFrame:
        """The summary's row for each network, as text."""
        header, rule, *rows = self.summary.split("\n\n")[0].splitlines()
        starts = [dashes.start() for dashes in re.finditer("-+", rule)]
        spans = [slice(start, end) for start, end in zip(starts, [*starts[1:], None], strict=True)]
        return pd.DataFrame({header[span].strip().replace(" ", "_"): [row[span].strip() for row in rows] for span in spans})

    def __repr__(self) -> str:
        return "\n".join([*self.notes, self.summary])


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

    matrices: NDArray[np.float64] = field(repr=False)
    covariates: pd.DataFrame = field(repr=False)
    regions: list[str] | None
    manifest: Path | None
    summary: str
