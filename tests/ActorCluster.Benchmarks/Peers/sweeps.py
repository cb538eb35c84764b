"""bctpy and igraph at single levels. Thresholding and building the graph are not timed, which favours them."""

import bct
import igraph
import numpy as np

from harness import arguments, levels, measure, regions


def efficiency(graph):
    return sum(graph.harmonic_centrality(normalized=True)) / graph.vcount() if graph.vcount() > 1 else 0


def local_efficiency(graph):
    return sum(efficiency(graph.induced_subgraph(graph.neighbors(region))) for region in range(regions)) / regions


for level, edges in levels():
    matrix = np.zeros((regions, regions))
    matrix[edges[:, 0], edges[:, 1]] = matrix[edges[:, 1], edges[:, 0]] = 1
    graph = igraph.Graph(n=regions, edges=edges.tolist())
    calls = {
        ("bctpy", "global-efficiency"): lambda: bct.efficiency_bin(matrix),
        ("bctpy", "local-efficiency"): lambda: bct.efficiency_bin(matrix, local=True).mean(),
        ("igraph", "global-efficiency"): lambda: efficiency(graph),
        ("igraph", "local-efficiency"): lambda: local_efficiency(graph),
        ("igraph", "clustering"): lambda: graph.transitivity_avglocal_undirected(mode="zero"),
        ("igraph", "transitivity"): lambda: graph.transitivity_undirected(mode="zero"),
        ("igraph", "path-length"): lambda: graph.average_path_length(directed=False, unconn=True),
        ("igraph", "largest-component"): lambda: max(graph.connected_components().sizes()) / regions,
        ("igraph", "assortativity"): lambda: graph.assortativity_degree(directed=False),
        ("igraph", "degree"): lambda: sum(graph.degree()) / regions,
    }
    for (peer, task), call in calls.items():
        if f"{peer}:{task}" in arguments:
            measure(peer, task, level, call, budget=0.02)
