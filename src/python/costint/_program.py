"""Runs the program as a child process, and follows the events of its `--progress json`."""

import json
import subprocess
from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field

import costint_program

from ._errors import CostintError, warn
from ._progress import Progress, Watcher, watching

SECONDS_TO_STOP = 10


@dataclass
class Said:
    """All that one call of the program printed."""

    summary: str = ""
    finding: str = ""
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    errors: list[str] = field(default_factory=list)


def call(words: list[str], progress: bool | Watcher | None, reword: Callable[[str], str] = str) -> Said:
    """Runs one command to its end. `reword` turns a message about temporary files into one about the caller's values."""
    try:
        command = [costint_program.find(), *words, "--progress=json"]
        # The program writes UTF-8 into a pipe, whatever the locale.
        child = subprocess.Popen(
            command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.PIPE, encoding="utf-8"
        )
    except (OSError, ValueError) as error:
        raise CostintError(f"The costint program could not be started. {error}", status=1) from error

    said = Said()
    with child, ThreadPoolExecutor(1) as reader:
        assert child.stdout is not None and child.stderr is not None
        try:
            summary = reader.submit(child.stdout.read)
            with watching(progress) as watcher:
                follow(child.stderr, said, watcher, reword)
            said.summary = reword(summary.result())
            child.wait()
        finally:
            stop(child)

    if child.returncode != 0:
        reasons = said.errors or [*said.notes[-5:], f"The costint program ended with status {child.returncode}."]
        raise CostintError("\n".join(reasons), child.returncode)
    for warning in said.warnings:
        warn(warning)
    return said


def follow(lines: Iterable[str], said: Said, watcher: Watcher, reword: Callable[[str], str]) -> None:
    messages = {"note": said.notes, "warning": said.warnings, "error": said.errors}
    for line in lines:
        try:
            event = json.loads(line)
            kind = event["event"]
        except (ValueError, TypeError, KeyError):
            # The runtime itself writes plain text when it cannot go on.
            said.notes.append(reword(line.rstrip()))
            continue
        if kind == "progress":
            watcher(Progress(event["stage"], event["done"], event["total"], event["fraction"]))
        elif kind == "finding":
            said.finding = event["message"]
        elif kind in messages:
            messages[kind].append(reword(event["message"]))


def stop(child: "subprocess.Popen[str]") -> None:
    """Asks a child that still runs to save and stop. Its work is safe even if it has to be killed."""
    child.terminate()
    try:
        child.wait(SECONDS_TO_STOP)
    except subprocess.TimeoutExpired:
        pass
    finally:
        child.kill()
