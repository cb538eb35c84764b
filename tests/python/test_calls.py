import os
import pickle
import signal
import subprocess
import sys
import webbrowser
from pathlib import Path
from urllib.request import urlopen

import numpy as np
import pandas as pd
import pytest
from pandas.testing import assert_frame_equal

import costint
from costint import _arguments, _progress


def test_values_are_spelt_as_the_command_reads_them():
    options = {
        "costs": [(1e-5, np.float32(0.4)), 0.2, "0:1"],
        "band": (0.06, 0.12),
        "part": (1, 3),
        "where": ["age<40", "site!=a,b"],
        "reference": {"group": "control"},
        "na": -999,
        "nodal": True,
        "skip_bad": False,
        "term": "--help",
    }

    assert _arguments.words(options) == [
        "--costs=0.00001:0.4,0.2,0:1",
        "--band=0.06:0.12",
        "--part=1/3",
        "--where=age<40",
        "--where=site!=a,b",
        "--reference=group=control",
        "--na=-999",
        "--nodal",
        "--term=--help",
    ]


def test_a_misspelt_keyword_is_refused(matrices):
    with pytest.raises(TypeError, match="Did you mean 'metrics'"):
        costint.run(matrices, metric="degree")


def test_a_result_in_memory_is_compared_and_shown_and_leaves_nothing(matrices, frame, scratch, monkeypatch):
    result = pickle.loads(pickle.dumps(costint.run(matrices, frame)))
    compared = result.compare("group", reference={"group": "patient"})
    assert not list(scratch.iterdir())

    strength = compared.tests.set_index("outcome").loc["weighted-cost"]
    means = result.networks.groupby("group")["weighted_cost"].mean()
    assert strength["estimate"] == pytest.approx(means["control"] - means["patient"])
    assert "trength" in compared.finding
    assert compared.finding[:20] in compared._repr_html_()
    assert "tests" not in result.tables

    opened = []
    monkeypatch.setattr(webbrowser, "open", lambda address: opened.append(Path(urlopen(address).file.name).read_text()))
    compared.open_report()
    assert opened == [compared.report.html]
    del compared
    assert not list(scratch.iterdir())


def test_a_result_keeps_its_tables_when_its_folder_moves_on(matrices, frame, tmp_path):
    first = costint.run(matrices, frame, model="group", out=tmp_path)
    second = first.compare("age")

    assert set(first.tests["term"]) == {"group"}
    assert set(second.tests["term"]) == {"age"}
    assert_frame_equal(costint.load(tmp_path).tests, second.tests)
    assert costint.load(tmp_path).finding == second.finding != ""

    cut = (tmp_path / "integrals.csv").read_text().splitlines(keepends=True)[:-1]
    (tmp_path / "integrals.csv").write_text("".join(cut))
    with pytest.raises(costint.CostintError, match=r"integrals\.csv"):
        costint.load(tmp_path)


def test_any_frame_can_be_compared(frame):
    tests = costint.compare(frame, "group", outcome="age").tests

    means = frame.groupby("group")["age"].mean()
    assert tests["estimate"][0] == pytest.approx(means["patient"] - means["control"])


def test_curves_and_regions_come_with_the_covariates(matrices, frame):
    result = costint.run(matrices, frame.assign(cost=7), costs=(0.1, 0.3), nodal=True)

    assert result.curves.groupby("network")["group"].first()[["1", "12"]].tolist() == ["control", "patient"]
    assert result.nodal.query("network == '3'")["id"].unique().tolist() == ["003"]
    assert result.curves["cost"].max() == 0.3 and set(result.curves["cost_covariate"]) == {7}


def test_sensitivity_takes_keywords_as_variants(matrices, frame, tmp_path):
    vary = [{"negative": "absolute", "costs": (0.1, 0.2), "connect": True}, {"where": ["age>21", "age<59"]}]
    result = costint.sensitivity(matrices, frame, model="group + wing", vary=vary, out=tmp_path)

    names = ["as given", "negative=absolute", "costs=0.1:0.2", "connect=yes", "where=age>21 & age<59"]
    assert result.sensitivity["variant"].unique().tolist() == names
    assert "of 4 variants" in result.finding
    assert costint.load(tmp_path).finding == result.finding
    assert "<td>negative=absolute</td>" in result._repr_html_()


