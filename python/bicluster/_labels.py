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


def labels_from_axis(axis: "pd.Index[Any]", ids: list[str]) -> "pd.Index[Any]":
    """A grid's rows and columns keep their order, though reading may leave some out, as a total."""
    own = axis if len(axis) == len(ids) else _labels_among(axis, ids)
    return pd.Index(ids) if own is None else own


def distinct_in_fields(frame: pd.DataFrame) -> "list[pd.Index[Any]]":
    """The values of each column, and each level of the index, in the order that they first come."""
    columns = [pd.Index(column) for _, column in frame.items()]
    levels = [frame.index.get_level_values(level) for level in range(frame.index.nlevels)]
    return [field.unique() for field in columns + levels]


def labels_from_fields(fields: "list[pd.Index[Any]]", ids: list[str]) -> "pd.Index[Any]":
    """A side of a long table is one of its fields, or a part of one if options left some out."""
    whole = [field for field in fields if len(field) == len(ids) and ids_of(field) == ids]
    if whole:
        # Fields with the same values give the same labels, but either's name could be wrong.
        return whole[0] if len(whole) == 1 else whole[0].rename(None)
    parts = (_labels_among(field, ids) for field in sorted(fields, key=len))
    return next((part.rename(None) for part in parts if part is not None), pd.Index(ids))


def _labels_among(labels: "pd.Index[Any]", ids: Sequence[str]) -> "pd.Index[Any] | None":
    """The labels that have these ids, if they all do, in this order."""
    remaining = enumerate(ids_of(labels))
    places = [next((place for place, own in remaining if own == wanted), -1) for wanted in ids]
    return None if -1 in places else labels.take(places)
