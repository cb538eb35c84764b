"""A result's report."""

import html
import tempfile
import webbrowser
from pathlib import Path

from ._options import FilePath


class Report:
    """The HTML report. A notebook shows it in place."""

    def __init__(self, page: str) -> None:
        self.html = page
        self._shown: tempfile.TemporaryDirectory[str] | None = None

    def save(self, path: FilePath) -> None:
        """Writes the report to a file that does not exist yet."""
        with open(path, "x", encoding="utf-8", newline="") as file:
            file.write(self.html)

    def open(self) -> None:
        """Opens it in the browser, from a private copy that is deleted with this object."""
        if self._shown is None:
            self._shown = tempfile.TemporaryDirectory(prefix="costint-")
            self.save(Path(self._shown.name, "report.html"))
        webbrowser.open(Path(self._shown.name, "report.html").as_uri())

    def _repr_html_(self) -> str:
        page = html.escape(self.html)
        return f'<iframe title="Report" sandbox="allow-downloads" style="width:100%;height:40rem" srcdoc="{page}"></iframe>'
