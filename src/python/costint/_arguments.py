"""Python's keywords as the words of a command line."""

import difflib
import os
from collections.abc import Iterable, Mapping
from numbers import Real
from typing import Any

import numpy as np

from ._errors import CostintError

# Their values may hold commas, so each gets the option again.
REPEATED = {"where", "reference", "vary"}


def check_keywords(command: str, given: Iterable[str], known: Iterable[str]) -> None:
    names = list(known)
    for name in given:
        if name not in names:
            advice = "".join(f" Did you mean '{close}'?" for close in difflib.get_close_matches(name, names, 1))
            raise TypeError(f"{command}() has no keyword '{name}'.{advice}")


def words(options: Mapping[str, Any]) -> list[str]:
    """Each value is joined to its option, so that no text can be taken for another option."""
    found = []
    for name, value in options.items():
        option = "--" + name.replace("_", "-")
        if isinstance(value, bool | np.bool_):
            found += [option] if value else []
        elif value is not None and name in REPEATED:
            found += [f"{option}={item}" for item in items(value)]
        elif value is not None:
            found.append(f"{option}={spelt(name, value)}")
    return found


def variants(vary: Any) -> list[str]:
    """Dictionaries of keywords as the values of `--vary`. Text is in the command's spelling already."""
    found = []
    for each in [vary] if isinstance(vary, Mapping | str) else vary or []:
        if isinstance(each, str):
            found.append(each)
        else:
            found += [f"{name.replace('_', '-')}={variant(name, value)}" for name, value in each.items()]
    return found


def variant(name: str, value: Any) -> str:
    if value is None or (name == "as_written" and value is False):
        return ""
    if isinstance(value, bool | np.bool_):
        return "all" if name == "as_written" else "yes" if value else "no"
    return " & ".join(items(value)) if name == "where" else spelt(name, value)


def spelt(name: str, value: Any) -> str:
    if name == "costs":
        several = not is_single(value) and not is_range(value)
        return ",".join(cost(each) for each in value) if several else cost(value)
    separator = {"band": ":", "part": "/"}.get(name, ",")
    return separator.join(items(value))


def cost(value: Any) -> str:
    if not is_single(value) and len(value) != 2:
        raise CostintError(f"costs: {value!r} is not a range. Write (low, high), or a list of ranges and single costs.")
    return ":".join(items(value))


def items(value: Any) -> list[str]:
    if isinstance(value, Mapping):
        return [f"{column}={text(level)}" for column, level in value.items()]
    return [text(value)] if is_single(value) else [text(each) for each in value]


def text(value: Any) -> str:
    if isinstance(value, float | np.floating):
        return np.format_float_positional(value, trim="-")
    return os.fspath(value) if isinstance(value, os.PathLike) else str(value)


def is_single(value: Any) -> bool:
    return isinstance(value, str) or not isinstance(value, Iterable)


def is_range(value: Any) -> bool:
    return isinstance(value, tuple) and len(value) == 2 and all(isinstance(end, Real) for end in value)
