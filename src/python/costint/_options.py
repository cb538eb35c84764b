"""The keywords of each call: the command's options, with _ for -. ReferenceTests generates this file."""

import os
from collections.abc import Mapping, Sequence
from typing import TypedDict

import pandas as pd

from ._progress import Watcher

FilePath = str | os.PathLike[str]
Names = str | Sequence[str]
# A tuple is a range. A list holds several ranges and single costs.
Costs = float | tuple[float, float] | str | list[float | tuple[float, float] | str]


class CommonOptions(TypedDict, total=False):
    progress: bool | Watcher | None


class ReadingOptions(TypedDict, total=False):
    match: str | None
    participants: FilePath | pd.DataFrame | None
    id_column: str | None
    by_order: bool | None
    layout: str | None
    triangle: str | None
    variable: str | None
    weights: str | None
    negative: str | None
    symmetrize: str | None
    connectivity: str | None
    consensus: float | None
    connect: bool | None
    max_missing: float | None
    skip_bad: bool | None
    regions: FilePath | pd.DataFrame | Sequence[str] | None
    atlas: FilePath | None
    systems: Names | None
    band: tuple[float, float] | str | None
    tr: float | None
    delay: float | None


class MeasuringOptions(TypedDict, total=False):
    costs: Costs | None
    metrics: Names | None
    nodal: bool | None
    prior: str | None
    cutoffs: str | float | Sequence[str | float] | None
    weighted_efficiency: bool | None
    no_equal_noise: bool | None
    method: Names | None
    samples: int | None
    target_se: float | None
    seed: int | None
    nulls: int | None


class ModellingOptions(TypedDict, total=False):
    term: str | None
    reference: Mapping[str, object] | Names | None
    where: Names | None
    na: str | float | Sequence[str | float] | None
    subject: str | None
    motion: str | None


class ComparingOptions(TypedDict, total=False):
    site: str | None
    by: str | None
    permutations: int | None


class RunOptions(CommonOptions, ReadingOptions, MeasuringOptions, ModellingOptions, ComparingOptions, total=False):
    out: FilePath | None
    as_written: bool | Names | None
    model: str | None
    protocol: FilePath | None
    part: tuple[int, int] | str | None
    store: FilePath | None
    threads: int | None
    server: Names | None
    server_ca: FilePath | None
    detach: bool | None
    name: str | None
    labels: FilePath | pd.DataFrame | None


class CheckOptions(CommonOptions, ReadingOptions, MeasuringOptions, ModellingOptions, ComparingOptions, total=False):
    as_written: bool | Names | None
    model: str | None
    protocol: FilePath | None
    write_protocol: FilePath | None
    write_coverage: FilePath | None
    min_cell: int | None
    threads: int | None
    out: FilePath | None
    labels: FilePath | pd.DataFrame | None


class CompareOptions(CommonOptions, ModellingOptions, ComparingOptions, total=False):
    as_written: bool | Names | None
    outcome: str | None
    participants: FilePath | pd.DataFrame | None
    id_column: str | None
    by_order: bool | None
    seed: int | None
    threads: int | None
    out: FilePath | None
    server: Names | None
    server_ca: FilePath | None
    labels: FilePath | pd.DataFrame | None


class EdgesOptions(CommonOptions, ReadingOptions, ModellingOptions, total=False):
    out: FilePath | None
    as_written: bool | Names | None
    permutations: int | None
    seed: int | None
    min_presence: float | None
    costs: Costs | None
    threshold: float | None
    protocol: FilePath | None
    threads: int | None
    server: Names | None
    server_ca: FilePath | None
    labels: FilePath | pd.DataFrame | None


class SensitivityOptions(CommonOptions, ReadingOptions, MeasuringOptions, ModellingOptions, ComparingOptions, total=False):
    out: FilePath | None
    grid: bool | None
    as_written: bool | Names | None
    store: FilePath | None
    threads: int | None
    labels: FilePath | pd.DataFrame | None


class CovarianceOptions(CommonOptions, ModellingOptions, total=False):
    columns: str | None
    negative: str | None
    connect: bool | None
    max_missing: float | None
    regions: FilePath | pd.DataFrame | Sequence[str] | None
    atlas: FilePath | None
    systems: Names | None
    costs: Costs | None
    metrics: Names | None
    nodal: bool | None
    prior: str | None
    cutoffs: str | float | Sequence[str | float] | None
    weighted_efficiency: bool | None
    method: Names | None
    samples: int | None
    target_se: float | None
    seed: int | None
    nulls: int | None
    as_written: bool | Names | None
    site: str | None
    permutations: int | None
    participants: FilePath | pd.DataFrame | None
    id_column: str | None
    by_order: bool | None
    out: FilePath | None
    threads: int | None
    server: Names | None
    server_ca: FilePath | None
    labels: FilePath | pd.DataFrame | None


class HarmonizeOptions(CommonOptions, ReadingOptions, total=False):
    out: FilePath | None
    model: str | None
    as_written: bool | Names | None
    where: Names | None
    na: str | float | Sequence[str | float] | None
    threads: int | None


class SimulateOptions(CommonOptions, total=False):
    out: FilePath | None
    subjects: int | None
    conditions: int | None
    regions: int | None
    sites: int | None
    strength_effect: float | None
    topology_effect: float | None
    series: bool | None
    bids: bool | None
    noise_effect: float | None
    length_effect: str | None
    seed: int | None
    threads: int | None
