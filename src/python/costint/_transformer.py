"""Cost integrals as features for scikit-learn."""

import hashlib
import threading
import warnings
from collections import OrderedDict
from pathlib import Path
from typing import Any, Self

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray

from . import _arguments, _vectors
from ._commands import check, run
from ._errors import CostintError, ShapeError
from ._options import Costs, Names
from ._results import Result
from ._scratch import scratch_folder

try:
    from sklearn.base import BaseEstimator, TransformerMixin
    from sklearn.utils.validation import check_array, check_is_fitted
except ImportError as error:
    raise ImportError("CostIntegral needs scikit-learn. Install it with: pip install scikit-learn") from error

MOST_CACHED_VALUES = 10_000_000


class FeatureCache:
    """The latest networks' features, under their protocol and their values. Cross-validation clones the transformer for each
    fold, so the cache belongs to the process."""

    def __init__(self) -> None:
        self.rows: OrderedDict[tuple[str, bytes], pd.Series] = OrderedDict()
        self.size = 0
        self.lock = threading.Lock()

    def put(self, key: tuple[str, bytes], row: pd.Series) -> None:
        with self.lock:
            if key not in self.rows:
                self.rows[key] = row
                self.size += len(row)
            while self.size > MOST_CACHED_VALUES:
                self.size -= len(self.rows.popitem(last=False)[1])


CACHE = FeatureCache()


class CostIntegral(TransformerMixin, BaseEstimator):  # type: ignore[misc]
    """Turns each network into its cost-integrated metrics.

    It takes what nilearn's ConnectivityMeasure gives: networks × regions × regions, or their vectorised triangles. `fit`
    settles the regions, the levels and the kind of weights, so that a network's features depend on no other in its batch.
    A network that misses one of those regions gets a row of NaN, with a warning.

    The parameters are the options of `costint run`, and:

    Args:
        discard_diagonal: For nilearn's vectors, what ConnectivityMeasure was given. It, or `triangle`, is needed only where
            the values do not show their order.

    Attributes:
        protocol_: All that `fit` settled, as the text of a protocol file.
    """

    def __init__(
        self,
        *,
        metrics: Names | None = None,
        costs: Costs | None = None,
        nodal: bool = False,
        prior: str | None = None,
        method: str | None = None,
        samples: int | None = None,
        target_se: float | None = None,
        nulls: int | None = None,
        seed: int | None = None,
        weights: str | None = None,
        negative: str | None = None,
        symmetrize: str | None = None,
        max_missing: float | None = None,
        regions: Any = None,
        systems: Names | None = None,
        skip_bad: bool = False,
        as_written: Names | bool | None = None,
        connect: bool = False,
        triangle: str | None = None,
        discard_diagonal: bool | None = None,
        threads: int | None = None,
    ) -> None:
        self.metrics = metrics
        self.costs = costs
        self.nodal = nodal
        self.prior = prior
        self.method = method
        self.samples = samples
        self.target_se = target_se
        self.nulls = nulls
        self.seed = seed
        self.weights = weights
        self.negative = negative
        self.symmetrize = symmetrize
        self.max_missing = max_missing
        self.regions = regions
        self.systems = systems
        self.skip_bad = skip_bad
        self.as_written = as_written
        self.connect = connect
        self.triangle = triangle
        self.discard_diagonal = discard_diagonal
        self.threads = threads

    def fit(self, X: ArrayLike, y: Any = None) -> Self:
        """Settles regions and levels on these networks."""
        matrices, usable = self._settle(X)
        self._name_features(self._measure(matrices[usable : usable + 1]))
        return self

    def fit_transform(self, X: ArrayLike, y: Any = None) -> NDArray[np.float64]:
        """As `fit` and then `transform`, with one start of the program fewer."""
        features = self._measure(self._settle(X)[0])
        self._name_features(features)
        return features.to_numpy(dtype=float)

    def transform(self, X: ArrayLike) -> NDArray[np.float64]:
        """Networks × features, in the order of `get_feature_names_out`."""
        check_is_fitted(self)
        values = as_array(X)
        if values.shape[1] != self.n_features_in_:
            expected = f"CostIntegral is expecting {self.n_features_in_} features as input"
            raise ShapeError(f"X has {values.shape[1]} features, but {expected}.")
        if values.shape[1:] != self.shape_in_:
            raise ShapeError(f"Each network has the shape {values.shape[1:]}, but had {self.shape_in_} in fit.")
        return self._measure(self._matrices(values))[list(self.feature_names_)].to_numpy(dtype=float)

    def get_feature_names_out(self, input_features: Any = None) -> NDArray[np.object_]:
        """Names such as `global-efficiency 0.05:0.4`, followed by the region's with `nodal`."""
        check_is_fitted(self)
        return np.array(self.feature_names_, dtype=object)

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.input_tags.three_d_array = True
        tags.input_tags.allow_nan = True
        return tags

    def _settle(self, X: ArrayLike) -> tuple[NDArray[np.float64], int]:
        """Returns the matrices, and the first of them that was not excluded."""
        values = as_array(X)
        self.shape_in_ = values.shape[1:]
        self.n_features_in_ = values.shape[1]
        options = self.get_params()
        discard, triangle = options.pop("discard_diagonal"), options.pop("triangle")
        self.triangle_ = None if values.ndim == 3 else triangle or _vectors.order_of(values, discard)
        self.diagonal_ = 0
        if self.triangle_ in ("lower", "upper") and np.nanmax(np.abs(values)) <= 1:
            # The program ignores a diagonal, except as a sign of correlations.
            self.diagonal_ = int(_vectors.is_valid(self._matrices(values[: _vectors.MOST_NETWORKS]), has_diagonal=False))
        matrices = self._matrices(values)
        if self.weights is None and self.triangle_ in ("lower", "upper") and strongest_are_negative(values):
            raise CostintError(
                "The strongest values are negative, as a precision matrix's are. Keep its diagonal and give weights='precision', "
                "or take partial correlations. If they are correlations after all, give weights='correlation'."
            )
        options["weights"] = self.weights or nilearns_kind(matrices)
        with scratch_folder() as folder, warnings.catch_warnings():
            # Advice for a consortium, whereas resting on the training networks alone is the point here.
            warnings.filterwarnings("ignore", "This protocol rests on one site")
            protocol = Path(folder, "protocol.json")
            checked = check(matrices, write_protocol=protocol, layout="matrix", progress=False, **options)
            self.protocol_ = protocol.read_text(encoding="utf-8")
        return matrices, list(checked.networks["status"]).index("ok")

    def _matrices(self, values: NDArray[np.float64]) -> NDArray[np.float64]:
        return values if self.triangle_ is None else _vectors.fold(values, self.triangle_, self.diagonal_)

    def _measure(self, matrices: NDArray[np.float64]) -> pd.DataFrame:
        """Computes only the networks that this process has not measured under the same protocol."""
        protocol = hashlib.sha256(self.protocol_.encode()).hexdigest()
        keys = [(protocol, hashlib.sha256(matrix.tobytes()).digest()) for matrix in matrices]
        rows = [CACHE.rows.get(key) for key in keys]
        new = [place for place, row in enumerate(rows) if row is None]
        if new:
            try:
                features = self._run(matrices, new)
            except CostintError:
                # Its message would count only the new networks, and all of those may be excluded ones.
                new = list(range(len(rows)))
                features = self._run(matrices, new)
            for place, (_, row) in zip(new, features.iterrows(), strict=True):
                rows[place] = row
                if row.notna().any():
                    CACHE.put(keys[place], row)
        return pd.DataFrame(rows)

    def _run(self, matrices: NDArray[np.float64], places: list[int]) -> pd.DataFrame:
        names = pd.DataFrame({"network": [str(place + 1) for place in places]})
        with scratch_folder() as folder:
            protocol = Path(folder, "protocol.json")
            protocol.write_text(self.protocol_, encoding="utf-8")
            options = {name: getattr(self, name) for name in ("skip_bad", "threads")}
            result = run(matrices[places], covariates=names, protocol=protocol, layout="matrix", progress=False, **options)
            return features_of(result)

    def _name_features(self, features: pd.DataFrame) -> None:
        self.feature_names_ = tuple(features.columns)


