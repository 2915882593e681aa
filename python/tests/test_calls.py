import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import numpy as np
import pandas as pd
import psutil
import pytest
from sklearn.base import clone
from sklearn.datasets import make_biclusters
from sklearn.metrics import consensus_score

import bicluster


def test_it_is_the_installed_wheel_that_runs(root):
    assert root not in Path(bicluster.__file__).parents
    assert (Path(bicluster.__file__).parent / "py.typed").exists()


def test_groups_gives_profiles_and_evidence():
    senate = pd.read_csv("senate-109.csv", index_col=0)
    result = bicluster.groups(senate, column_info="senate-109-votes.csv")
    assert result.evidence["verdict"] == "clear"
    favoured = result.profiles.query("group == 1 and relation == 'favours'").iloc[0]
    assert favoured["id"] in senate.columns
    assert favoured["inside_mean"] > favoured["rest_mean"]
    assert favoured["inside_entries"] <= (result.row_clusters == 1).sum()


def test_modularity_is_barbers(women):
    result = bicluster.cluster(women > 0, objective="modularity")
    links = women.to_numpy()
    excess = links - np.outer(links.sum(1), links.sum(0)) / links.sum()
    rows, columns = result.row_clusters.to_numpy(), result.column_clusters.to_numpy()
    together = (rows[:, None] == columns) & (columns > 0)
    assert result.modularity == pytest.approx(excess[together].sum() / links.sum())
    assert result.modularity <= result.modularity_bound


def test_score_takes_series_in_any_order_lists_and_results(women):
    found = bicluster.cluster(women)
    rows, columns = found.row_clusters, found.column_clusters
    for scored in (
        bicluster.score(women, rows[::-1].replace(0, np.nan), columns[::-1]),
        bicluster.score(women, rows.tolist(), columns.to_numpy()),
        bicluster.score(women, clusters=found),
        bicluster.cluster(women, start=[found], effort=0.01),
    ):
        assert scored.agreements == found.agreements <= scored.upper_bound


def test_options_take_tables_and_paths_from_the_working_folder(women):
    titles = pd.Series([f"Miss {name}" for name in women.index], women.index, name="title")
    bicluster.cluster(women, row_info=titles, out="members.csv")
    assert pd.read_csv("members.csv")["title"].dropna().tolist() == titles.tolist()


def test_a_result_draws_and_saves_itself(women):
    result = bicluster.cluster(women)
    bundle = result._repr_mimebundle_()
    assert set(bundle) == {"text/html", "image/png", "text/plain"}
    assert f"{result.agreements} agreements" in repr(result)
    for name, start in [("a.png", b"\x89PNG"), ("a.html", b"<!DOCTYPE"), ("a.json", b"{")]:
        result.save(name)
        assert Path(name).read_bytes().startswith(start)
    with pytest.raises(ValueError, match="ends in"):
        result.save("a.doc")


def test_a_figure_takes_the_options_of_export(women):
    result = bicluster.cluster(women)
    result.save("a.svg", width="89mm", title="Natchez", group_names=["Old guard"])
    figure = Path("a.svg").read_text(encoding="utf-8")
    assert "Natchez" in figure and "Old guard" in figure
    result.save("a.pdf", width="5in", height="4in")
    assert b"/MediaBox [0 0 360 288]" in Path("a.pdf").read_bytes()
    with pytest.raises(ValueError, match="--dpi is for a"):
        result.save("a.pdf", dpi=300)


def test_saving_never_replaces_the_data():
    result = bicluster.cluster("southern-women.csv", no_bound=True)
    with pytest.raises(ValueError, match="was read as input"):
        result.save("southern-women.csv")


def test_notices_become_warnings_at_the_callers_line(women):
    with pytest.warns(bicluster.BiclusterWarning, match="Set aside as text") as caught:
        bicluster.cluster(women.assign(town="Natchez"))
    assert caught[0].filename == __file__


@pytest.mark.parametrize(
    ("data", "options", "message"),
    [
        ("absent.csv", {}, "There is no file absent.csv"),
        (np.eye(3), {"k": 0}, "--k takes a whole number"),
        (np.eye(3), {"k": float("nan")}, "--k takes a whole number"),
        (np.eye(3), {"no_bund": True}, r"no option no_bund\. Did you mean no_bound\?"),
        (np.eye(3), {"rank": 2}, "does not apply to best"),
        (np.ones(3), {}, r"not an array of shape \(3,\)"),
        (np.eye(3), {"start": pd.Series([1, 2, 3])}, r"^start\.csv needs a header"),
        (np.eye(3) * 1j, {}, "real numbers"),
        (np.empty((0, 3)), {}, "no rows"),
        (pd.DataFrame(), {}, "DataFrame"),
        (np.array([[1, np.inf]]), {"weighted": True}, "(?i)infinit"),
    ],
)
def test_bad_input_is_a_value_error(data, options, message):
    with pytest.raises(ValueError, match=message):
        bicluster.cluster(data, **options)


def test_without_node_it_says_how_to_get_it(monkeypatch, folder):
    monkeypatch.setenv("PATH", str(folder))
    with pytest.raises(RuntimeError, match=r"needs Node\.js 20.*nodejs\.org"):
        bicluster.cluster(np.eye(3))


@pytest.mark.parametrize("whom", ["python alone, as Jupyter does", "its group, as a terminal does"])
def test_ctrl_c_leaves_no_process_or_file(whom, tmp_path):
    scratch = tmp_path / "scratch"
    scratch.mkdir()
    code = (
        "import bicluster, numpy, signal; signal.signal(2, signal.default_int_handler);"
        "bicluster.cluster(numpy.random.default_rng(1).normal(size=(200, 200)), time=1000)"
    )
    environment = {**os.environ, "TMPDIR": str(scratch)}
    python = psutil.Popen(
        [sys.executable, "-c", code], env=environment, stderr=subprocess.PIPE, process_group=0
    )
    while not (busy := [one for one in python.children() if one.cpu_times().user > 0.5]):
        assert python.poll() is None
        time.sleep(0.1)
    assert any(scratch.iterdir())
    (os.killpg if "group" in whom else os.kill)(python.pid, signal.SIGINT)
    assert b"KeyboardInterrupt" in python.communicate(timeout=60)[1]
    assert not busy[0].is_running()
    assert not any(scratch.iterdir())


@pytest.mark.parametrize("objective", [None, "contrast"])
def test_the_estimator_recovers_scikit_learns_planted_biclusters(objective):
    data, rows, columns = make_biclusters((60, 45), 3, noise=2, minval=40, random_state=0)
    model = clone(bicluster.Biclustering(objective=objective, random_state=1)).fit(data)
    assert consensus_score(model.biclusters_, (rows, columns)) == 1
    assert sorted({*model.row_labels_}) == sorted({*model.column_labels_}) == [0, 1, 2]
    assert model.get_submatrix(0, data).shape == model.get_shape(0)
    assert model.n_features_in_ == 45
