"""These tests run against an installed wheel, or against the source with COSTINT_PROGRAM set."""

import subprocess
import tempfile

import numpy as np
import pandas as pd
import pytest

import costint_program


@pytest.fixture(scope="session")
def command():
    def call(*words):
        return subprocess.run([costint_program.find(), *map(str, words)], capture_output=True, text=True, check=True).stdout

    return call


@pytest.fixture(scope="session")
def series():
    """As many scans as regions, so that no axis can be told by its length. The second half is more strongly connected."""
    random = np.random.default_rng(7)
    scans = []
    for scan in range(12):
        points = 40 + scan
        modules = np.repeat(random.normal(size=(points, 3)), 4, axis=1)
        shared = random.normal(size=(points, 1)) * (1.5 if scan >= 6 else 0.2)
        scans.append(modules + shared + random.normal(size=(points, 12)))
    return scans


@pytest.fixture(scope="session")
def matrices(series):
    return np.array([np.corrcoef(scan.T) for scan in series])


@pytest.fixture(scope="session")
def frame():
    return pd.DataFrame(
        {
            "id": [f"{number:03}" for number in range(1, 13)],
            "code": [str(number) for number in range(101, 113)],
            "group": ["control"] * 6 + ["patient"] * 6,
            "continent": ["NA", "EU", "=AS"] * 4,
            "wing": ["north", "south"] * 6,
            "age": np.random.default_rng(3).uniform(20, 60, 12),
            "visits": [1, 2, 3] * 4,
        }
    )


@pytest.fixture(scope="session")
def manifest(matrices, frame, tmp_path_factory):
    folder = tmp_path_factory.mktemp("study")
    for number, matrix in enumerate(matrices, 1):
        np.savetxt(folder / f"{number}.csv", matrix, delimiter=",", fmt="%.17g")
    frame.assign(file=[f"{number}.csv" for number in range(1, 13)]).to_csv(folder / "study.csv", index=False)
    return folder / "study.csv"


@pytest.fixture
def scratch(tmp_path, monkeypatch):
    """The only temporary folder that the package and the program know of."""
    folder = tmp_path / "scratch"
    folder.mkdir()
    monkeypatch.setenv("TMPDIR", str(folder))
    monkeypatch.setattr(tempfile, "tempdir", str(folder))
    return folder
