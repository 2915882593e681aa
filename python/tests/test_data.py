"""Each kind of data gives what the command gives on a file, on the caller's own labels."""

from pathlib import Path

import anndata
import numpy as np
import pandas as pd
import pytest
import scipy.sparse

import bicluster

BLOCKS = np.kron(np.eye(2), np.ones((6, 4))) * 2 - 1


def halves(clusters):
    """Whether the first half is one cluster, and the second half another."""
    first, second = np.split(np.asarray(clusters), 2)
    return len({*first}) == len({*second}) == 1 and 0 != first[0] != second[0] != 0


def test_a_wide_frame_gives_the_commands_answer(command):
    senate = pd.read_csv("senate-109.csv", index_col=0)
    result = bicluster.cluster(senate, k=3, seed=4, no_bound=True)
    expected = command("cluster", "senate-109.csv", "--k", "3", "--seed", "4", "--no-bound")
    assert result.row_clusters.tolist() == expected["clustering"]["rowClusters"]
    assert result.agreements == expected["clustering"]["agreements"]
    assert result.row_clusters.index.identical(senate.index)
    assert result.column_clusters.index.tolist() == expected["matrix"]["columnIds"]


@pytest.mark.parametrize(
    "index",
    [
        pd.RangeIndex(12),
        pd.Index(range(120, 0, -10), name="plot"),
        pd.Index(["same"] * 2 + [f"=é {at}" for at in range(10)]),
        pd.date_range("2020-01-01", periods=12),
        pd.MultiIndex.from_product([["a", "b"], range(6)], names=["site", "day"]),
    ],
    ids=["range", "integers", "repeats", "dates", "levels"],
)
def test_any_index_comes_back_as_it_was(index):
    frame = pd.DataFrame(BLOCKS, index=index, columns=np.arange(8) / 2)
    result = bicluster.cluster(frame)
    assert result.row_clusters.index.identical(index)
    assert result.column_clusters.index.identical(frame.columns)
    assert halves(result.row_clusters) and halves(result.column_clusters)


def test_columns_of_text_describe_the_rows_and_words_are_votes():
    frame = pd.DataFrame(np.where(BLOCKS > 0, "yes", "no"), columns=list("abcdefgh"))
    frame.insert(0, "town", pd.Categorical(["Ash"] * 6 + ["Elm"] * 6))
    frame.loc[0, "a"] = None
    result = bicluster.cluster(frame)
    assert result.column_clusters.index.tolist() == list("abcdefgh")
    assert (result.agreements, result.fields["matrix"]["missing"]) == (95, 1)


@pytest.mark.parametrize("shape", ["columns", "filtered", "series"])
def test_a_long_frame_is_labelled_by_its_fields(shape):
    rows, columns = np.indices(BLOCKS.shape).reshape(2, -1)
    frame = pd.DataFrame({"user": 2**60 + rows, "item": columns, "rating": 3 + 2 * BLOCKS.ravel()})
    data = {
        "columns": frame,
        "filtered": frame[frame.index % 7 != 6],
        "series": frame.set_index(["user", "item"])["rating"],
    }[shape]
    result = bicluster.cluster(data)
    assert result.row_clusters.index.identical(pd.Index(frame["user"]).unique())
    assert result.column_clusters.index.name == "item"
    assert halves(result.row_clusters) and halves(result.column_clusters.sort_index())


@pytest.mark.parametrize("vote", [[1, -1, 0], [0.5, 4.5, 3], ["yes", "no", "yes"]])
def test_a_long_frame_with_gaps_and_repeats_gives_the_commands_answer(vote, command):
    random = np.random.default_rng(1)
    frame = pd.DataFrame(
        {
            "user": random.choice(["Zoë", "Ann", *(f"u{at}" for at in range(40))], 900),
            "item": random.choice([-3, 0, 2**40, *range(1, 30)], 900),
            "vote": pd.Series(random.choice(vote, 900)).mask(random.random(900) < 0.1),
        }
    )
    frame.to_csv("votes.csv", index=False)
    expected = command("cluster", "votes.csv", "--no-bound")
    result = bicluster.cluster(frame, no_bound=True)
    assert [result.fields[name] for name in ("matrix", "clustering")] == [
        expected[name] for name in ("matrix", "clustering")
    ]
    frame.loc[700, "user"] = None
    with pytest.raises(ValueError, match="row 701: the row id is empty"):
        bicluster.cluster(frame)


