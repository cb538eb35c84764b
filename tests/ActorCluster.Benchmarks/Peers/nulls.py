"""The parts of small-worldness at single levels. Neither building a graph nor passing it between libraries is timed."""

import igraph
import networkit
from networkit.randomization import EdgeSwitching, GlobalCurveball

from harness import levels, measure, regions

ATTEMPTS_PER_EDGE = 10


igraph.set_random_number_generator(None)
networkit.setNumberOfThreads(1)


def rewire(graph: igraph.Graph) -> int:
    graph.rewire(n=ATTEMPTS_PER_EDGE * graph.ecount())
    return 0


def run(algorithm: EdgeSwitching | GlobalCurveball) -> int:
    algorithm.run()
    algorithm.getGraph()
    return 0


def quotient(graph: igraph.Graph) -> float:
    return graph.transitivity_avglocal_undirected(mode="zero") / graph.average_path_length(directed=False)


for level, edges in levels():
    real = igraph.Graph(n=regions, edges=edges.tolist())
    rewired = real.copy()
    start = networkit.Graph(regions)
    for a, b in edges.tolist():
        start.addEdge(a, b)
    measure("igraph", "rewiring", level, lambda: rewire(rewired))
    measure("EdgeSwitching", "rewiring", level, lambda: run(EdgeSwitching(start, ATTEMPTS_PER_EDGE, False)))
    # An attempt picks two edges, and a global round deals every edge twice.
    measure("GlobalCurveball", "rewiring", level, lambda: run(GlobalCurveball(start, ATTEMPTS_PER_EDGE, False, False)))
    measure("igraph", "real", level, lambda: quotient(real))
    measure("igraph", "rewired", level, lambda: quotient(rewired))
