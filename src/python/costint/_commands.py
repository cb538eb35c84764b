"""One function for each command. docs/reference/options.md describes the options that their keywords stand for."""

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any, Unpack

import pandas as pd

from . import _arguments, _folder, _studies, _tables
from ._checked import Checked
from ._errors import CostintError
from ._inputs import Call, calling
from ._options import (
    CheckOptions,
    CovarianceOptions,
    EdgesOptions,
    FilePath,
    HarmonizeOptions,
    RunOptions,
    SensitivityOptions,
    SimulateOptions,
)
from ._program import Said
from ._results import Result, output_of, result_of
from ._studies import Study

ID_COLUMN = re.compile(r"(src_?)?(sub(j(ect)?)?|participant|patient)[_ .]?(id|key)?|e?id", re.IGNORECASE)


def run(networks: Any, covariates: pd.DataFrame | None = None, **options: Unpack[RunOptions]) -> Result:
    """Integrates a study over cost.

    Args:
        networks: A path, several, an array of networks × regions × regions, a list of matrices or of time series
            (time points × regions) as arrays or labelled data frames, or a `Study`.
        covariates: Its rows go with arrays by position, whatever its index. With paths it is joined by id, as
            `participants` is.
        **options: The options of `costint run`. With `out`, the same call resumes. Without it, nothing stays on disk.

    Raises:
        CostintError: The input is bad, or the run failed.
    """
    with study_call("run", networks, covariates, options, RunOptions) as call:
        if call.options.get("detach"):
            return Result({}, None, call.run())
        return result_of(call)


def check(networks: Any, covariates: pd.DataFrame | None = None, **options: Unpack[CheckOptions]) -> Checked:
    """Reads and screens a study as `run` would, computes nothing, and says what it understood."""
    with study_call("check", networks, covariates, options, CheckOptions) as call:
        said = call.run()
        return Checked(said.summary, said.notes, said.warnings)


def edges(
    networks: Any, covariates: pd.DataFrame | None = None, model: str | None = None, **options: Unpack[EdgesOptions]
) -> Result:
    """Fits a model to every edge. With `permutations`, the result also has `components`. The inputs are those of `run`."""
    with study_call("edges", networks, covariates, options, EdgesOptions) as call:
        call.options["model"] = model
        return result_of(call)


def sensitivity(
    networks: Any,
    covariates: pd.DataFrame | None = None,
    *,
    model: str,
    vary: Mapping[str, Any] | Sequence[Mapping[str, Any] | str] | str | None = None,
    **options: Unpack[SensitivityOptions],
) -> Result:
    """Asks the same question under other choices. The result's `sensitivity` has a row for each variant and outcome.

    Args:
        vary: Keywords with another value, each a variant: `{"negative": "absolute", "costs": (0.1, 0.2)}`. For several values
            of one keyword, give a list of such dictionaries. Without it, the program chooses those that suit the study.
    """
    with study_call("sensitivity", networks, covariates, options, SensitivityOptions) as call:
        call.options.update(model=model, vary=_arguments.variants(vary))
        return result_of(call)


def covariance(
    tables: pd.DataFrame | FilePath | Sequence[pd.DataFrame | FilePath],
    covariates: pd.DataFrame | None = None,
    *,
    model: str,
    **options: Unpack[CovarianceOptions],
) -> Result:
    """Compares groups' structural covariance networks by permutation. The result has `group_tests`.

    Args:
        tables: Each has a row for each subject and a column for each region. A data frame's ids are its first column, if that
            is text or is named like a subject, and else its index.
        covariates: Its rows go with one data frame by position, whatever its index. Otherwise it is joined by id.
    """
    _arguments.check_keywords("covariance", options, CovarianceOptions.__annotations__)
    several: list[Any] = list(tables) if isinstance(tables, list | tuple) else [tables]
    with calling("covariance", {**options, "model": model}) as call:
        for place, table in enumerate(several, 1):
            is_frame = isinstance(table, pd.DataFrame)
            call.add_paths([_tables.write(with_ids(table), call.folder / f"table-{place}.csv") if is_frame else table])
        if covariates is not None:
            if "participants" in call.options:
                raise CostintError("Give covariates or participants, not both.")
            call.options["participants"] = covariates
            call.options.setdefault("by_order", len(several) == 1 and isinstance(several[0], pd.DataFrame))
        return result_of(call)


def harmonize(networks: Any, covariates: pd.DataFrame | None = None, *, site: str, **options: Unpack[HarmonizeOptions]) -> Study:
    """Removes each site's shift and scale from every edge by ComBat, and keeps the effects of `model`."""
    with study_call("harmonize", networks, covariates, options, HarmonizeOptions) as call:
        call.options["site"] = site
        return study_of(call)


def simulate(**options: Unpack[SimulateOptions]) -> Study:
    """Makes a seeded study of modular correlation matrices, with the covariates subject, condition and site."""
    _arguments.check_keywords("simulate", options, SimulateOptions.__annotations__)
    with calling("simulate", options) as call:
        return study_of(call)


def load(folder: FilePath) -> Result:
    """Reads a result folder, whether Python or the command wrote it."""
    path = Path(folder).absolute()
    files = _folder.read(path)
    names = ("comparison", "edges", "sensitivity", "covariance", "run")
    records = [_folder.record(files, f"{name}.json") for name in names]
    _folder.verify(files, records, path)
    if not any(records):
        raise CostintError(f"{path} holds no results of costint. Give the folder that a run wrote with out=.")
    return Result(files, path, Said(finding=_folder.finding(files) if any(records[:-1]) else ""))


@contextmanager
def study_call(
    command: str, networks: Any, covariates: pd.DataFrame | None, options: Mapping[str, Any], known: type
) -> Iterator[Call]:
    _arguments.check_keywords(command, options, known.__annotations__)
    with calling(command, options) as call:
        if isinstance(networks, Study):
            networks, covariates = contents_of(networks, covariates)
        call.add_study(networks, covariates)
        yield call


def with_ids(table: pd.DataFrame) -> pd.DataFrame:
    first = table.iloc[:, 0]
    if not pd.api.types.is_numeric_dtype(first) or ID_COLUMN.fullmatch(str(first.name)):
        return table
    return table.reset_index(names=str(table.index.name or "subject"), allow_duplicates=True)


def contents_of(study: Study, covariates: pd.DataFrame | None) -> tuple[Any, pd.DataFrame]:
    names = study.regions
    networks = study.matrices if names is None else [pd.DataFrame(each, names, names) for each in study.matrices]
    return networks, study.covariates if covariates is None else covariates


def study_of(call: Call) -> Study:
    folder = output_of(call)
    said = call.run()
    return _studies.read(folder.absolute(), is_kept=not call.owns(folder), summary=said.summary, texts=call.texts)
