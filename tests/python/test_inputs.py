import numpy as np
import pandas as pd
import pytest
from pandas.testing import assert_frame_equal

import costint

OPTIONS = {"costs": [(0.1, 0.5), 0.3], "nodal": True}
NAMES = [f"area, {letter}" for letter in "LKJIHGFEDCBA"]


@pytest.fixture(scope="module")
def from_files(command, manifest, tmp_path_factory):
    folder = tmp_path_factory.mktemp("results")
    command("run", manifest, "--costs", "0.1:0.5,0.3", "--nodal", "--out", folder)
    return costint.load(folder)


def estimates(table):
    return table["estimate"].tolist()


def test_an_array_gives_the_bits_of_its_files_whatever_the_index(from_files, matrices, frame):
    result = costint.run(matrices, covariates=frame.set_axis([5, 5, 3, 9, 0, 0, 0, 11, 2, 1, 7, 4]), **OPTIONS)

    assert_frame_equal(result.nodal.drop(columns="code"), from_files.nodal.drop(columns="code"), check_exact=True)
    assert_frame_equal(result.integrals.drop(columns="code"), from_files.integrals.drop(columns="code"), check_exact=True)
    assert_frame_equal(result.networks[frame.columns], frame, check_exact=True)


def test_numbers_are_those_of_the_table_to_the_last_bit(from_files):
    header, *rows = (line.split(",") for line in (from_files.folder / "nodal.csv").read_text().splitlines())

    assert estimates(from_files.nodal) == [float(row[header.index("estimate")]) for row in rows]
    assert from_files.networks["id"][6] == "007"
    assert from_files.networks["continent"].tolist()[:3] == ["NA", "EU", "=AS"]
    assert from_files.nodal["region"][0] == "1"
    assert from_files.integrals["edges_min"].dtype == np.int64


def test_labelled_matrices_are_matched_by_name(from_files, matrices):
    random = np.random.default_rng(1)
    frames = [pd.DataFrame(matrix, NAMES, NAMES) for matrix in matrices]
    shuffled = [frames[0]] + [each.iloc[random.permutation(12), random.permutation(12)] for each in frames[1:]]

    result = costint.run(shuffled, **OPTIONS)

    assert estimates(result.nodal) == estimates(from_files.nodal)
    assert result.nodal["region"].tolist()[:12] == NAMES


def test_series_give_the_bits_of_their_files_as_arrays_and_under_atlas_numbers(series, tmp_path):
    scans = [*series[:3], series[3][:12]]
    for number, scan in enumerate(scans):
        np.savetxt(tmp_path / f"{number}.txt", scan, fmt="%.17g")
    atlas = list(range(2001, 2013))

    from_files = costint.run(tmp_path, layout="timeseries", **OPTIONS)
    from_arrays = costint.run(scans, **OPTIONS)
    from_frames = costint.run([pd.DataFrame(scan, [0] * len(scan), atlas) for scan in scans], **OPTIONS)

    assert estimates(from_arrays.nodal) == estimates(from_frames.nodal) == estimates(from_files.nodal)
    assert from_frames.networks["timepoints"].tolist() == [40, 41, 42, 12]
    assert from_frames.nodal["region"][0] == "2001"


def test_rows_of_one_table_get_their_covariates_in_order(from_files, matrices, frame):
    rows = np.array([matrix[np.tril_indices(12, -1)] for matrix in matrices])

    result = costint.run(rows, frame, layout="row-per-network", triangle="lower", **OPTIONS)

    assert estimates(result.integrals) == pytest.approx(estimates(from_files.integrals), abs=1e-12)
    assert result.networks["id"].tolist() == frame["id"].tolist()


def test_names_and_systems_may_be_lists(matrices):
    result = costint.run(matrices[:2], regions=NAMES, systems=np.repeat(["a", "b", "c"], 4), metrics="participation", nodal=True)

    assert result.nodal["region"].tolist()[:12] == NAMES
    density = result.systems.query("metric == 'density' and network == '1'").set_index(["system_a", "system_b"])["estimate"]
    assert density["a", "a"] > density["a", "b"]


def test_a_frame_of_the_wrong_length_is_refused(matrices, frame):
    with pytest.raises(costint.CostintError, match="11 rows, but there are 12 networks"):
        costint.run(matrices, covariates=frame[1:])


@pytest.mark.parametrize(
    ("networks", "advice"),
    [
        (np.zeros((5, 5, 9)), "moveaxis"),
        (np.zeros((2, 2, 2, 5, 5)), "networks × regions × regions"),
        (np.zeros((2, 5, 5), complex), "complex"),
        ([], "empty"),
        ([np.zeros(5)], "Network 1"),
        ({"a": np.eye(5)}, "not a study"),
    ],
)
def test_what_could_be_misread_is_refused(networks, advice):
    with pytest.raises(costint.CostintError, match=advice):
        costint.run(networks)


def test_the_programs_refusal_names_the_network_and_no_temporary_file(matrices, scratch):
    directed = matrices.copy()
    directed[2, 0, 1] = -0.99

    with pytest.raises(costint.CostintError, match=r"(?s)network 3.*--symmetrize") as refusal:
        costint.run(directed)

    assert refusal.value.status == 2
    assert str(scratch) not in str(refusal.value)
    assert not list(scratch.iterdir())


def test_a_masked_region_is_missing_and_the_warning_is_pythons(matrices):
    masked = np.ma.array(matrices, mask=False)
    masked[4, 3, :] = masked[4, :, 3] = np.ma.masked

    with pytest.warns(costint.CostintWarning, match="Excluded 1 of 12") as caught:
        checked = costint.check(masked, max_missing=0.5)

    assert caught[0].filename == __file__
    assert checked.networks.query("status == 'excluded'")["network"].tolist() == ["5"]


def test_labels_that_the_model_would_take_for_something_else_warn(matrices, frame):
    with pytest.warns(costint.CostintWarning) as caught:
        costint.check(matrices, frame, model="continent + code")

    said = " ".join(str(warning.message) for warning in caught)
    assert "factor(code)" in said
    assert "'NA' in 'continent'" in said


def test_a_fourth_axis_becomes_a_covariate(matrices, frame):
    networks = costint.run(matrices.reshape(6, 2, 12, 12), covariates=frame[["id", "age"]][:6]).networks

    assert networks["axis2"].astype(int).tolist() == [1, 2] * 6
    assert networks["age"].tolist() == pytest.approx(np.repeat(frame["age"][:6], 2).tolist())
