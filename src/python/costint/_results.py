"""A result, and the calls that make one."""

import html
from collections.abc import Mapping
from pathlib import Path
from typing import Any, Unpack

import pandas as pd

from . import _arguments, _folder, _tables
from ._errors import CostintError
from ._inputs import Call, calling
from ._options import CompareOptions, FilePath
from ._program import Said
from ._report import Report

WITH_COVARIATES = ("networks", "integrals")
# On disk these leave the covariates out, to stay small.
JOINED_WITH_COVARIATES = ("curves", "nodal", "systems")
# A notebook shows the first of these tables that a result has, and of it these columns.
MAIN_TABLES = ("sensitivity", "group_tests", "tests", "components", "integrals")
MAIN_COLUMNS = (
    *("variant", "network", "metric", "outcome", "by", "region", "cost_min", "cost_max", "term", "level_a", "level_b"),
    *("component", "regions", "edges", "estimate", "difference", "se", "d", "p", "p_robust", "q", "p_fwe", "verdict"),
)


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

    def compare(self, model: str | None = None, **options: Unpack[CompareOptions]) -> "Result":
        """Tests this result's outcomes with a linear mixed model. See `costint.compare`."""
        return compare(self, model, **options)

    def __getattr__(self, name: str) -> pd.DataFrame:
        if name.startswith("_"):
            raise AttributeError(name)
        if name not in self.tables:
            raise AttributeError(f"This result has no table '{name}'. It has: {', '.join(self.tables) or 'none'}.")
        if name not in self._read:
            table = _tables.read(self._files[f"{name}.csv"], covariates=name in WITH_COVARIATES, texts=self._texts)
            self._read[name] = self._with_covariates(table) if name in JOINED_WITH_COVARIATES else table
        return self._read[name]

    def _with_covariates(self, table: pd.DataFrame) -> pd.DataFrame:
        networks = _tables.read(self._files["networks.csv"], covariates=True, texts=self._texts).set_index("network")
        headers = {name: f"{name}_covariate" if f"{name}_covariate" in networks else name for name in self.record["covariates"]}
        covariates = pd.DataFrame({name: networks[header] for name, header in headers.items()}, index=networks.index)
        return table.join(covariates, on="network", rsuffix="_covariate")

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self.tables]

    def __getstate__(self) -> dict[str, Any]:
        return self.__dict__ | {"_report": None}

    def __repr__(self) -> str:
        return "\n".join(filter(None, [self.finding, f"Tables: {', '.join(self.tables)}"]))

    def _repr_html_(self) -> str:
        parts = [f"<p>{html.escape(line)}</p>" for line in self.finding.splitlines()]
        for name in [name for name in MAIN_TABLES if name in self.tables][:1]:
            table = getattr(self, name)
            shown = table[[column for column in MAIN_COLUMNS if column in table]].dropna(axis="columns", how="all")
            parts.append(shown.to_html(index=False, max_rows=20, na_rep="", float_format="{:.3g}".format))
        if self.summary:
            parts.append(f"<details><summary>What costint printed</summary><pre>{html.escape(self.summary)}</pre></details>")
        return "".join([*parts, f"<p>Tables: {html.escape(', '.join(self.tables))}</p>"])


def compare(results: Result | pd.DataFrame | FilePath, model: str | None = None, **options: Unpack[CompareOptions]) -> Result:
    """Tests whether strength and topology differ, with a linear mixed model.

    Args:
        results: A result or its folder; or any table, with `outcome`.
        model: A formula such as "diagnosis + age + (1|site)". It may be left out if the run's protocol has one.
        **options: The options of `costint compare`. Without `out`, a result that has a folder gets the tests there.
    """
    _arguments.check_keywords("compare", options, CompareOptions.__annotations__)
    with calling("compare", {**options, "model": model}) as call:
        source = source_of(results, call)
        call.add_paths([source])
        if "out" in call.options or not source.is_dir():
            return result_of(call)
        said = call.run()
        return Result(_folder.read(source), None if call.owns(source) else source.absolute(), said, call.texts)


def source_of(results: Result | pd.DataFrame | FilePath, call: Call) -> Path:
    if isinstance(results, pd.DataFrame):
        call.add_frame(results)
        return _tables.write(results, call.folder / "table.csv")
    if not isinstance(results, Result):
        return Path(results)
    call.texts = results._texts
    if "networks" in results.tables:
        call.add_frame(results.networks)
    # A folder that a later run has rewritten is no longer this result.
    record = results.folder / "run.json" if results.folder is not None else None
    if record is not None and record.is_file() and record.read_bytes() == results._files.get("run.json"):
        return record.parent
    return _folder.write(results._files, call.folder / "results")


def output_of(call: Call) -> Path:
    return Path(call.options.setdefault("out", call.folder / "out"))


def result_of(call: Call) -> Result:
    folder = output_of(call)
    said = call.run()
    return Result(_folder.read(folder), None if call.owns(folder) else folder.absolute(), said, call.texts)
