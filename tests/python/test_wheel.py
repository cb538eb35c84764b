"""What only an installed wheel can show."""

import re
import shutil
import subprocess
import sys
from importlib.metadata import distribution
from pathlib import Path

import pytest

import costint
import costint_program

PROGRAMS = Path(costint_program.__file__).parent / "bin"
pytestmark = pytest.mark.skipif(not PROGRAMS.exists(), reason="costint was not installed from a wheel")


def test_the_command_is_on_the_path_with_the_packages_version():
    command = shutil.which("costint", path=Path(sys.executable).parent)

    assert subprocess.check_output([command, "--version"], text=True).startswith(costint.__version__)
    assert subprocess.run([command, "run"], capture_output=True).returncode == 2
    assert Path(costint.__file__).with_name("py.typed").exists()


@pytest.mark.skipif(shutil.which("objdump") is None or sys.platform != "linux", reason="needs objdump on Linux")
def test_the_tag_is_the_newest_glibc_that_any_file_asks_for():
    native = [file for file in PROGRAMS.iterdir() if file.is_file() and file.read_bytes().startswith(b"\x7fELF")]
    needed = re.findall(r"GLIBC_2\.(\d+)", subprocess.check_output(["objdump", "-p", *native], text=True))

    assert f"manylinux_2_{max(map(int, needed))}_" in distribution("costint").read_text("WHEEL")
    assert max(map(int, needed)) <= 28
