"""A bar for the program's progress, in a terminal or a notebook."""

import html
import shutil
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

CELLS = 20


@dataclass(frozen=True)
class Progress:
    """How far one stage of a call has come."""

    stage: str
    done: int
    total: int
    fraction: float


Watcher = Callable[[Progress], None]


class TerminalBar:
    def __init__(self) -> None:
        self.drawn = 0

    def show(self, progress: Progress) -> None:
        bar = ("#" * int(progress.fraction * CELLS)).ljust(CELLS, ".")
        # A line that wraps could not be taken back.
        line = f"[{bar}] {progress.fraction:4.0%} {progress.stage}"[: shutil.get_terminal_size().columns - 1]
        print("\r" + line.ljust(self.drawn), end="", file=sys.stderr, flush=True)
        self.drawn = len(line)

    def close(self) -> None:
        if self.drawn:
            print(file=sys.stderr)


class NotebookBar:
    def __init__(self) -> None:
        from IPython.display import display

        self.handle: Any = display({"text/plain": ""}, raw=True, display_id=True)

    def show(self, progress: Progress) -> None:
        words = f"{progress.fraction:.0%} {progress.stage}"
        bar = f'<progress value="{progress.fraction:.3f}"></progress> {html.escape(words)}'
        self.handle.update({"text/html": bar, "text/plain": words}, raw=True)

    def close(self) -> None:
        self.handle.update({"text/plain": ""}, raw=True)


def in_notebook() -> bool:
    ipython = sys.modules.get("IPython")
    return ipython is not None and hasattr(ipython.get_ipython(), "kernel")


@contextmanager
def watching(choice: bool | Watcher | None) -> Iterator[Watcher]:
    """The caller's own function, or a bar. With no choice, a bar is drawn only where somebody can see it."""
    if callable(choice):
        yield choice
    elif choice or (choice is None and (in_notebook() or (sys.stderr is not None and sys.stderr.isatty()))):
        bar = NotebookBar() if in_notebook() else TerminalBar()
        try:
            yield bar.show
        finally:
            bar.close()
    else:
        yield lambda _: None
