"""Prints the fastest of several readings of a table by numpy.loadtxt, in seconds, and its last value."""

import sys
import timeit

import numpy as np

path, separator = sys.argv[1], sys.argv[2].strip(" ") or None
seconds = min(timeit.repeat(lambda: np.loadtxt(path, delimiter=separator), number=1, repeat=5))
print(seconds, repr(float(np.loadtxt(path, delimiter=separator)[-1, -2])))
