"""The peers' side of Harness/Peer.cs: reads the graphs, times calls on them, and prints one JSON line for each."""

import json
import math
import sys
import time

import numpy as np

regions = int(sys.argv[2])
arguments = sys.argv[4:]


def levels():
    """Yields each level with its edges, an array of pairs."""
    ranked = np.fromfile(sys.argv[1], dtype=np.uint16).reshape(-1, 2).astype(np.int64)
    for level in map(int, sys.argv[3].split(",")):
        yield level, ranked[:level]


def measure(peer, task, level, call, budget=0.05, clock=time.perf_counter):
    """Reports the call's value and returns its fastest run. Runs repeat until the budget is spent: a slow call runs once."""
    best = math.inf
    begun = clock()
    while best == math.inf or clock() - begun < budget:
        start = clock()
        value = call()
        best = min(best, clock() - start)
    print(json.dumps({"peer": peer, "task": task, "level": level, "seconds": best, "value": float(value)}, allow_nan=False))
    return best
