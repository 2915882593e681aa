"""Reads a long table with pandas and indexes its ids. Prints the seconds and the counts as JSON."""

import json
import sys
import time

import pandas

began = time.perf_counter()
table = pandas.read_csv(sys.argv[1], usecols=[0, 1, 2])
rows, row_ids = pandas.factorize(table.iloc[:, 0])
columns, column_ids = pandas.factorize(table.iloc[:, 1])
seconds = time.perf_counter() - began
print(json.dumps({"seconds": seconds, "rows": len(row_ids), "columns": len(column_ids)}))
