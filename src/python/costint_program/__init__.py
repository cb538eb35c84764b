"""Finds the costint program. It is a package of its own so that the command starts without importing pandas."""

import os
import shutil
import signal
import subprocess
import sys
from pathlib import Path

VARIABLE = "COSTINT_PROGRAM"


def find() -> str:
    """The program that COSTINT_PROGRAM names, or else the wheel's own."""
    named = os.environ.get(VARIABLE)
    own = Path(__file__).parent / "bin" / ("costint.exe" if sys.platform == "win32" else "costint")
    found = shutil.which(named or own)
    if found is not None:
        return found
    if named:
        raise FileNotFoundError(f"{VARIABLE} is '{named}', which is no program. Give its path, or unset the variable.")
    raise FileNotFoundError(f"This copy of costint holds no program. Install a wheel, or name one in {VARIABLE}.")


def main() -> None:
    """The `costint` command."""
    try:
        program = find()
    except FileNotFoundError as error:
        sys.exit(f"error: {error}")

    # The variable may name this very command.
    os.environ.pop(VARIABLE, None)
    if sys.platform == "win32":
        # Ctrl-C reaches the program too, and its status is the one to return.
        signal.signal(signal.SIGINT, lambda *_: None)
        sys.exit(subprocess.call([program, *sys.argv[1:]]))
    os.execv(program, [program, *sys.argv[1:]])
