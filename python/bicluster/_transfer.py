"""Data in memory as one binary file, which `src/formats/readers/from-python.ts` reads.

The file is a signature, the length of a JSON header, the header, and then the arrays that the
header refers to, each starting at a multiple of 8 bytes.
"""

import json
import struct
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import numpy.typing as npt
import pandas as pd

from ._labels import distinct_in_fields, id_of, ids_of, labels_from_axis, labels_from_fields

WHOLE_TYPES = ("int8", "int16", "int32")
LARGEST_EXACT = 2**53

Json = dict[str, Any]


@dataclass(frozen=True)
class Sent:
    """What was written, with the caller's own labels for it."""

    name: str
    rows: "pd.Index[Any]"
    columns: "pd.Index[Any]"
    frame: pd.DataFrame | None = None

    def labels_for(self, ids: list[list[str]], layout: str) -> "list[pd.Index[Any]]":
        """For the ids of the rows and of the columns, as they were before any transposing."""
        if self.frame is not None and layout == "long":
            fields = distinct_in_fields(self.frame)
            return [labels_from_fields(fields, side) for side in ids]
        return [labels_from_axis(self.rows, ids[0]), labels_from_axis(self.columns, ids[1])]


class _Writer:
    def __init__(self) -> None:
        self._arrays: list[npt.NDArray[Any]] = []
        self._size = 0

    def numbers(self, values: npt.NDArray[Any]) -> Json:
        """Takes an array, and gives the reference to it."""
        name = _narrowest_type(values)
        array = np.ascontiguousarray(values, np.dtype(name).newbyteorder("<")).reshape(-1)
        reference = {"type": name, "offset": self._size, "length": array.size}
        self._arrays.append(array)
        self._size += array.nbytes + -array.nbytes % 8
        return reference

    def field(self, values: "pd.Series[Any] | pd.Index[Any]") -> Json:
        """Numbers as they are, and anything else as codes for its distinct texts."""
        if isinstance(values, pd.RangeIndex) and (values.start, values.step) == (0, 1):
            return {"numbers": {"type": "positions", "length": len(values)}}
        if values.dtype.kind in "iuf":
            is_plain = isinstance(values.dtype, np.dtype)
            array = values.to_numpy() if is_plain else values.to_numpy(float, na_value=np.nan)
            if values.dtype.kind == "f" or _largest_size(array) < LARGEST_EXACT:
                return {"numbers": self.numbers(array)}
        codes, distinct = values.factorize()
        return {"numbers": self.numbers(codes), "texts": ids_of(distinct)}

    def axis(self, described: pd.DataFrame) -> Json:
        names = ids_of(described.columns)
        fields = [self.field(column) for _, column in described.items()]
        return {"ids": ids_of(described.index), "names": names, "fields": fields}

    def save(self, path: Path, kind: str, header: Json) -> None:
        text = json.dumps(header).encode()
        text += b" " * (-len(text) % 8)
        with path.open("wb") as file:
            file.write(struct.pack("<16sQ", b"\x89bicluster " + kind.encode(), len(text)) + text)
            for array in self._arrays:
                file.write(array.data)
                file.write(bytes(-array.nbytes % 8))


def _narrowest_type(values: npt.NDArray[Any]) -> str:
    if values.dtype.kind == "f":
        return "float32" if values.dtype.itemsize <= 4 else "float64"
    size = _largest_size(values)
    return next((name for name in WHOLE_TYPES if size <= np.iinfo(name).max), "float64")


def _largest_size(values: npt.NDArray[Any]) -> float:
    """The largest absolute value, with no copy made and NaN passed over."""
    ends = (np.fmin.reduce(values, None, initial=0), np.fmax.reduce(values, None, initial=0))
    return max(abs(float(end)) for end in ends)


