"""Warns where a data frame knows something of a factor that a CSV file cannot carry to the model."""

import re

import pandas as pd

from . import _tables
from ._errors import warn


def warn_of_levels(frame: pd.DataFrame, model: str) -> None:
    as_written = re.sub(r"\|[^)]*\)|factor\([^)]*\)", ")", model)
    texts = _tables.text_columns(frame)
    for name, column in frame.items():
        if str(name) not in texts and not isinstance(column.dtype, pd.CategoricalDtype):
            continue
        word = re.compile(rf"(?<![\w.]){re.escape(str(name))}(?![\w.])")
        levels = pd.Series(column.dropna().unique()).astype(str)
        if word.search(as_written) and len(levels) > 2 and pd.to_numeric(levels, errors="coerce").notna().all():
            warn(f"'{name}' holds labels that are all numbers, so it is fitted as a slope. Write factor({name}).")
        for level in levels:
            if word.search(model) and level and level.lower() in _tables.MISSING:
                warn(f"The model takes '{level}' in '{name}' for missing, and leaves those rows out. Rename it if it is a level.")
