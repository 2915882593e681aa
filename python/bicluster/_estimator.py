from collections.abc import Mapping
from typing import Any

import numpy as np
import numpy.typing as npt
import pandas as pd
from sklearn.base import BaseEstimator, BiclusterMixin
from sklearn.utils import Tags
from sklearn.utils.validation import validate_data

from ._options import Option
from ._verbs import Data, run


class Biclustering(BiclusterMixin, BaseEstimator):  # type: ignore[misc]
    """Clusters the rows and columns of a matrix together, as a scikit-learn estimator.

    Parameters
    ----------
    n_clusters : the most clusters to find. By default the data decides.
    objective : as for `cluster`. By default `groups` chooses one.
    random_state : the seed. By default 1, so that every fit is repeatable.
    options : further options, as `groups` and `cluster` take them.

    Attributes
    ----------
    row_labels_, column_labels_ : each one's cluster from 0, or -1 if it is unmatched.
    rows_, columns_ : for each cluster, whether each row, or column, is in it.
    result_ : the whole `Result`.
    """

    def __init__(
        self,
        n_clusters: int | None = None,
        *,
        objective: str | None = None,
        random_state: int | np.random.RandomState | None = None,
        options: Mapping[str, Option] | None = None,
    ) -> None:
        self.n_clusters = n_clusters
        self.objective = objective
        self.random_state = random_state
        self.options = options

    def fit(self, X: Data, y: None = None) -> "Biclustering":
        """Clusters a matrix of numbers, dense or sparse, in which NaN is missing."""
        matrix = validate_data(self, X, accept_sparse=True, ensure_all_finite="allow-nan")
        seed = self.random_state
        if isinstance(seed, np.random.RandomState):
            seed = seed.randint(2**31 - 1)
        options = {"k": self.n_clusters, "objective": self.objective, "seed": seed}
        if self.options and self.options.get("transpose"):
            raise ValueError("The labels follow X's own rows and columns. Fit X.T instead.")
        verb = "groups" if self.objective is None else "cluster"
        self.result_ = run(verb, matrix, {**options, **(self.options or {})})

        self.row_labels_ = _labels(self.result_.row_clusters, matrix.shape[0])
        self.column_labels_ = _labels(self.result_.column_clusters, matrix.shape[1])
        clusters = np.arange(max(self.row_labels_.max(), self.column_labels_.max()) + 1)
        self.rows_ = self.row_labels_ == clusters[:, np.newaxis]
        self.columns_ = self.column_labels_ == clusters[:, np.newaxis]
        return self

    def __sklearn_tags__(self) -> Tags:
        tags = super().__sklearn_tags__()
        tags.input_tags.sparse = True
        tags.input_tags.allow_nan = True
        return tags


def _labels(clusters: "pd.Series[int]", length: int) -> npt.NDArray[Any]:
    """Options that prepare the data may have left some out."""
    return clusters.reindex(range(length), fill_value=0).to_numpy() - 1
