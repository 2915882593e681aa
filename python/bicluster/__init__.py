"""Cluster the rows and columns of a table together, with a proof of how good the answer is.

>>> result = bicluster.groups(votes)
>>> result.row_clusters
"""

from typing import TYPE_CHECKING

from ._engine import BiclusterWarning
from ._result import Result
from ._verbs import cluster, groups, score

if TYPE_CHECKING:
    from ._estimator import Biclustering as Biclustering

__all__ = ["BiclusterWarning", "Result", "cluster", "groups", "score"]


def __getattr__(name: str) -> type:
    """Only the estimator needs scikit-learn, which is optional and slow to import."""
    if name != "Biclustering":
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from ._estimator import Biclustering

    return Biclustering
