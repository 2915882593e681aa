"""`write PATH VALUES PACKING` makes an .h5ad of 10 million entries.
`read PATH` times anndata on it."""

import json
import sys
import time

import anndata
import numpy as np
import pandas as pd
from scipy import sparse

CELLS, GENES, ENTRIES = 10_000, 20_000, 10_000_000


def write(path: str, values: str, packing: str) -> None:
    random = np.random.default_rng(1)
    counts = sparse.random_array(
        (CELLS, GENES),
        density=ENTRIES / CELLS / GENES,
        format="csr",
        dtype="float32",
        rng=random,
        data_sampler=lambda size: random.geometric(0.4, size),
    )
    if values == "normalised":
        scales = np.repeat(random.uniform(1, 10, CELLS), np.diff(counts.indptr))
        counts.data = np.log1p(counts.data * scales).astype("float32")
    obs = pd.DataFrame(
        {"type": pd.Categorical(random.integers(12, size=CELLS)), "depth": counts.sum(axis=1)},
        index=[f"cell-{cell}" for cell in range(CELLS)],
    )
    var = pd.DataFrame(index=[f"gene-{gene}" for gene in range(GENES)])
    anndata.AnnData(counts, obs, var).write_h5ad(
        path, compression=None if packing == "none" else packing
    )


def read(path: str) -> None:
    began = time.perf_counter()
    data = anndata.read_h5ad(path)
    seconds = time.perf_counter() - began
    print(json.dumps({"seconds": seconds, "rows": data.n_obs, "columns": data.n_vars}))


{"write": write, "read": read}[sys.argv[1]](*sys.argv[2:])
