"""`groups`, `cluster` and `score`. The engine checks their options, as it does a command's."""

import os
import tempfile
from collections.abc import Iterable
from pathlib import Path
from typing import Any, Protocol, TypeAlias

import numpy.typing as npt
import pandas as pd

from ._engine import ask, warn_of
from ._labels import id_of, ids_of
from ._options import Option, plain_options
from ._result import Result
from ._transfer import send


class _Shaped(Protocol):
    """A SciPy sparse matrix, or an AnnData."""

    @property
    def shape(self) -> tuple[int, ...]: ...


Data: TypeAlias = "pd.DataFrame | npt.ArrayLike | _Shaped | str | os.PathLike[str]"
Clusters: TypeAlias = "pd.Series[Any] | Iterable[object]"


def groups(data: Data, **options: Option) -> Result:
    """Finds the groups, choosing the objective and their number, and tests them against chance.

    `data` is a DataFrame (wide or long), an array, a sparse matrix, an AnnData or a path.
    Each option is that of the command: `row_info=` is `--row-info`.
    """
    return run("groups", data, options)


def cluster(data: Data, **options: Option) -> Result:
    """Clusters the rows and columns together, and proves how good the answer is.

    `data` and the options are as for `groups`, as in `cluster(votes, k=3, seed=2)`.
    """
    return run("cluster", data, options)


def score(
    data: Data,
    row_clusters: "Clusters | None" = None,
    column_clusters: "Clusters | None" = None,
    **options: Option,
) -> Result:
    """Gives the same result for a clustering that you already have.

    Series are matched by their index, and other lists by position. 0 or NaN is unmatched.
    In place of the two, `clusters=` takes a `Result` or a file.
    """
    if row_clusters is None and column_clusters is None:
        return run("score", data, options)
    if row_clusters is None or column_clusters is None or "clusters" in options:
        raise ValueError("Give both row_clusters and column_clusters, or else clusters= alone.")
    return run("score", data, {**options, "clusters": _members(row_clusters, column_clusters)})


def _members(*sides: Clusters) -> pd.DataFrame:
    """The table that `--clusters` reads."""
    by_id = all(isinstance(clusters, pd.Series) for clusters in sides)
    tables = []
    for side, clusters in zip(("row", "column"), sides, strict=True):
        table = pd.DataFrame({"side": side, "cluster": [id_of(one) or "0" for one in clusters]})
        if by_id and isinstance(clusters, pd.Series):
            table["id"] = ids_of(clusters.index)
        else:
            table["index"] = table.index + 1
        tables.append(table)
    return pd.concat(tables).set_index("side")


def run(verb: str, data: Data, options: dict[str, Option]) -> Result:
    with tempfile.TemporaryDirectory(prefix="bicluster-") as name:
        scratch = Path(name)
        if isinstance(data, str | os.PathLike):
            sent, source, folder = None, os.fspath(data), Path.cwd()
        else:
            layer = options.pop("layer", None)
            sent = send(data, scratch, None if layer is None else str(layer))
            source, folder = sent.name, scratch
        saved = scratch / "result.json"
        request = {"task": "run", "verb": verb, "source": source, "folder": str(folder)}
        plain = plain_options(options, scratch)
        reply = ask({**request, "options": plain, "saved": str(saved)}, scratch)
        transposed = bool(options.get("transpose"))
        result = Result(saved.read_text(encoding="utf-8"), reply["text"], sent, transposed)
    warn_of(reply["notices"])
    return result
