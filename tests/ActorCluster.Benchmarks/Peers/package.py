"""The Python call beside the command on the same array, and beside a bctpy loop. Run it with the wheel and bctpy installed."""

import subprocess
import tempfile
import time
from pathlib import Path

import bct
import numpy as np

import costint
import costint_program

NETWORKS, REGIONS, ROUNDS, SAMPLE = 1000, 200, 3, 3


def seconds(call):
    start = time.perf_counter()
    call()
    return time.perf_counter() - start


def command(array):
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run([costint_program.find(), "run", array, "--out", folder], check=True, capture_output=True)


def ten_costs(matrix):
    for cost in np.arange(0.05, 1, 0.1):
        graph = bct.threshold_proportional(matrix + 1, cost) > 0
        bct.efficiency_bin(graph.astype(float))
        bct.efficiency_bin(graph.astype(float), local=True)


matrices = costint.simulate(subjects=NETWORKS, conditions=1, regions=REGIONS).matrices
with tempfile.TemporaryDirectory() as folder:
    array = Path(folder, "matrices.npy")
    np.save(array, matrices)
    rounds = [(seconds(lambda: command(array)), seconds(lambda: costint.run(matrices).integrals)) for _ in range(ROUNDS)]
by_command, by_call = np.min(rounds, axis=0)
by_bctpy = np.mean([seconds(lambda matrix=matrix: ten_costs(matrix)) for matrix in matrices[:SAMPLE]]) * NETWORKS
print("| Command (s) | Python (s) | Ratio | bctpy at ten costs (s) |\n|--:|--:|--:|--:|")
print(f"| {by_command:.1f} | {by_call:.1f} | {by_call / by_command:.2f} | {by_bctpy:,.0f} |")
