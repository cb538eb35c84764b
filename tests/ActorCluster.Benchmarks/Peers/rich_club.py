"""bctpy's rich club and attack tolerance by igraph, at single levels. Building the graphs is not timed, which favours them."""

import time

import bct
import igraph
import numpy as np

from harness import levels, measure, regions


def rich_club(matrix):
    degrees = matrix.sum(axis=0)
    bound = int(degrees.mean() + degrees.std())
    return bct.rich_club_bu(matrix)[0][bound - 1]


def attack_tolerance(graph):
    order = np.argsort(-np.array(graph.degree()), kind="stable")
    left = graph.copy()
    total = 0
    for removed, region in enumerate(order[:-1]):
        left.delete_vertices(region - np.count_nonzero(order[:removed] < region))
        total += max(left.connected_components().sizes())
    return total / regions**2


for level, edges in levels():
    matrix = np.zeros((regions, regions))
    matrix[edges[:, 0], edges[:, 1]] = 1
    matrix += matrix.T
    graph = igraph.Graph(n=regions, edges=edges.tolist())
    with np.errstate(all="ignore"):
        measure("bctpy", "rich-club", level, lambda m=matrix: rich_club(m), clock=time.process_time)
    measure("igraph", "attack-tolerance", level, lambda g=graph: attack_tolerance(g), clock=time.process_time)
