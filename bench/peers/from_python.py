"""`write FOLDER KIND` writes a planted matrix of 10 million entries, pickled and as text.
`call FOLDER` times `bicluster.cluster` on the pickled one."""

import json
import pickle
import sys
import time
import warnings
from pathlib import Path

import numpy as np
import pandas as pd
import scipy.io
import scipy.sparse

import bicluster

ENTRIES = 10_000_000
DENSE, SPARSE = (10_000, 1_000), (50_000, 10_000)
CLUSTERS = 5
NOISE = 0.1


def planted(shape: tuple[int, int]) -> scipy.sparse.coo_array:
    random = np.random.default_rng(1)
    places = np.sort(random.choice(shape[0] * shape[1], ENTRIES, replace=False))
    rows, columns = np.divmod(places, shape[1])
    of_row, of_column = (random.integers(CLUSTERS, size=length) for length in shape)
    is_plus = (of_row[rows] == of_column[columns]) != (random.random(ENTRIES) < NOISE)
    return scipy.sparse.coo_array((np.where(is_plus, 1, -1), (rows, columns)), shape)


def write(folder: Path, kind: str) -> None:
    data: object
    with (folder / "data.txt").open("wb") as text:
        if kind == "sparse matrix":
            data = planted(SPARSE).tocsr()
            scipy.io.mmwrite(text, data)
        elif kind == "long DataFrame":
            matrix = planted(SPARSE)
            data = pd.DataFrame({"user": matrix.row, "item": matrix.col, "vote": matrix.data})
            data.to_csv(text, index=False)
        else:
            frame = pd.DataFrame(planted(DENSE).toarray()).add_prefix("c").add_prefix("r", axis=0)
            data = frame.to_numpy() if kind == "array" else frame
            frame.to_csv(text)
    (folder / "data.pickle").write_bytes(pickle.dumps(data))


def call(folder: Path) -> None:
    warnings.simplefilter("ignore", bicluster.BiclusterWarning)
    data = pickle.loads((folder / "data.pickle").read_bytes())
    began = time.perf_counter()
    result = bicluster.cluster(data, effort=0.1, no_bound=True)
    print(json.dumps({"seconds": time.perf_counter() - began, "agreements": result.agreements}))


if sys.argv[1] == "write":
    write(Path(sys.argv[2]), sys.argv[3])
else:
    call(Path(sys.argv[2]))