def send(data: Any, folder: Path, layer: str | None = None) -> Sent:  # noqa: ANN401
    """Writes `data` in `folder`. SciPy and AnnData are known by their looks, and never imported."""
    if hasattr(data, "obs") and hasattr(data, "var"):
        return _send_anndata(data, folder, layer)
    if layer is not None:
        raise ValueError("layer is for an AnnData.")
    if isinstance(data, pd.Series):
        data = data.to_frame("value" if data.name is None else data.name)
    if isinstance(data, pd.DataFrame):
        if data.shape[1] == 0 or not all(map(_is_sparse, data.dtypes)):
            return _send_frame(data, folder)
        axes = (pd.DataFrame(index=data.index), pd.DataFrame(index=data.columns))
        return _send_matrix("DataFrame", _stored_entries(data), axes, folder)

    matrix = data if hasattr(data, "tocsr") else np.asanyarray(data)
    if matrix.ndim != 2:
        given = f"an array of shape {matrix.shape}" if matrix.ndim else f"a {type(data).__name__}"
        raise ValueError(
            "The data must be a DataFrame, a 2-dimensional array, a sparse matrix, an AnnData "
            f"or a path, not {given}."
        )
    if matrix.dtype.kind in "OUS":
        return _send_frame(pd.DataFrame(matrix).infer_objects(), folder)
    rows, columns = (pd.DataFrame(index=pd.RangeIndex(length)) for length in matrix.shape)
    return _send_matrix("array", matrix, (rows, columns), folder)


def _is_sparse(dtype: object) -> bool:
    """A sparse column that leaves out any value but 0 or NaN must be written out."""
    return isinstance(dtype, pd.SparseDtype) and id_of(dtype.fill_value) in ("0", "False", "")


def _stored_entries(frame: Any) -> Any:  # noqa: ANN401
    """pandas 2.0 converts only columns whose fill value is 0, so each is given that one."""
    arrays = (column.array for _, column in frame.items())
    columns = [
        type(one)(one.sp_values, one.sp_index, fill_value=one.dtype.subtype.type(0))
        for one in arrays
    ]
    plain: Any = pd.DataFrame(dict(enumerate(columns)))
    return plain.sparse.to_coo()


def _send_anndata(data: Any, folder: Path, layer: str | None) -> Sent:  # noqa: ANN401
    if layer is not None and layer not in data.layers:
        raise ValueError(f"There is no layer {layer!r}. The layers are: {list(data.layers)}.")
    held = data.to_memory() if data.isbacked else data
    matrix = held.X if layer is None else held.layers[layer]
    if matrix is None:
        raise ValueError("This AnnData has no X. Name one of its layers, with layer=.")
    return _send_matrix("AnnData", matrix, (held.obs, held.var), folder)


def _send_frame(frame: pd.DataFrame, folder: Path) -> Sent:
    writer = _Writer()
    levels = [frame.index.get_level_values(level) for level in range(frame.index.nlevels)]
    header = {
        "rows": len(frame),
        "indexLevels": len(levels),
        "names": ids_of([*frame.index.names, *frame.columns]),
        "fields": [*map(writer.field, levels), *(writer.field(one) for _, one in frame.items())],
    }
    writer.save(folder / "DataFrame", "frame", header)
    return Sent("DataFrame", frame.index, frame.columns, frame)


def _send_matrix(
    name: str,
    matrix: Any,  # noqa: ANN401
    axes: tuple[pd.DataFrame, pd.DataFrame],
    folder: Path,
) -> Sent:
    if matrix.dtype.kind not in "biuf":
        raise ValueError(f"The values must be real numbers, not {matrix.dtype}.")
    writer = _Writer()
    header: Json = {"name": name, "rows": writer.axis(axes[0]), "columns": writer.axis(axes[1])}
    if hasattr(matrix, "tocsr"):
        sparse = matrix if matrix.format == "csc" else matrix.tocsr()
        if not sparse.has_canonical_format:
            sparse = sparse.copy()
            sparse.sum_duplicates()
        header["values"] = writer.numbers(sparse.data)
        header["sparse"] = {
            "by": "columns" if sparse.format == "csc" else "rows",
            "starts": writer.numbers(sparse.indptr),
            "indices": writer.numbers(sparse.indices),
        }
    else:
        is_masked = isinstance(matrix, np.ma.MaskedArray)
        dense = matrix.astype(float).filled(np.nan) if is_masked else np.asarray(matrix)
        header["values"] = writer.numbers(dense)
    writer.save(folder / name, "array", header)
    return Sent(name, axes[0].index, axes[1].index)
