"""What `check` returns."""

import html
import re
from dataclasses import dataclass

import pandas as pd


@dataclass(frozen=True)
class Checked:
    """What the program understood of a study."""

    summary: str
    notes: list[str]
    warnings: list[str]

    @property
    def networks(self) -> pd.DataFrame:
        """The summary's row for each network, as text."""
        header, rule, *rows = self.summary.split("\n\n")[0].splitlines()
        starts = [dashes.start() for dashes in re.finditer("-+", rule)]
        spans = [slice(start, end) for start, end in zip(starts, [*starts[1:], None], strict=True)]
        return pd.DataFrame({header[span].strip().replace(" ", "_"): [row[span].strip() for row in rows] for span in spans})

    def __repr__(self) -> str:
        return "\n".join([*self.notes, self.summary])

    def _repr_html_(self) -> str:
        return f"<pre>{html.escape(repr(self))}</pre>"
