"""nilearn's max-t test of the first column of a design, with the others as confounds. Reading the files is not timed."""

import json
import sys
import time

import numpy as np
from nilearn.mass_univariate import permuted_ols

networks = int(sys.argv[3])
design = np.fromfile(sys.argv[1]).reshape(-1, networks).T
edges = np.ascontiguousarray(np.fromfile(sys.argv[2]).reshape(-1, networks).T)

for permutations in map(int, sys.argv[4:]):
    start = time.process_time()
    found = permuted_ols(design[:, :1], edges, design[:, 1:], n_perm=permutations, n_jobs=1, verbose=0, output_type="dict")
    seconds = time.process_time() - start
    greatest = float(np.abs(found["t"]).max())
    print(json.dumps({"peer": "nilearn", "task": "max-t", "level": permutations, "seconds": seconds, "value": greatest}))
