import numpy as np
import pytest
from nilearn.connectome import ConnectivityMeasure
from sklearn.base import clone
from sklearn.exceptions import NotFittedError
from sklearn.linear_model import Ridge
from sklearn.model_selection import KFold, cross_val_score
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import StandardScaler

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

    assert _vectors.fold(vectors, discard_diagonal=discard)[:, *pairs] == pytest.approx(whole[:, *pairs])
    if kind == "tangent" or (kind == "covariance" and discard):
        with pytest.raises(costint.CostintError, match="discard_diagonal"):
            _vectors.lacks_diagonal(vectors)
    else:
        assert _vectors.lacks_diagonal(vectors) == discard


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


def test_it_can_be_cloned_and_cross_validated(matrices):
    transformer = clone(costint.CostIntegral(metrics=["global-efficiency"], costs=(0.1, 0.4)))
    with pytest.raises(NotFittedError):
        transformer.transform(matrices)
    efficiency = costint.run(matrices, **{name: getattr(transformer, name) for name in ("metrics", "costs")}).integrals

    pipeline = make_pipeline(transformer, StandardScaler(), Ridge(alpha=1e-9))
    scores = cross_val_score(pipeline, matrices, efficiency["estimate"], cv=KFold(2, shuffle=True, random_state=0))

    assert scores == pytest.approx([1, 1])