def test_covariance_takes_frames_by_position_and_paths_by_id(tmp_path):
    random = np.random.default_rng(2)
    thickness = pd.DataFrame(random.normal(2.5, 0.2, (24, 10)), columns=[f"region_{name}" for name in "abcdefghij"])
    people = pd.DataFrame({"subject": [f"s{number}" for number in range(24)], "group": ["a", "b"] * 12})
    thickness.set_axis(people["subject"]).to_csv(tmp_path / "thickness.csv")
    options = {"model": "group", "costs": (0.2, 0.5), "permutations": 49}

    from_frame = costint.covariance(thickness, people[["group"]].set_axis(range(24, 0, -1)), **options)
    from_path = costint.covariance(tmp_path / "thickness.csv", people[::-1], out=tmp_path / "out", **options)

    assert_frame_equal(from_frame.group_tests, from_path.group_tests)
    assert costint.load(tmp_path / "out").finding == from_path.finding != ""


def test_many_paths_stay_off_the_command_line(matrices, tmp_path, monkeypatch):
    paths = [tmp_path / f"{'é' * 100}-{number}.npy" for number in range(24)]
    for number, path in enumerate(paths):
        np.save(path, matrices[number % 12] ** (1 + 2 * (number // 12)))
    started, start = [], subprocess.Popen
    monkeypatch.setattr(subprocess, "Popen", lambda command, **more: started.append(command) or start(command, **more))
    monkeypatch.setenv("LC_ALL", "en_US.ISO-8859-1")

    checked = costint.check(paths)

    assert len(" ".join(started[0])) < 1000
    assert checked.networks["network"].tolist() == [path.stem for path in paths]


def test_edges_finds_the_stronger_groups_component(matrices, frame):
    components = costint.edges(matrices, covariates=frame, model="group", permutations=99).components

    assert components["sign"][0] == 1
    assert components["p_fwe"][0] < 0.05


def test_harmonizing_removes_a_sites_shift(scratch):
    study = costint.simulate(subjects=20, conditions=1, regions=10, sites=2)
    second = (study.covariates["site"] == "site-2").to_numpy()
    shifted = np.where(second[:, None, None], (study.matrices + 1) / 2, study.matrices)

    harmonized = costint.harmonize(shifted, study.covariates, site="site", regions=list("abcdefghij"))

    def gap(matrices):
        return abs(matrices[second].mean() - matrices[~second].mean())

    assert gap(harmonized.matrices) < gap(shifted) / 20
    assert harmonized.regions == list("abcdefghij")
    assert costint.run(harmonized).networks["subject"].tolist() == study.covariates["subject"].tolist()
    assert not list(scratch.iterdir())


def test_an_interrupt_stops_the_child_and_keeps_its_work(tmp_path):
    study = costint.simulate(subjects=24, conditions=1, regions=40)
    options = {"metrics": "small-worldness", "costs": (0.2, 0.4), "method": "exact", "threads": 1, "out": tmp_path}

    def interrupt(progress):
        if "omput" in progress.stage and progress.fraction > 0.1:
            signal.raise_signal(signal.SIGINT)

    with pytest.raises(KeyboardInterrupt):
        costint.run(study, progress=interrupt, **options)
    with pytest.raises(ChildProcessError):
        os.waitpid(-1, os.WNOHANG)
    resumed = costint.run(study, **options)

    assert any("are reused" in note for note in resumed.notes)
    assert len(resumed.integrals) == 24


def test_a_terminal_gets_a_bar(matrices, capsys):
    costint.run(matrices, progress=True)

    assert "\r[####################] 100%" in capsys.readouterr().err


def test_a_notebook_gets_a_bar_in_which_text_stays_text(monkeypatch):
    from IPython.core.interactiveshell import InteractiveShell

    shell = InteractiveShell.instance()
    shown = []
    monkeypatch.setattr(shell, "kernel", object(), raising=False)
    monkeypatch.setattr(shell.display_pub, "publish", lambda data, **_: shown.append(data))
    with _progress.watching(None) as watcher:
        watcher(costint.Progress("<b>", 1, 4, 0.25))

    assert shown[1]["text/html"] == '<progress value="0.250"></progress> 25% &lt;b&gt;'


def test_the_variable_names_another_program(matrices, monkeypatch):
    monkeypatch.setenv("COSTINT_PROGRAM", "no-such-program")

    with pytest.raises(costint.CostintError, match="COSTINT_PROGRAM is 'no-such-program'"):
        costint.run(matrices)


def test_only_numpy_and_pandas_are_needed():
    code = "import sys; sys.modules.update(sklearn=None, scipy=None, IPython=None); from costint import *; import costint\n"
    done = subprocess.run([sys.executable, "-c", code + "costint.CostIntegral"], capture_output=True, text=True)

    assert done.stderr.splitlines()[-1].startswith("ImportError: CostIntegral needs scikit-learn")
