"""Runs one peer on a matrix that the benchmark wrote, and prints its clusterings as JSON.

Usage: solve.py PEER FOLDER ROWS COLUMNS. The folder holds the entries as three raw arrays.
Only the solving is timed: not the imports, the reading, or the building of the peer's graph.
"""

import json
import random
import sys
import time
import warnings
from pathlib import Path
from typing import Callable, Iterator

import numpy as np

Run = Callable[[], list[int]]

peer, folder, rows, columns = sys.argv[1], Path(sys.argv[2]), int(sys.argv[3]), int(sys.argv[4])
row = np.fromfile(folder / "row", np.int32)
column = np.fromfile(folder / "column", np.int32)
weight = np.fromfile(folder / "weight", np.float64)


def signed_graph() -> "igraph.Graph":
    import igraph

    edges = np.column_stack([row, rows + column]).tolist()
    return igraph.Graph(n=rows + columns, edges=edges, edge_attrs={"weight": weight.tolist()})


def igraph_runs() -> Iterator[Run]:
    """igraph's Leiden with its default two iterations. CPM at resolution 0 is our objective."""
    graph = signed_graph()
    for seed in range(5):
        random.seed(seed)
        yield lambda: graph.community_leiden("CPM", "weight", 0).membership


def leidenalg_runs() -> Iterator[Run]:
    import leidenalg

    graph = signed_graph()
    for seed in range(10):
        yield (
            lambda: (
                leidenalg.find_partition(
                    graph,
                    leidenalg.CPMVertexPartition,
                    weights="weight",
                    resolution_parameter=0,
                    n_iterations=-1,
                    seed=seed,
                ).membership
            )
        )


def modularity_runs() -> Iterator[Run]:
    """Barber's modularity, as leidenalg's manual poses it: three layers, optimised to convergence."""
    import leidenalg

    graph = signed_graph()
    sums = graph.strength(weights="weight")

    def optimise(seed: int) -> list[int]:
        def layer(sizes: list[float], weights: object) -> "leidenalg.CPMVertexPartition":
            resolution = 1 / weight.sum()
            on = graph if weights else graph.subgraph_edges([], delete_vertices=False)
            return leidenalg.CPMVertexPartition(
                on, weights=weights, node_sizes=sizes, resolution_parameter=resolution
            )

        whole = [round(one) for one in sums]
        layers = [
            layer(whole, "weight"),
            layer(whole[:rows] + [0] * columns, None),
            layer([0] * rows + whole[rows:], None),
        ]
        optimiser = leidenalg.Optimiser()
        optimiser.set_rng_seed(seed)
        optimiser.optimise_partition_multiplex(layers, layer_weights=[1, -1, -1], n_iterations=-1)
        return layers[0].membership

    for seed in range(3):
        yield lambda: optimise(seed)


def spectral_runs() -> Iterator[Run]:
    """Spectral co-clustering takes no negative entries, so it gets the + ones, for k from 2 to 10."""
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
        yield lambda: fit(k)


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
