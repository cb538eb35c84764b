"""Compare brain networks by their wiring alone: graph metrics integrated over every cost.

Every number comes from the costint program. This package converts what it is given, calls the program and reads its tables.
"""

from importlib.metadata import version
from typing import TYPE_CHECKING

from ._checked import Checked
from ._commands import check, covariance, edges, harmonize, load, run, sensitivity, simulate
from ._errors import CostintError, CostintWarning
from ._progress import Progress
from ._report import Report
from ._results import Result, compare
from ._studies import Study

if TYPE_CHECKING:
    from ._transformer import CostIntegral as CostIntegral

# CostIntegral is left out, so that `import *` works without scikit-learn.
__all__ = [
    "Checked",
    "CostintError",
    "CostintWarning",
    "Progress",
    "Report",
    "Result",
    "Study",
    "check",
    "compare",
    "covariance",
    "edges",
    "harmonize",
    "load",
    "run",
    "sensitivity",
    "simulate",
]

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name == "__version__":
            return version("costint")
        if name == "CostIntegral":
            from ._transformer import CostIntegral

            return CostIntegral
        raise AttributeError(f"module 'costint' has no attribute '{name}'")
