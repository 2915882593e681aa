"""Groups a table's rows and columns with a peer, and prints their labels as JSON.

Usage: grouping.py FOLDER ROWS COLUMNS PEER... The folder holds the entries as three raw arrays.
A peer is kmeans:K, spectral:K or leiden. k-means labels only the rows.
"""

import json
import sys
import warnings
from pathlib import Path

import numpy as np
from scipy.sparse import csr_matrix

folder, rows, columns = Path(sys.argv[1]), int(sys.argv[2]), int(sys.argv[3])
row = np.fromfile(folder / "row", np.int32)
column = np.fromfile(folder / "column", np.int32)
weight = np.fromfile(folder / "weight", np.float64)
table = csr_matrix((weight, (row, column)), shape=(rows, columns))


def kmeans(k: str) -> list[int]:
    from sklearn.cluster import KMeans

    return list(KMeans(int(k), n_init=10, random_state=0).fit(table.toarray()).labels_)


def spectral(k: str) -> list[int]:
    from sklearn.cluster import SpectralCoclustering

    model = SpectralCoclustering(int(k), random_state=0).fit(table)
    return [*model.row_labels_, *model.column_labels_]


def leiden() -> list[int]:
    """Barber's modularity in three layers, as in leidenalg's manual: the best of ten runs."""
    import igraph
    from leidenalg import CPMVertexPartition, Optimiser

    graph = igraph.Graph(n=rows + columns, edges=np.column_stack([row, rows + column]).tolist())
    no_edges = igraph.Graph(n=rows + columns)
    sums = [round(total) for total in graph.strength(weights=weight.tolist())]
    scale = {"resolution_parameter": 1 / weight.sum()}
    runs = []
    for seed in range(10):
        layers = [
            CPMVertexPartition(graph, weights=weight.tolist(), node_sizes=sums, **scale),
            CPMVertexPartition(no_edges, node_sizes=sums[:rows] + [0] * columns, **scale),
            CPMVertexPartition(no_edges, node_sizes=[0] * rows + sums[rows:], **scale),
        ]
        optimiser = Optimiser()
        optimiser.set_rng_seed(seed)
        optimiser.optimise_partition_multiplex(layers, [1, -1, -1], n_iterations=-1)
        whole, of_rows, of_columns = (layer.quality() for layer in layers)
        runs.append((whole - of_rows - of_columns, layers[0].membership))
    return list(max(runs)[1])


warnings.simplefilter("ignore")
PEERS = {"kmeans": kmeans, "spectral": spectral, "leiden": leiden}
asked = [peer.split(":") for peer in sys.argv[4:]]
json.dump([[int(label) for label in PEERS[name](*rest)] for name, *rest in asked], sys.stdout)
