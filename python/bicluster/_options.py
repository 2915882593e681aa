"""Keywords' values as JSON holds them. The engine checks them, as it does a command's."""

import os
import re
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Protocol, TypeAlias, runtime_checkable

import numpy as np
import pandas as pd

from ._labels import id_of


@runtime_checkable
class _EarlierResult(Protocol):
    def to_json(self) -> str: ...


Option: TypeAlias = "str | float | os.PathLike[str] | _EarlierResult | Iterable[object] | None"


def plain_options(options: Mapping[str, Option], scratch: Path) -> dict[str, object]:
    """A table or a result is written in `scratch`, and stands for its path."""
    given = {name: value for name, value in options.items() if value is not None}
    return {
        name: _plain(value, scratch / re.sub(r"\W", "_", name)) for name, value in given.items()
    }


def _plain(value: object, stem: Path) -> object:
    if isinstance(value, pd.DataFrame | pd.Series):
        value.to_csv(stem.with_suffix(".csv"), index_label=id_of(value.index.name) or "id")
        return str(stem.with_suffix(".csv"))
    if isinstance(value, _EarlierResult):
        stem.with_suffix(".json").write_text(value.to_json(), encoding="utf-8")
        return str(stem.with_suffix(".json"))
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if isinstance(value, Iterable) and not isinstance(value, str):
        return [_plain(item, Path(f"{stem}-{place}")) for place, item in enumerate(value)]
    if isinstance(value, bool | np.bool_):
        return bool(value)
    return id_of(value) or str(value)
