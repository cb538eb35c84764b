from types import SimpleNamespace

import numpy as np
import pandas as pd
import pytest
from nilearn.connectome import ConnectivityMeasure
from sklearn.base import clone
from sklearn.exceptions import NotFittedError
from sklearn.linear_model import Ridge
from sklearn.model_selection import KFold, cross_val_score
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import StandardScaler
from sklearn.utils.estimator_checks import check_estimator

import costint
from costint import _vectors


@pytest.mark.filterwarnings("error::costint.CostintWarning")
def test_features_are_the_runs_estimates_under_their_names(matrices):
    transformer = costint.CostIntegral(metrics=["degree", "global-efficiency"], costs=(0.1, 0.4), nodal=True)

    features = dict(zip(transformer.fit(matrices).get_feature_names_out(), transformer.transform(matrices).T, strict=True))

    result = costint.run(matrices, metrics="global-efficiency", costs=(0.1, 0.4), nodal=True)
    assert len(features) == 2 + 2 * 12
    assert features["global-efficiency 0.1:0.4"].tolist() == result.integrals["estimate"].tolist()
    assert features["global-efficiency 0.1:0.4 10"].tolist() == result.nodal.query("region == '10'")["estimate"].tolist()


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("kind", ["covariance", "correlation", "partial correlation", "precision", "tangent"])
@pytest.mark.parametrize("discard", [False, True])
def test_nilearns_vectors_fold_back_rightly_or_are_refused(series, kind, discard):
    whole = ConnectivityMeasure(kind=kind).fit_transform(series)
    vectors = ConnectivityMeasure(kind=kind, vectorize=True, discard_diagonal=discard).fit_transform(series)
    pairs = np.triu_indices(12, 1)

    order = "lower" if discard else "lower-diagonal"
    assert _vectors.order_of(vectors, discard) == order
    assert _vectors.fold(vectors, order)[:, *pairs] == pytest.approx(whole[:, *pairs])
    if kind == "tangent" or (kind != "correlation" and discard):
        with pytest.raises(costint.CostintError, match="discard_diagonal"):
            _vectors.order_of(vectors, None)
    else:
        assert _vectors.order_of(vectors, None) == order


def test_an_upper_triangle_is_told_by_its_values_or_asked_about(matrices):
    upper = matrices[:, *np.triu_indices(12, 1)]
    expected = costint.CostIntegral().fit_transform(matrices).tolist()

    assert costint.CostIntegral().fit_transform(upper).tolist() == expected
    with pytest.raises(costint.CostintError, match="triangle='upper'"):
        costint.CostIntegral().fit(np.exp(5 * upper))
    assert costint.CostIntegral(triangle="upper").fit_transform(np.exp(5 * upper)).tolist() == expected


def test_covariances_are_scaled_and_precisions_are_not_ranked_upside_down(series, matrices):
    covariances = np.array([np.cov(scan.T) for scan in series])
    precisions = np.linalg.inv(covariances)
    scales = np.sqrt(np.diagonal(precisions, axis1=1, axis2=2))
    partial = 2 * np.eye(12) - precisions / scales[:, :, None] / scales[:, None, :]

    assert costint.CostIntegral().fit_transform(covariances) == pytest.approx(costint.CostIntegral().fit_transform(matrices))
    with pytest.raises(costint.CostintError, match="precision"):
        costint.CostIntegral().fit(precisions)
    with pytest.raises(costint.CostintError, match="precision"):
        costint.CostIntegral(discard_diagonal=True).fit(precisions[:, *np.tril_indices(12, -1)])
    features = costint.CostIntegral(weights="precision").fit_transform(precisions)
    assert features == pytest.approx(costint.CostIntegral().fit_transform(partial))


def test_each_network_is_computed_once_across_folds(matrices, monkeypatch):
    computed = []

    def counting(networks, **options):
        computed.append(len(networks))
        return costint.run(networks, **options)

    monkeypatch.setattr("costint._transformer.run", counting)
    cross_val_score(make_pipeline(costint.CostIntegral(costs=(0.15, 0.35)), Ridge()), matrices, np.arange(12.0), cv=3)

    assert computed == [8, 4]


def test_vectors_give_the_features_of_their_matrices(series):
    from_matrices = make_pipeline(ConnectivityMeasure(), costint.CostIntegral()).fit_transform(series)
    from_vectors = make_pipeline(ConnectivityMeasure(vectorize=True), costint.CostIntegral()).fit_transform(series)

    assert from_vectors.tolist() == from_matrices.tolist()


@pytest.mark.filterwarnings("ignore::costint.CostintWarning")
def test_regions_are_settled_in_fit_alone(matrices):
    holed = matrices.copy()
    holed[6:9, 0, :] = holed[6:9, :, 0] = np.nan
    transformer = costint.CostIntegral()

    whole = transformer.fit_transform(matrices)
    features = transformer.transform(holed[6:])

    assert np.isnan(features[:3]).all()
    assert features[3:].tolist() == whole[9:].tolist()


@pytest.mark.filterwarnings("ignore")
def test_it_passes_scikit_learns_checks_wherever_their_rows_can_be_triangles(monkeypatch):
    # They are of the interface alone, and would start the program hundreds of times.
    def check(networks, write_protocol, **options):
        write_protocol.write_text("none")
        return SimpleNamespace(networks=pd.DataFrame({"status": ["ok"] * len(networks)}))

    monkeypatch.setattr("costint._transformer.check", check)
    monkeypatch.setattr(costint.CostIntegral, "_run", lambda _, values, new: pd.DataFrame(np.nansum(values[new], axis=(1, 2))))

    results = check_estimator(costint.CostIntegral(triangle="upper", weights="strength"), on_fail=None)

    failed = [result["exception"] for result in results if result["status"] == "failed"]
    assert [error for error in failed if "no triangle" not in f"{error} {error.__cause__} {error.__context__}"] == []
    assert len(results) - len(failed) > 30


def test_it_can_be_cloned_and_cross_validated(matrices):
    transformer = clone(costint.CostIntegral(metrics=["global-efficiency"], costs=(0.1, 0.4)))
    with pytest.raises(NotFittedError):
        transformer.transform(matrices)
    efficiency = costint.run(matrices, **{name: getattr(transformer, name) for name in ("metrics", "costs")}).integrals

    pipeline = make_pipeline(transformer, StandardScaler(), Ridge(alpha=1e-9))
    scores = cross_val_score(pipeline, matrices, efficiency["estimate"], cv=KFold(2, shuffle=True, random_state=0))

    assert scores == pytest.approx([1, 1])
