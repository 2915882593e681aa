"""HiGHS on the textbook integer program: a 0/1 variable for each pair, and triangle inequalities.

Usage: integer_program.py FOLDER ROWS COLUMNS SECONDS. Only the triangles with two corners on the
shorter side are written, which is enough to make any solution a clustering.
"""

import json
import sys
import time
from pathlib import Path

import highspy
import numpy as np


def read_weights(folder: Path, rows: int, columns: int) -> np.ndarray:
    """The table with its shorter side as the rows."""
    weights = np.zeros((rows, columns))
    places = tuple(np.fromfile(folder / name, np.int32) for name in ("row", "column"))
    weights[places] = np.fromfile(folder / "weight")
    return weights if rows <= columns else weights.T


def program(weights: np.ndarray) -> highspy.HighsLp:
    rows, columns = weights.shape
    one, other = np.triu_indices(rows, 1)
    pairs = np.arange(weights.size).reshape(rows, columns)
    together = np.repeat(weights.size + np.arange(one.size), columns)
    triangles = np.column_stack([pairs[one].ravel(), pairs[other].ravel(), together])
    count = 3 * len(triangles)

    model = highspy.HighsLp()
    model.num_col_ = weights.size + one.size
    model.num_row_ = count
    model.sense_ = highspy.ObjSense.kMaximize
    model.offset_ = -weights[weights < 0].sum()
    model.col_cost_ = np.concatenate([weights.ravel(), np.zeros(one.size)])
    model.col_lower_ = np.zeros(model.num_col_)
    model.col_upper_ = np.ones(model.num_col_)
    model.integrality_ = [highspy.HighsVarType.kInteger] * model.num_col_
    model.row_lower_ = np.full(count, -highspy.kHighsInf)
    model.row_upper_ = np.ones(count)
    model.a_matrix_.format_ = highspy.MatrixFormat.kRowwise
    model.a_matrix_.start_ = 3 * np.arange(count + 1)
    model.a_matrix_.index_ = np.repeat(triangles, 3, axis=0).ravel()
    model.a_matrix_.value_ = np.tile((1 - 2 * np.eye(3)).ravel(), len(triangles))
    return model


def main() -> None:
    folder, rows, columns, seconds = sys.argv[1:]
    solver = highspy.Highs()
    options = {"output_flag": False, "threads": 1, "time_limit": float(seconds), "mip_rel_gap": 0.0}
    for name, value in options.items():
        solver.setOptionValue(name, value)
    solver.passModel(program(read_weights(Path(folder), int(rows), int(columns))))
    began = time.perf_counter()
    solver.run()
    is_proved = solver.getModelStatus() == highspy.HighsModelStatus.kOptimal
    optimum = round(solver.getObjectiveValue()) if is_proved else None
    print(json.dumps({"seconds": time.perf_counter() - began, "optimum": optimum}))


main()
