"""Runs the examples of the manual, each page's in order."""

import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest

import costint_program

CHECKOUT = Path(__file__).parents[2]


def examples(page, language):
    blocks = re.findall(rf"^```{language}\n(.*?)^```", (CHECKOUT / page).read_text(), re.MULTILINE | re.DOTALL)
    assert blocks
    return "\n".join(blocks)


@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_the_python_examples_run(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names = {}

    exec(examples(page, "python"), names)

    assert names["tests"].set_index("outcome")["p"]["weighted-cost"] < 0.001


def test_the_r_example_runs(tmp_path):
    if shutil.which("Rscript") is None and os.environ.get("CI") != "true":
        pytest.skip("Rscript is not on PATH")
    checks = "stopifnot(nrow(integrals) == 80, is.character(integrals$subject), tests$p[1] < 0.001)"
    (tmp_path / "example.R").write_text(f"{examples('docs/r.md', 'r')}\n{checks}\n")
    path = os.pathsep.join([str(Path(costint_program.find()).parent), os.environ["PATH"]])

    subprocess.run(["Rscript", "example.R"], cwd=tmp_path, env=os.environ | {"PATH": path}, check=True)
