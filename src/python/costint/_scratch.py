"""Temporary folders that the tool removes at its next start, if this process is killed."""

import contextlib
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path


@contextlib.contextmanager
def scratch_folder() -> Iterator[str]:
    """Marks a folder as the tool's ScratchFolder does: with a file that is not empty, and locked while in use."""
    with tempfile.TemporaryDirectory(prefix="costint-") as root, Path(root, "costint-scratch.lock").open("wb", 0) as lock:
        # Where the file system has no locks the mark stays empty. On Windows an open file is a locked one.
        with contextlib.suppress(OSError):
            if sys.platform != "win32":
                import fcntl

                fcntl.flock(lock, fcntl.LOCK_EX)
            lock.write(b"\n")
        files = Path(root, "files")
        files.mkdir()
        yield str(files)
