"""The tests import the wheel, which `npm test` has installed in an environment of its own."""

import json
import os
import shutil
import subprocess
import sys
import warnings
from pathlib import Path

import pandas as pd
import pytest

import bicluster

ROOT = Path(__file__).parents[2]


@pytest.fixture(scope="session")
def root():
    return ROOT


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    """Each test starts in a copy of the samples."""
    place = tmp_path / "sämples here"
    shutil.copytree(ROOT / "samples", place)
    monkeypatch.chdir(place)
    warnings.simplefilter("ignore", bicluster.BiclusterWarning)
    return place


@pytest.fixture(scope="session", autouse=True)
def jupyter_home(tmp_path_factory):
    """Registers the kernel where only these tests see it."""
    home = tmp_path_factory.mktemp("jupyter")
    with pytest.MonkeyPatch.context() as patch:
        for name in ("DATA", "CONFIG", "RUNTIME"):
            patch.setenv(f"JUPYTER_{name}_DIR", str(home / name.lower()))
        patch.setenv("IPYTHONDIR", str(home / "ipython"))
        install = [sys.executable, "-m", "bicluster", "kernel", "install", "--user"]
        subprocess.run(install, check=True)
        yield home


@pytest.fixture
def women():
    return pd.read_csv("southern-women.csv", index_col=0)


@pytest.fixture
def command():
    """The result JSON of the terminal's command."""

    def run(*words):
        line = [sys.executable, "-m", "bicluster", *words, "--json"]
        return json.loads(subprocess.run(line, check=True, capture_output=True).stdout)

    return run


@pytest.fixture
def r():
    """Runs R with the wheel's file and a matrix `web`, and gives what it printed."""
    shutil.copy(Path(bicluster.__file__).parent / "bicluster.R", ".")
    start = f"""
        source("bicluster.R")
        options(bicluster.command = c("{sys.executable}", "-m", "bicluster"))
        web <- as.matrix(read.csv("southern-women.csv", row.names = 1, check.names = FALSE))
    """

    def run(code):
        Path("test.R").write_text(start + code, encoding="utf-8")
        rscript = Path(sys.base_prefix) / "bin" / "Rscript"
        environment = {**os.environ, "LC_ALL": "C.UTF-8"}
        done = subprocess.run([rscript, "test.R"], capture_output=True, text=True, env=environment)
        assert done.returncode == 0, done.stderr
        return done.stdout

    return run
