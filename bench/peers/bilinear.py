"""The paper's method in NumPy: bilinear.py FOLDER COLUMNS STYLE SEED.

The folder holds the matrix in compressed rows. "plain" follows Algorithm 1 one sample at a time.
"batched" takes many at once, in single precision, with comparisons in place of argmax.
"""

import json
import sys
import time
from pathlib import Path

import numpy as np
from scipy.sparse import csr_matrix
from scipy.sparse.linalg import svds

K, RANK, SAMPLES = 10, 4, 10_000
BATCH = 8


def ball_samples(random: np.random.Generator) -> np.ndarray:
    directions = random.standard_normal((SAMPLES, K, RANK))
    radii = random.random((SAMPLES, K, 1)) ** (1 / RANK)
    return directions * radii / np.linalg.norm(directions, axis=2, keepdims=True)


def choose_pair(
    left: np.ndarray, right: np.ndarray, sample: np.ndarray
) -> tuple[np.ndarray, np.ndarray, float]:
    rows = (left @ sample.T).argmax(axis=1)
    scores = right @ (left.T @ np.eye(K)[rows])
    columns = scores.argmax(axis=1)
    return rows, columns, scores[np.arange(len(columns)), columns].sum()


def plain(left: np.ndarray, right: np.ndarray, samples: np.ndarray) -> list[float]:
    return [choose_pair(left, right, sample)[2] for sample in samples]


def batched(left: np.ndarray, right: np.ndarray, samples: np.ndarray) -> list[float]:
    left, across_left, across_right, samples = (
        np.ascontiguousarray(array, dtype=np.float32) for array in (left, left.T, right.T, samples)
    )
    values = []
    for batch in samples.reshape(-1, BATCH * K, RANK):
        scores = (batch @ across_left).reshape(BATCH, K, -1)
        chosen = (scores == scores.max(axis=1, keepdims=True)).astype(np.float32)
        scores = (chosen.reshape(BATCH * K, -1) @ left) @ across_right
        values.extend(scores.reshape(BATCH, K, -1).max(axis=1).sum(axis=1))
    return values


def main(folder: str, columns: str, style: str, seed: str) -> None:
    weights = np.fromfile(Path(folder, "weights"), np.int8).astype(float)
    index, start = (
        np.fromfile(Path(folder, name), np.int32) for name in ("columnIndex", "rowStart")
    )
    matrix = csr_matrix((weights, index, start), shape=(len(start) - 1, int(columns)))

    began = time.perf_counter()
    left, values, right = svds(matrix, k=RANK, tol=1e-2, random_state=int(seed))
    left, right = left * values, right.T
    samples = ball_samples(np.random.default_rng(int(seed)))
    winner = np.argmax({"plain": plain, "batched": batched}[style](left, right, samples))
    rows, columns, _ = choose_pair(left, right, samples[winner])
    seconds = time.perf_counter() - began
    print(json.dumps({"seconds": seconds, "labels": [*rows.tolist(), *columns.tolist()]}))


if __name__ == "__main__":
    main(*sys.argv[1:])
