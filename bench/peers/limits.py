"""Prints what one core can do: GB/s read from memory, and single-precision GFLOP/s."""

import json
import timeit

import numpy as np

numbers = np.ones(2**27, np.float32)
square = np.ones((2048, 2048), np.float32)
reading = min(timeit.repeat(lambda: numbers @ numbers, number=1, repeat=5))
multiplying = min(timeit.repeat(lambda: square @ square, number=1, repeat=5))
print(
    json.dumps(
        {"memory": numbers.nbytes / reading / 1e9, "arithmetic": 2 * 2048**3 / multiplying / 1e9}
    )
)
