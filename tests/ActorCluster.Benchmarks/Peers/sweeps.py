"""bctpy and igraph at single levels. Thresholding and building the graph are not timed, which favours them."""

import math

import bct
import igraph
import numpy as np

from harness import levels, measure, regions

TIMEOUT_SECONDS = 3


def adjacency(edges):
    matrix = np.zeros((regions, regions))
    matrix[edges[:, 0], edges[:, 1]] = 1
    return matrix + matrix.T


def efficiency(graph):
    return sum(graph.harmonic_centrality(normalized=True)) / graph.vcount() if graph.vcount() > 1 else 0


def local_efficiency(graph):
    return sum(efficiency(graph.induced_subgraph(graph.neighbors(region))) for region in range(regions)) / regions


BCTPY = {
    "global-efficiency": bct.efficiency_bin,
    "local-efficiency": lambda matrix: bct.efficiency_bin(matrix, local=True).mean(),
}
IGRAPH = {
    "global-efficiency": efficiency,
    "local-efficiency": local_efficiency,
    "clustering": lambda graph: graph.transitivity_avglocal_undirected(mode="zero"),
    "transitivity": lambda graph: graph.transitivity_undirected(mode="zero"),
    "path-length": lambda graph: graph.average_path_length(directed=False, unconn=True),
    "largest-component": lambda graph: max(graph.connected_components().sizes()) / regions,
    "assortativity": lambda graph: graph.assortativity_degree(directed=False),
    "degree": lambda graph: sum(graph.degree()) / regions,
}


def run(peer, task, function, graphs, limit=math.inf):
    """Times one function at each level, until its total passes the limit. Returns that total."""
    total = 0
    for level, graph in graphs:
        if total <= limit:
            total += measure(peer, task, level, lambda: function(graph), budget=0.1 if task in BCTPY else 0.02)
    return total


matrices = [(level, adjacency(edges)) for level, edges in levels()]
graphs = [(level, igraph.Graph(n=regions, edges=edges.tolist())) for level, edges in levels()]
rival = {task: run("bctpy", task, function, matrices) for task, function in BCTPY.items()}
for task, function in IGRAPH.items():
    # Once igraph has taken longer than bctpy did for all levels, it cannot be the faster peer. It would go on for minutes.
    run("igraph", task, function, graphs, max(TIMEOUT_SECONDS, rival.get(task, math.inf)))
