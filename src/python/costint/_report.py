"""A result's report."""

import html
import webbrowser
from contextlib import ExitStack
from pathlib import Path

from ._options import FilePath
from ._scratch import scratch_folder


class Report:
    """The HTML report. A notebook shows it in place."""

    def __init__(self, page: str) -> None:
        self.html = page
        self._copies = ExitStack()
        self._shown: Path | None = None

    def save(self, path: FilePath) -> None:
        """Writes the report to a file that does not exist yet."""
        with open(path, "x", encoding="utf-8", newline="") as file:
            file.write(self.html)

    def open(self) -> None:
        """Opens it in the browser, from a private copy that is deleted with this object."""
        if self._shown is None:
            self._shown = Path(self._copies.enter_context(scratch_folder()), "report.html")
            self.save(self._shown)
        webbrowser.open(self._shown.as_uri())

    def _repr_html_(self) -> str:
        page = html.escape(self.html)
        return f'<iframe title="Report" sandbox="allow-downloads" style="width:100%;height:40rem" srcdoc="{page}"></iframe>'
