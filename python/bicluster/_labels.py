"""The engine knows rows and columns by text ids. These go from the caller's labels, and back."""

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
import pandas as pd


def id_of(label: object) -> str:
    """As the engine writes it: 1.0 is "1", and the levels of a MultiIndex are joined."""
    if isinstance(label, str):
        return label
    if isinstance(label, tuple):
        return " / ".join(id_of(level) for level in label)
    if isinstance(label, float | np.floating) and label.is_integer():
        return str(int(label))
    is_missing = label is None or label is pd.NA or label != label
    return "" if is_missing else str(label)


def ids_of(labels: Iterable[object]) -> list[str]:
    return [id_of(label) for label in labels]


def labels_among(labels: "pd.Index[Any]", ids: Sequence[str]) -> "pd.Index[Any] | None":
    """The labels that have these ids, if they all do. Reading may leave some out, as a total."""
    remaining = enumerate(ids_of(labels))
    places = [next((place for place, own in remaining if own == wanted), -1) for wanted in ids]
    return None if -1 in places else labels.take(places)
