"""The exceptions and the one warning."""

import inspect
import warnings

BAD_INPUT = 2


class CostintError(Exception):
    """A call failed. `status` is the program's exit status: 2 for bad input, 1 for any other failure."""

    def __init__(self, message: str, status: int = BAD_INPUT) -> None:
        super().__init__(message)
        self.status = status


class ShapeError(CostintError, ValueError):
    """An array cannot be networks. scikit-learn expects a ValueError there."""


class CostintWarning(UserWarning):
    """Something that may mislead, in the program's words."""


def warn(message: str) -> None:
    """Warns at the first caller outside this package."""
    level = 1
    frame = inspect.currentframe()
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        level += 1
        frame = frame.f_back
    warnings.warn(message, CostintWarning, stacklevel=level)
