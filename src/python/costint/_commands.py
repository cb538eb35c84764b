"""One function for each command. docs/reference/options.md describes the options that their keywords stand for."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any, Unpack

import pandas as pd

from . import _arguments, _folder, _studies
from ._checked import Checked
from ._errors import CostintError
from ._inputs import Call, calling
from ._options import CheckOptions, EdgesOptions, FilePath, HarmonizeOptions, RunOptions, SimulateOptions
from ._program import Said
from ._results import Result, output_of, result_of
from ._studies import Study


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
    records = [_folder.record(files, name) for name in ("comparison.json", "edges.json", "run.json")]
    _folder.verify(files, records, path)
    if not any(records):
        raise CostintError(f"{path} holds no results of costint. Give the folder that a run wrote with out=.")
    return Result(files, path, Said(finding=_folder.finding(files) if any(records[:2]) else ""))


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


def contents_of(study: Study, covariates: pd.DataFrame | None) -> tuple[Any, pd.DataFrame]:
    names = study.regions
    networks = study.matrices if names is None else [pd.DataFrame(each, names, names) for each in study.matrices]
    return networks, study.covariates if covariates is None else covariates


def study_of(call: Call) -> Study:
    folder = output_of(call)
    said = call.run()
    return _studies.read(folder.absolute(), is_kept=not call.owns(folder), summary=said.summary, texts=call.texts)
