"""Lists files that are each just over a limit. Given a path with such a name, writes that file."""

import gzip
import os
import struct
import sys
import zipfile
from collections.abc import Callable, Iterable, Iterator
from itertools import chain, repeat

import h5py
import numpy as np
import pyarrow as pa
from pyarrow import ipc, parquet
from scipy import sparse

MILLION = 1_000_000
ROWS, COLUMNS = 25_100, 10_000


def text(*parts: Iterable[str], packed: bool = False) -> Callable[[str], None]:
    def write(path: str) -> None:
        with gzip.open(path, "wt", 1) if packed else open(path, "w") as file:
            file.writelines(chain(*parts))

    return write


def numbered(line: str, count: int) -> Iterator[str]:
    return (line.format(number, number % 7) for number in range(count))


def header(columns: int) -> list[str]:
    return ["id", *(f",c{column}" for column in range(columns)), "\n"]


def ones(rows: int, columns: int) -> pa.Table:
    column = pa.array(np.ones(rows, "int8"))
    return pa.table({f"c{place}": column for place in range(columns)})


def grid() -> Iterator[str]:
    return chain(header(COLUMNS), (f"r{row}{',1,0' * (COLUMNS // 2)}\n" for row in range(ROWS)))


def bomb(path: str) -> None:
    member = gzip.compress(b"# nothing\n" * (10 * MILLION))
    with open(path, "wb") as file:
        file.writelines([gzip.compress(b"id,a,b\n" + b"r,1,0\n" * 99_999), *repeat(member, 180)])


def h5ad(path: str) -> None:
    with h5py.File(path, "w") as file:
        file.create_dataset("X", (ROWS, COLUMNS), "float32", compression="gzip")
        for name in ["obs", "var"]:
            file.create_group(name)


def rds(path: str) -> None:
    start = b"X\n" + struct.pack(">5i", 2, 0x40500, 0x20300, 0x20E, ROWS * COLUMNS)
    with gzip.open(path, "wb", 1) as file:
        file.writelines([start, *repeat(bytes(8 * COLUMNS), ROWS)])


def workbook(rows: Iterable[str]) -> Callable[[str], None]:
    def write(path: str) -> None:
        with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as book:
            book.writestr("xl/workbook.xml", '<workbook><sheet name="s" id="1"/></workbook>')
            book.writestr("xl/_rels/workbook.xml.rels", '<Relationship Id="1" Target="s.xml"/>')
            with book.open("xl/s.xml", "w") as sheet:
                for row in chain(["<sheetData>"], rows, ["</sheetData>"]):
                    sheet.write(row.encode())

    return write


def zipped(path: str) -> None:
    with (
        zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
        archive.open("grid.csv", "w") as file,
    ):
        for line in grid():
            file.write(line.encode())


def arrow(path: str) -> None:
    table = ones(ROWS, COLUMNS)
    with ipc.new_file(path, table.schema, options=ipc.IpcWriteOptions(compression="lz4")) as file:
        file.write_table(table)


def npz(path: str) -> None:
    places = np.zeros(251 * MILLION, "int32")
    sparse.save_npz(path, sparse.coo_array((places.astype("int8"), (places, places)), (2, 2)))


WRITERS: dict[str, Callable[[str], object]] = {
    "columns.csv": text(repeat("1," * 10 * MILLION + "1\n", 2)),
    "named-columns.csv": text(numbered("c{},", 10 * MILLION), ["last\n"]),
    "rows.csv": text(header(2), numbered("r{},{},1\n", 10 * MILLION + 1)),
    "rows-of-long.csv": text(["user,item,rating\n"], numbered("u{},i{},1\n", 10 * MILLION + 1)),
    "words.csv": text(["user,item,rating\n"], numbered("u{1},i{1},w{0}\n", 10 * MILLION + 1)),
    "entries.csv": text(grid()),
    "entries.csv.gz": text(grid(), packed=True),
    "entries.zip": zipped,
    "entries-of-long.csv": text(["user,item\n"], repeat("u,a\nv,b\n" * (MILLION // 2), 251)),
    "entries.gmt": text(repeat("set\tna" + "\ta\tb" * (COLUMNS // 2) + "\n", ROWS)),
    "entries.mtx": text(["%%MatrixMarket matrix coordinate real general\n99999 99999 251000000\n"]),
    "entries.parquet": lambda path: parquet.write_table(ones(ROWS, COLUMNS), path),
    "narrow.parquet": lambda path: parquet.write_table(ones(10 * MILLION, 27), path),
    "entries.feather": arrow,
    "entries.npy": lambda path: np.lib.format.open_memmap(path, "w+", "f8", (ROWS, COLUMNS)),
    "entries.npz": npz,
    "entries.h5ad": h5ad,
    "cells.rds": rds,
    "line.txt": text(repeat("x" * MILLION, 100)),
    "unpacked.csv.gz": bomb,
    "bytes.xlsx": workbook(repeat("<row>" + "<c><v>1</v></c>" * 1000 + "</row>", 36_000)),
    "cells.xlsx": workbook(numbered('<row><c r="XFD{0}1"><v>1</v></c></row>', 400)),
    "bytes.json": text(["["], repeat("[1,-1]," * MILLION, 39), ["[1,1]]"]),
    "rows.json": text(["["], repeat("[1,-1]," * MILLION, 10), ["[1,1]]"]),
    "nesting.json": text(repeat("[" * MILLION, 100)),
    "cells-of-info.csv": text(header(9), numbered("r{0}" + ",w{1}" * 9 + "\n", 5 * MILLION + 1)),
}

if len(sys.argv) > 1:
    WRITERS[os.path.basename(sys.argv[1])](sys.argv[1])
else:
    print("\n".join(WRITERS))
