"""One permutation of structural covariance at one cost: shuffle, correlate, threshold, and both efficiencies of both groups."""

import json
import sys
import time

import bct
import numpy as np

groups = np.array(sys.argv[2].split(","), dtype=int)
residuals = np.fromfile(sys.argv[1]).reshape(-1, len(groups))
random = np.random.default_rng(1)


def permute(cost):
    shuffled = random.permutation(groups)
    total = 0.0
    for group in (0, 1):
        graph = bct.binarize(bct.threshold_proportional(np.corrcoef(residuals[:, shuffled == group]), cost))
        total += bct.efficiency_bin(graph) + bct.efficiency_bin(graph, local=True).mean()
    return total


for percent in range(5, 41, 5):
    seconds = []
    for _ in range(10):
        start = time.process_time()
        value = permute(percent / 100)
        seconds.append(time.process_time() - start)
    print(json.dumps({"peer": "bctpy", "task": "permutation", "level": percent, "seconds": min(seconds), "value": value}))