def as_array(X: ArrayLike) -> NDArray[np.float64]:
    if isinstance(X, list) and len({np.shape(each) for each in X}) > 1:
        raise ShapeError("CostIntegral takes matrices of one size. For time series, put ConnectivityMeasure first.")
    try:
        values: NDArray[np.float64] = check_array(X, dtype=np.float64, allow_nd=True, ensure_all_finite=False)
    except ValueError as error:
        raise ShapeError(str(error)) from error
    if values.size == 0 or not (values.ndim == 2 or (values.ndim == 3 and values.shape[1] == values.shape[2])):
        raise ShapeError(f"The array has the shape {values.shape}. Give networks × regions × regions, or their triangles.")
    return values


def nilearns_kind(matrices: NDArray[np.float64]) -> str | None:
    """The weights of ConnectivityMeasure's covariance and tangent matrices. All others are left to the program's checks."""
    sample = matrices[: _vectors.MOST_NETWORKS]
    diagonals = np.diagonal(sample, axis1=1, axis2=2)
    if np.any(diagonals < 0) and not _vectors.has_constant_diagonal(sample):
        # Only ranks matter here, and z is the kind that ranks any signed value as it stands.
        return "fisher-z"
    correlations = None if _vectors.has_constant_diagonal(sample) else _vectors.as_correlations(sample)
    if correlations is None:
        return None
    return None if strongest_are_negative(np.triu(correlations, 1)) else "covariance"


def strongest_are_negative(values: NDArray[np.float64]) -> bool:
    """As they are off the diagonal of a precision matrix. Noise alone gives about as much of either sign."""
    cubes = np.nan_to_num(values[: _vectors.MOST_NETWORKS]) ** 3
    return bool(cubes.sum() < -0.2 * np.abs(cubes).sum())


def features_of(result: Result) -> pd.DataFrame:
    """A row for each network, the excluded ones too, and a column for each integral."""
    tables = [result.integrals.assign(region="")] + ([result.nodal] if "nodal" in result.tables else [])
    rows = pd.concat([table[["network", "metric", "cost_min", "cost_max", "region", "estimate"]] for table in tables])
    keys = zip(rows["metric"], rows["cost_min"], rows["cost_max"], rows["region"], strict=True)
    rows["feature"] = [feature_name(*key) for key in keys]
    wide = rows.pivot(index="network", columns="feature", values="estimate")
    return wide.reindex(index=result.networks["network"], columns=rows["feature"].unique())


def feature_name(metric: str, low: float, high: float, region: str) -> str:
    costs = "" if np.isnan(low) else ":".join(map(_arguments.text, dict.fromkeys((low, high))))
    return " ".join(filter(None, [metric, costs, region]))
