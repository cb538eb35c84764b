"""The keywords of each call: the command's options, with _ for -. A test holds them to `costint COMMAND --help`."""

import os
from collections.abc import Mapping, Sequence
from typing import Literal, TypedDict

import pandas as pd

from ._progress import Watcher

FilePath = str | os.PathLike[str]
Names = str | Sequence[str]
# A tuple is a range. A list holds several ranges and single costs.
Costs = float | tuple[float, float] | str | list[float | tuple[float, float] | str]


class CommonOptions(TypedDict, total=False):
    out: FilePath | None
    threads: int | None
    progress: bool | Watcher | None


class ParticipantOptions(TypedDict, total=False):
    participants: FilePath | pd.DataFrame | None
    id_column: str | None
    by_order: bool


class InputOptions(ParticipantOptions, total=False):
    match: str | None
    layout: str | None
    triangle: Literal["upper", "lower", "upper-diagonal", "lower-diagonal"] | None
    variable: str | None
    weights: Literal["auto", "correlation", "fisher-z", "strength", "distance"] | None
    negative: Literal["signed", "absolute", "drop"] | None
    symmetrize: Literal["mean", "max", "min"] | None
    max_missing: float | None
    skip_bad: bool
    regions: FilePath | pd.DataFrame | Sequence[str] | None
    systems: Names | None
    band: tuple[float, float] | str | None
    tr: float | None
    delay: float | None


class MeasureOptions(TypedDict, total=False):
    costs: Costs | None
    metrics: Names | None
    nodal: bool
    prior: str | None
    cutoffs: float | Sequence[float] | None
    weighted_efficiency: bool
    method: Names | None
    samples: int | None
    target_se: float | None
    nulls: int | None
    protocol: FilePath | None


class ModelOptions(TypedDict, total=False):
    term: str | None
    reference: Mapping[str, object] | Names | None
    where: Names | None
    na: str | float | Sequence[str | float] | None
    permutations: int | None
    labels: FilePath | pd.DataFrame | None
    seed: int | None


class ServerOptions(TypedDict, total=False):
    server: Names | None
    server_ca: FilePath | None


class StudyOptions(CommonOptions, InputOptions, MeasureOptions, ModelOptions, total=False):
    model: str | None
    site: str | None


class RunOptions(StudyOptions, ServerOptions, total=False):
    part: tuple[int, int] | str | None
    store: FilePath | None
    detach: bool
    name: str | None


class CheckOptions(StudyOptions, total=False):
    write_protocol: FilePath | None
    write_coverage: FilePath | None
    min_cell: int | None


class CompareOptions(CommonOptions, ParticipantOptions, ModelOptions, ServerOptions, total=False):
    outcome: str | None
    site: str | None


class EdgesOptions(CommonOptions, InputOptions, ModelOptions, ServerOptions, total=False):
    min_presence: float | None
    threshold: float | None
    costs: Costs | None
    protocol: FilePath | None


class HarmonizeOptions(CommonOptions, InputOptions, total=False):
    model: str | None
    na: str | float | Sequence[str | float] | None


class SimulateOptions(CommonOptions, total=False):
    subjects: int | None
    conditions: int | None
    regions: int | None
    sites: int | None
    strength_effect: float | None
    topology_effect: float | None
    seed: int | None
