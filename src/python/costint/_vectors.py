"""Folds nilearn's vectors back into matrices: a lower triangle, row by row, with the diagonal over √2 or without it."""

import math

import numpy as np
from numpy.typing import NDArray

from ._errors import CostintError, warn

ADVICE = "Give CostIntegral the discard_diagonal that ConnectivityMeasure had."


def side_of(length: int) -> int:
    """The side of a triangle with its diagonal. The same length is a triangle without one, of one region more."""
    side = (math.isqrt(8 * length + 1) - 1) // 2
    if side * (side + 1) // 2 != length or side < 2:
        raise CostintError(f"Rows of {length:,} values are no triangle of a matrix. Give networks × regions × regions.")
    return side


def fold(vectors: NDArray[np.float64], *, discard_diagonal: bool) -> NDArray[np.float64]:
    regions = side_of(vectors.shape[1]) + discard_diagonal
    rows, columns = np.tril_indices(regions, -1 if discard_diagonal else 0)
    matrices = np.empty((len(vectors), regions, regions))
    matrices[:, rows, columns] = matrices[:, columns, rows] = vectors
    diagonal = np.arange(regions)
    if discard_diagonal:
        # The program ignores a diagonal, except as a sign of the kind of weights.
        matrices[:, diagonal, diagonal] = 1 if np.nanmax(np.abs(vectors)) <= 1 else 0
    else:
        matrices[:, diagonal, diagonal] *= math.sqrt(2)
    return matrices


def lacks_diagonal(vectors: NDArray[np.float64]) -> bool:
    """Asks the values, since the length cannot tell."""
    rows, columns = np.tril_indices(side_of(vectors.shape[1]))
    variances = vectors[:, rows == columns] * math.sqrt(2)
    with np.errstate(invalid="ignore"):
        constant = np.nanmax(variances) - np.nanmin(variances) < 1e-6
        # No covariance or precision passes the geometric mean of its two diagonal entries.
        bounded = np.nanmin(variances) > 0 and not np.any(vectors**2 > variances[:, rows] * variances[:, columns] * (1 + 1e-6))
    if constant or bounded:
        return False

    # Tangent matrices are centred on their own mean, and their diagonal looks like any other entry.
    centre, size = np.linalg.norm(np.nan_to_num(vectors).mean(axis=0)), np.sqrt(np.nansum(vectors**2) / len(vectors))
    if np.nanmax(np.abs(vectors)) > 1 or centre < 1e-3 * size:
        raise CostintError(f"The values do not tell whether these vectors hold the diagonal. {ADVICE}")
    if centre < 0.5 * size:
        warn(f"The vectors were taken for correlations without their diagonal, but could be tangent matrices with it. {ADVICE}")
    return True
