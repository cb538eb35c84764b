"""igraph's betweenness, rewiring and community detection at single levels. Building the graph is not timed."""

import igraph

from harness import arguments, levels, measure, regions

# igraph's own generator, which is much faster than the calls back into Python that it makes by default.
igraph.set_random_number_generator(None)
runs = int(arguments[0])
other_pairs = (regions - 1) * (regions - 2) / 2


def rewire(graph):
    graph.rewire(n=10 * graph.ecount())
    return graph.ecount()


for level, edges in levels():
    graph = igraph.Graph(n=regions, edges=edges.tolist())
    scratch = graph.copy()
    measure("igraph", "betweenness", level, lambda: max(graph.betweenness(directed=False)) / other_pairs)
    measure("igraph", "rewiring", level, lambda: rewire(scratch))
    searches = {
        "Leiden, 2 iterations": lambda: graph.community_leiden("modularity"),
        "Leiden, until stable": lambda: graph.community_leiden("modularity", n_iterations=-1),
        "Louvain": graph.community_multilevel,
    }
    for name, search in searches.items():
        for _ in range(runs):
            measure("igraph", name, level, lambda: search().modularity, budget=0)
