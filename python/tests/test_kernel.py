"""The Jupyter kernel, driven by Jupyter's own client and tools."""

import json
import shutil
import subprocess
import sys
from pathlib import Path

import jupyter_kernel_test
import nbformat
import psutil
import pytest
from jupyter_client.manager import KernelManager
from jupyter_client.session import Session

REPORT = "application/vnd.bicluster.report.v1+json"
PATIENCE = 120


class TestConformance(jupyter_kernel_test.KernelTests):
    """Its samples for what this language lacks, such as printing and a pager, are left out."""

    kernel_name = language_name = "bicluster"
    file_extension = ".bicluster"
    completion_samples = (
        {"text": "clu", "matches": ["cluster"]},
        {"text": "cluster t --method b", "matches": ["best", "bilinear"]},
    )
    complete_code_samples = ("cluster t.csv --k 3",)
    invalid_code_samples = ("cluster t.csv --k",)
    code_generate_error = "clutser t.csv"
    code_inspect_sample = "cluster"
    code_display_data = ({"code": "help", "mime": "text/plain"},)
    test_execute_stdout = test_execute_stderr = test_execute_result = None
    test_pager = test_history = test_clear_output = None


@pytest.fixture
def kernel(request):
    manager = KernelManager(kernel_name="bicluster", transport=getattr(request, "param", "tcp"))
    manager.start_kernel()
    client = manager.client()
    client.start_channels()
    client.wait_for_ready(PATIENCE)
    yield manager, client
    client.stop_channels()
    manager.shutdown_kernel()


def run(client, code, watch=lambda data: None):
    """The reply, and the data of each display in the order sent."""
    shown = []

    def hook(message):
        if "data" in message["content"]:
            shown.append(message["content"]["data"])
            watch(shown[-1])

    return client.execute_interactive(code, output_hook=hook, timeout=PATIENCE)["content"], shown


def test_progress_and_an_interrupt_that_keeps_the_best_answer(kernel):
    manager, client = kernel
    seen = []

    def interrupt_the_search(data):
        if not seen and data["text/plain"].startswith("Searching… 1"):
            seen.append(manager.interrupt_kernel())

    reply, shown = run(client, "r = cluster senate-109.csv --time 100", interrupt_the_search)
    assert reply["ename"] == "Interrupted"
    clustering = shown[-1][REPORT]["summary"]["clustering"]
    assert clustering["interrupted"] and clustering["agreements"] > 30_000
    assert run(client, "export r --out r.csv")[0]["status"] == "ok"


@pytest.mark.parametrize("kernel", ["tcp", "ipc"], indirect=True)
def test_a_restart_forgets_the_names(kernel):
    manager, client = kernel
    run(client, "women = load southern-women.csv")
    about = client.inspect("cluster women", reply=True, timeout=PATIENCE)["content"]
    assert about["data"]["text/plain"] == "women: matrix, 18 × 14"
    process = manager.provisioner.process
    manager.restart_kernel()
    assert process.returncode == 0
    client.wait_for_ready(PATIENCE)
    assert "Nothing is named women" in run(client, "cluster women")[0]["evalue"]


def test_completion_counts_code_points_and_quotes_paths(kernel):
    Path("my votes.csv").touch()
    code = "# 🗳🗳\ncluster my"
    reply = kernel[1].complete(code, reply=True, timeout=PATIENCE)["content"]
    assert reply["matches"] == ["'my votes.csv'"]
    assert code[reply["cursor_start"] : reply["cursor_end"]] == "my"


def test_an_error_names_its_line_and_aborts_the_cells_behind_it(kernel):
    client = kernel[1]
    client.execute("load southern-women.csv\nload absent.csv")
    client.execute("help")
    failed, aborted = (client.get_shell_msg(timeout=PATIENCE)["content"] for _ in range(2))
    assert failed["evalue"].startswith("Line 2: There is no file absent.csv")
    assert aborted["status"] == "aborted"
    assert run(client, "help")[0]["status"] == "ok"


def test_a_message_with_a_wrong_signature_or_sent_again_does_not_run(kernel):
    client = kernel[1]
    socket = client.shell_channel.socket

    def frames(session, name):
        content = {"code": f"generate --rows 6 --columns 6 --out {name}"}
        return session.serialize(session.msg("execute_request", content))

    genuine = frames(client.session, "genuine.csv")
    socket.send_multipart(genuine)
    client.get_shell_msg(timeout=PATIENCE)
    Path("genuine.csv").unlink()
    socket.send_multipart(genuine)
    socket.send_multipart(frames(Session(key=b"another key"), "forged.csv"))
    socket.send_multipart(frames(Session(key=b""), "unsigned.csv"))
    socket.send_multipart([b"not", b"a message"])
    assert run(client, "help")[0]["execution_count"] == 2
    assert not any(Path(f"{name}.csv").exists() for name in ("genuine", "forged", "unsigned"))


def test_it_listens_only_where_its_connection_file_says(kernel):
    manager, client = kernel
    sockets = psutil.Process(manager.provisioner.process.pid).net_connections("inet")
    listening = {tuple(one.laddr) for one in sockets if one.status == psutil.CONN_LISTEN}
    assert listening == {("127.0.0.1", port) for port in manager.ports}
    assert client.hb_channel.is_beating()


def test_install_takes_a_prefix(folder):
    install = [sys.executable, "-m", "bicluster", "kernel", "install", "--prefix", "env"]
    subprocess.run(install, check=True)
    spec = json.loads((folder / "env/share/jupyter/kernels/bicluster/kernel.json").read_text())
    assert (spec["language"], spec["argv"][-1]) == ("bicluster", "{connection_file}")
    assert subprocess.run([*install, "--user"]).returncode == 2


def test_nbconvert_runs_an_old_notebook_that_names_no_kernel(root, monkeypatch):
    monkeypatch.setenv("JUPYTER_PATH", f"{sys.base_prefix}/share/jupyter")  # For its templates.
    old = json.loads((root / "test/fixtures/v1/notebook.ipynb").read_text("utf-8"))
    assert "kernelspec" not in old["metadata"]
    shutil.copytree(root / "test/fixtures/v1", ".", dirs_exist_ok=True)
    convert = ["--execute", "--ExecutePreprocessor.kernel_name=bicluster", "--to", "html"]
    subprocess.run([sys.executable, "-m", "nbconvert", *convert, "notebook.ipynb"], check=True)
    assert "DecompressionStream" in Path("notebook.html").read_text("utf-8")


def test_nbconvert_runs_getting_started():
    convert = ["nbconvert", "--execute", "--to", "notebook", "--inplace", "getting-started.ipynb"]
    subprocess.run([sys.executable, "-m", *convert], check=True, timeout=5 * PATIENCE)
    notebook = nbformat.read("getting-started.ipynb", 4)
    nbformat.validate(notebook)
    cells = [cell for cell in notebook.cells if cell.cell_type == "code"]
    kinds = [[set(output.data) for output in cell.outputs] for cell in cells]
    assert kinds == [[{REPORT, "text/html", "image/png", "text/plain"}]] * len(cells)
