"""Cost integrals as features for scikit-learn."""

import tempfile
import warnings
from pathlib import Path
from typing import Any, Self

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray

from . import _arguments, _vectors
from ._commands import check, run
from ._errors import CostintError
from ._options import Costs, Names
from ._results import Result

try:
    from sklearn.base import BaseEstimator, TransformerMixin
    from sklearn.utils.validation import check_is_fitted
except ImportError as error:
    raise ImportError("CostIntegral needs scikit-learn. Install it with: pip install scikit-learn") from error


class CostIntegral(TransformerMixin, BaseEstimator):  # type: ignore[misc]
    """Turns each network into its cost-integrated metrics.

    It takes what nilearn's ConnectivityMeasure gives: networks × regions × regions, or their vectorised triangles. `fit`
    settles the regions, the levels and the kind of weights, so that a network's features depend on no other in its batch.
    A network that misses one of those regions gets a row of NaN, with a warning.

    The parameters are the options of `costint run`, and:

    Args:
        discard_diagonal: For vectors, what ConnectivityMeasure was given. By default the values decide.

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
        if values.shape[1:] != self.shape_in_:
            raise CostintError(f"Each network has the shape {values.shape[1:]}, but had {self.shape_in_} in fit.")
        return self._measure(self._matrices(values))[list(self.feature_names_)].to_numpy(dtype=float)

    def get_feature_names_out(self, input_features: Any = None) -> NDArray[np.object_]:
        """Names such as `global-efficiency 0.05:0.4`, followed by the region's with `nodal`."""
        check_is_fitted(self)
        return np.array(self.feature_names_, dtype=object)

    def _settle(self, X: ArrayLike) -> tuple[NDArray[np.float64], int]:
        """Returns the matrices, and the first of them that was not excluded."""
        values = as_array(X)
        self.shape_in_ = values.shape[1:]
        self.n_features_in_ = values.shape[1]
        options = self.get_params()
        discard = options.pop("discard_diagonal")
        self.discard_diagonal_ = values.ndim == 2 and (_vectors.lacks_diagonal(values) if discard is None else discard)
        matrices = self._matrices(values)
        if self.weights is None and are_covariances(matrices):
            # Only ranks matter here, and z is the kind that ranks any signed value as it stands.
            options["weights"] = "fisher-z"
        with tempfile.TemporaryDirectory(prefix="costint-") as folder, warnings.catch_warnings():
            # Advice for a consortium, whereas resting on the training networks alone is the point here.
            warnings.filterwarnings("ignore", "This protocol rests on one site")
            protocol = Path(folder, "protocol.json")
            checked = check(matrices, write_protocol=protocol, layout="matrix", progress=False, **options)
            self.protocol_ = protocol.read_text(encoding="utf-8")
        return matrices, list(checked.networks["status"]).index("ok")

    def _matrices(self, values: NDArray[np.float64]) -> NDArray[np.float64]:
        return values if values.ndim == 3 else _vectors.fold(values, discard_diagonal=self.discard_diagonal_)

    def _measure(self, matrices: NDArray[np.float64]) -> pd.DataFrame:
        with tempfile.TemporaryDirectory(prefix="costint-") as folder:
            protocol = Path(folder, "protocol.json")
            protocol.write_text(self.protocol_, encoding="utf-8")
            return features_of(
                run(matrices, protocol=protocol, layout="matrix", skip_bad=self.skip_bad, threads=self.threads, progress=False)
            )

    def _name_features(self, features: pd.DataFrame) -> None:
        self.feature_names_ = tuple(features.columns)


def as_array(X: ArrayLike) -> NDArray[np.float64]:
    try:
        values = np.asarray(X, dtype=float)
    except (TypeError, ValueError) as error:
        raise CostintError("CostIntegral takes matrices of one size. For time series, put ConnectivityMeasure first.") from error
    if values.size == 0 or not (values.ndim == 2 or (values.ndim == 3 and values.shape[1] == values.shape[2])):
        raise CostintError(f"The array has the shape {values.shape}. Give networks × regions × regions, or their triangles.")
    return values


def are_covariances(matrices: NDArray[np.float64]) -> bool:
    """Signed values with a diagonal that is not all 1, as covariance, precision and tangent matrices have."""
    diagonals = np.diagonal(matrices, axis1=1, axis2=2)
    return bool(np.nanmin(matrices) < 0 and np.any(np.abs(diagonals - 1) > 1e-6))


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
