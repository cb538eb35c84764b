"""Folds vectors back into matrices. Their length cannot tell their order, or whether they hold the diagonal."""

import math

import numpy as np
from numpy.typing import NDArray

from ._errors import CostintError, ShapeError

Array = NDArray[np.float64]

ORDERS = ("lower", "upper", "lower-diagonal", "upper-diagonal")
MOST_NETWORKS = 8

# Rounding may push a zero eigenvalue below zero.
SLACK = 0.02


def fold(vectors: Array, order: str, lacking_diagonal: float = 0) -> Array:
    if order not in ORDERS:
        raise CostintError(f"triangle={order!r} is not known. Choose from {', '.join(ORDERS)}.")
    lacks_diagonal = not order.endswith("diagonal")
    regions = side_of(vectors.shape[1]) + lacks_diagonal
    if order.startswith("lower"):
        rows, columns = np.tril_indices(regions, -lacks_diagonal)
    else:
        rows, columns = np.triu_indices(regions, lacks_diagonal)
    matrices = np.empty((len(vectors), regions, regions))
    matrices[:, rows, columns] = matrices[:, columns, rows] = vectors
    diagonal = np.arange(regions)
    if lacks_diagonal:
        matrices[:, diagonal, diagonal] = lacking_diagonal
    elif order == "lower-diagonal" and not np.any(np.isclose(matrices[:, diagonal, diagonal], 1).all(axis=1)):
        # nilearn divides it by √2.
        matrices[:, diagonal, diagonal] *= math.sqrt(2)
    return matrices


def side_of(length: int) -> int:
    """The side of a triangle with its diagonal. The same length is a triangle without one, of one region more."""
    side = (math.isqrt(8 * length + 1) - 1) // 2
    if side * (side + 1) // 2 != length or side < 2:
        raise ShapeError(f"Rows of {length:,} values are no triangle of a matrix. Give networks × regions × regions.")
    return side


def order_of(vectors: Array, discard_diagonal: bool | None) -> str:
    """The only order that the values allow. Failing that, nilearn's, if the caller has said how nilearn wrote them."""
    orders = [order for order in ORDERS if discard_diagonal in (None, not order.endswith("diagonal"))]
    folded = {order: fold(vectors[:MOST_NETWORKS], order) for order in orders}
    constant = [order for order in orders if order.endswith("diagonal") and has_constant_diagonal(folded[order])]
    valid = constant or [order for order in orders if is_valid(folded[order], has_diagonal=order.endswith("diagonal"))]
    if len(valid) == 1:
        return valid[0]
    if discard_diagonal is not None or (vectors.shape[1] == 3 and not constant):
        return orders[0]
    raise CostintError(
        "The values do not show the order of these vectors. For nilearn's, give CostIntegral the discard_diagonal that "
        "ConnectivityMeasure had. For triu_indices or squareform, give triangle='upper'."
    )


def has_constant_diagonal(matrices: Array) -> bool:
    diagonals = np.diagonal(matrices, axis1=1, axis2=2)
    known = diagonals[~np.isnan(diagonals)]
    return known.size > 2 and bool(np.allclose(known, known[0], rtol=1e-5, atol=0))


def is_valid(matrices: Array, *, has_diagonal: bool) -> bool:
    """Covariances, correlations and the negatives of partial ones are positive definite, and seldom still are once shuffled."""
    if has_diagonal:
        return as_correlations(matrices) is not None
    known = matrices[np.isfinite(matrices)]

    # Sparse or skewed strengths pass for correlations more easily when they are shuffled than when they are not.
    if known.min() >= 0 and (known.mean() < 0.1 or np.mean(known == 0) > 0.05 + 1 / matrices.shape[1]):
        return False
    identity = np.eye(matrices.shape[1])
    return any(as_correlations(identity + values) is not None for values in (matrices, -matrices, np.tanh(matrices)))


def as_correlations(matrices: Array) -> Array | None:
    """The matrices scaled by their diagonals, with missing regions uncorrelated. None unless all are positive definite."""
    variances = np.diagonal(matrices, axis1=1, axis2=2)
    if np.any(variances < 0) or np.any(np.isinf(matrices)) or not np.all(np.any(variances > 0, axis=1)):
        return None
    scales = np.sqrt(np.where(variances > 0, variances, 1))
    scaled: Array = np.nan_to_num(matrices / scales[:, :, None] / scales[:, None, :])
    return scaled if np.linalg.eigvalsh(scaled).min() > -SLACK else None
