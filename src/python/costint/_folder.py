"""A result folder held in memory, so that a result outlives a temporary folder and a later change to a kept one."""

import hashlib
import html
import json
import re
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from ._errors import CostintError, warn

# The database, which holds the matrices, is left behind.
KEPT = {".csv", ".json", ".html", ".svg", ".edge", ".node"}
SUBFOLDERS = ("figures", "brainnet")


def read(folder: Path) -> dict[str, bytes]:
    """The results in a folder, by their paths within it."""
    if not folder.is_dir():
        raise CostintError(f"{folder} is not a folder. Give the folder that a run wrote with out=.")
    paths = [*folder.iterdir(), *(path for name in SUBFOLDERS for path in folder.glob(f"{name}/*"))]
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in paths if path.suffix in KEPT and path.is_file()}


def write(files: Mapping[str, bytes], folder: Path) -> Path:
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)
    return folder


def record(files: Mapping[str, bytes], name: str) -> dict[str, Any]:
    """One of the folder's JSON records. It is empty if the folder has none."""
    try:
        return dict(json.loads(files.get(name, b"{}")))
    except (ValueError, TypeError) as error:
        raise CostintError(f"{name} is damaged: {error}. Run the command that wrote it again.") from error


def verify(files: Mapping[str, bytes], records: Iterable[dict[str, Any]], folder: Path) -> None:
    """Holds each table against the hash in its record. Version control and mail may change line ends, and nothing else."""
    for each in records:
        for table, expected in (each.get("tables") or {}).items():
            content = files.get(f"{table}.csv")
            if content is None or expected in (sha256(content), sha256(content.replace(b"\r\n", b"\n"))):
                continue
            problem = f"{folder / table}.csv was cut short or changed after costint wrote it."
            # The program lets users add covariates to this one.
            if table == "networks":
                warn(problem)
            else:
                raise CostintError(f"{problem} Repeat the call that wrote it.")


def sha256(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def finding(files: Mapping[str, bytes]) -> str:
    """The finding as the folder's report words it."""
    paragraphs = re.findall(r'<p class="finding[^"]*">(.*?)</p>', files.get("report.html", b"").decode(errors="replace"))
    return html.unescape(re.sub(r"<[^>]*>", "", "\n".join(paragraphs)))