def test_fields_with_the_same_values_lend_no_name():
    frame = pd.DataFrame({"item": [1, 2, 1, 2], "user": [1, 1, 2, 2], "rating": [5, 1, 2, 4]})
    result = bicluster.cluster(frame, row="user", column="item", value="rating")
    assert result.row_clusters.index.identical(pd.Index([1, 2]))


def test_transposing_swaps_the_labels(women):
    result = bicluster.cluster(women, transpose=True)
    assert result.row_clusters.index.identical(women.columns)
    assert result.column_clusters.index.identical(women.index)


def test_rows_that_an_option_leaves_out_are_not_labelled():
    frame = pd.DataFrame(BLOCKS, index=range(10, 22), columns=list("abcdefgh"))
    result = bicluster.cluster(frame, omit_rows=[10, 15])
    assert result.row_clusters.index.tolist() == [11, 12, 13, 14, 16, 17, 18, 19, 20, 21]


@pytest.mark.parametrize(
    "convert",
    [
        np.asfortranarray,
        lambda values: values.astype(">i8"),
        lambda values: values.astype(np.float16),
        lambda values: values > 0,
        lambda values: values.tolist(),
        scipy.sparse.csr_array,
        scipy.sparse.csc_matrix,
        scipy.sparse.coo_array,
        lambda values: pd.DataFrame(values).astype("Int64"),
        lambda values: pd.DataFrame(values).astype(pd.SparseDtype(float, np.nan)),
    ],
)
def test_arrays_of_any_type_and_order(convert):
    result = bicluster.cluster(convert(BLOCKS))
    assert (result.agreements, result.optimal) == (96, True)
    assert result.row_clusters.index.tolist() == list(range(12))


def test_nan_and_masks_are_missing():
    masked = np.ma.masked_array(BLOCKS, np.eye(12, 8))
    for data in (masked, masked.filled(np.nan)):
        assert bicluster.cluster(data).fields["matrix"]["missing"] == 8


@pytest.mark.parametrize("fill", [0.0, np.nan, False])
def test_a_sparse_frame_sends_what_it_stores(fill):
    values = np.where(BLOCKS > 0, type(fill)(1), fill)
    frame = pd.DataFrame(values).astype(pd.SparseDtype(type(fill), fill))
    result = bicluster.cluster(frame)
    assert result.fields["matrix"]["positive"] == 48
    assert result.fields["reading"]["format"] == "SciPy sparse matrix"


def test_sparse_stays_sparse():
    rows, columns = np.indices(BLOCKS.shape).reshape(2, -1)
    # Dense, this would take 320 GB.
    vast = scipy.sparse.coo_array((BLOCKS.ravel(), (rows, columns)), shape=(200_000, 200_000))
    result = bicluster.cluster(vast, no_bound=True, effort=0.01)
    assert (result.agreements, len(result.row_clusters)) == (96, 200_000)


def test_an_anndata_gives_what_its_file_gives(command):
    counts = scipy.sparse.csr_matrix(np.maximum(BLOCKS, 0) * np.arange(1, 9))
    cells = pd.DataFrame({"kind": ["T"] * 6 + ["B"] * 6}, index=[f"c{at}" for at in range(12)])
    data = anndata.AnnData(counts, obs=cells, layers={"flipped": counts[::-1]})
    data.write_h5ad("cells.h5ad")
    result = bicluster.cluster(data)
    expected = command("cluster", "cells.h5ad")
    assert result.fields["clustering"] == expected["clustering"]
    assert result.fields["reading"]["signRule"] == expected["reading"]["signRule"]
    assert result.row_clusters.index.identical(data.obs_names)

    result.save("members.csv")
    assert pd.read_csv("members.csv")["kind"].dropna().tolist() == cells["kind"].tolist()
    flipped = bicluster.cluster(data, layer="flipped")
    assert flipped.row_clusters.iloc[0] == flipped.column_clusters.iloc[-1]


@pytest.mark.parametrize("path", ["southern-women.csv", Path("southern-women.csv")])
def test_a_path(path, women):
    assert bicluster.cluster(path).row_clusters.index.tolist() == women.index.tolist()
