"""bctpy's participation and within-module degree at single levels. Thresholding is not timed, which favours it."""

import bct
import numpy as np

from harness import arguments, levels, measure, regions

systems = np.array(arguments[0].split(","), dtype=np.int64) + 1
for level, edges in levels():
    matrix = np.zeros((regions, regions))
    matrix[edges[:, 0], edges[:, 1]] = 1
    matrix += matrix.T
    with np.errstate(all="ignore"):
        measure("bctpy", "participation", level, lambda m=matrix: bct.participation_coef(m, systems).mean())
        measure("bctpy", "within-system-degree", level, lambda m=matrix: bct.module_degree_zscore(m, systems)[0])
