"""Runs one peer on a matrix that the benchmark wrote, and prints its clusterings as JSON.

Usage: solve.py PEER FOLDER ROWS COLUMNS. The folder holds the entries as three raw arrays.
Only the solving is timed: not the imports, the reading, or the building of the peer's graph.
"""

import json
import random
import sys
import time
import warnings
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

import igraph
import leidenalg
import numpy as np

Run = Callable[[], list[int]]

peer, folder, rows, columns = sys.argv[1], Path(sys.argv[2]), int(sys.argv[3]), int(sys.argv[4])
row = np.fromfile(folder / "row", np.int32)
column = np.fromfile(folder / "column", np.int32)
weight = np.fromfile(folder / "weight", np.float64)


def signed_graph() -> igraph.Graph:
    edges = np.column_stack([row, rows + column]).tolist()
    return igraph.Graph(n=rows + columns, edges=edges, edge_attrs={"weight": weight.tolist()})


def igraph_runs() -> Iterator[Run]:
    """igraph's Leiden with its default two iterations. CPM at resolution 0 is our objective."""
    graph = signed_graph()
    for seed in range(5):
        random.seed(seed)
        yield lambda: graph.community_leiden("CPM", "weight", 0).membership


def leidenalg_runs() -> Iterator[Run]:
    graph = signed_graph()

    def optimise(seed: int) -> list[int]:
        return leidenalg.find_partition(
            graph,
            leidenalg.CPMVertexPartition,
            weights="weight",
            resolution_parameter=0,
            n_iterations=-1,
            seed=seed,
        ).membership

    for seed in range(10):
        yield partial(optimise, seed)


def modularity_runs() -> Iterator[Run]:
    """Barber's Q to convergence, in the three layers of leidenalg's bipartite partition."""
    graph = signed_graph()
    no_edges = igraph.Graph(n=rows + columns)
    sums = [round(one) for one in graph.strength(weights="weight")]
    layer = partial(leidenalg.CPMVertexPartition, resolution_parameter=1 / weight.sum())

    def optimise(seed: int) -> list[int]:
        layers = [
            layer(graph, weights="weight", node_sizes=sums),
            layer(no_edges, node_sizes=sums[:rows] + [0] * columns),
            layer(no_edges, node_sizes=[0] * rows + sums[rows:]),
        ]
        optimiser = leidenalg.Optimiser()
        optimiser.set_rng_seed(seed)
        optimiser.optimise_partition_multiplex(layers, layer_weights=[1, -1, -1], n_iterations=-1)
        return layers[0].membership

    for seed in range(3):
        yield partial(optimise, seed)


def spectral_runs() -> Iterator[Run]:
    """Spectral co-clustering takes no − entries, so it gets the + ones, for k from 2 to 10."""
    from scipy.sparse import csr_matrix
    from sklearn.cluster import SpectralCoclustering

    liked = csr_matrix((np.maximum(weight, 1e-6), (row, column)), shape=(rows, columns))
    # It cannot take a row or column with no entries, whose label does not matter.
    used_rows, used_columns = np.unique(row), np.unique(column)
    liked = liked[used_rows][:, used_columns]

    def fit(k: int) -> list[int]:
        model = SpectralCoclustering(k, random_state=0).fit(liked)
        labels = np.zeros(rows + columns, int)
        labels[used_rows], labels[rows + used_columns] = model.row_labels_, model.column_labels_
        return labels.tolist()

    for k in range(2, 11):
        yield partial(fit, k)


def timed(run: Run) -> dict[str, object]:
    began = time.perf_counter()
    labels = run()
    return {"seconds": time.perf_counter() - began, "labels": labels}


warnings.simplefilter("ignore")
runs = {
    "igraph": igraph_runs,
    "leidenalg": leidenalg_runs,
    "modularity": modularity_runs,
    "spectral": spectral_runs,
}[peer]()
json.dump([timed(run) for run in runs], sys.stdout)
