"""Calls the JavaScript that the wheel carries. `src/python/main.ts` is the other end."""

import json
import os
import re
import shutil
import subprocess
import tempfile
import warnings
from collections.abc import Iterable, Mapping
from functools import cache
from pathlib import Path
from typing import Any

OLDEST_NODE = 20
PATIENCE_SECONDS = 5
HOW_TO_GET_NODE = (
    "Install it from https://nodejs.org, or with: conda install --channel conda-forge nodejs"
)


class BiclusterWarning(UserWarning):
    """A guess that could change the answer, or advice on what to try next."""


def warn_of(notices: Iterable[str], depth: int = 2) -> None:
    """The user's own line is `depth` calls above the function that calls this."""
    for notice in notices:
        warnings.warn(notice, BiclusterWarning, stacklevel=depth + 2)


def command_for(script: str) -> list[str]:
    node = shutil.which("node")
    if node is None:
        raise RuntimeError(
            f"bicluster needs Node.js {OLDEST_NODE} or later, and there is none on the PATH. "
            + HOW_TO_GET_NODE
        )
    _require_recent(node)
    return [node, str(Path(__file__).parent / "dist" / script)]


@cache
def _require_recent(node: str) -> None:
    version = subprocess.run([node, "--version"], capture_output=True, text=True).stdout.strip()
    major = re.match(r"v(\d+)", version)
    if not major or int(major[1]) < OLDEST_NODE:
        raise RuntimeError(
            f"bicluster needs Node.js {OLDEST_NODE} or later, and {node} is {version or 'broken'}. "
            + HOW_TO_GET_NODE
        )


def ask(request: Mapping[str, object], scratch: Path) -> dict[str, Any]:
    """Runs one request in a process of its own, which never outlives the call.

    `scratch` is the call's temporary folder, of which messages say nothing.
    """
    with tempfile.TemporaryFile() as errors:
        pipe = subprocess.PIPE
        process = subprocess.Popen(command_for("python.js"), stdin=pipe, stdout=pipe, stderr=errors)
        assert process.stdin is not None and process.stdout is not None
        try:
            process.stdin.write(json.dumps(request).encode() + b"\n")
            process.stdin.flush()
            line = process.stdout.readline()
        finally:
            _end(process)
        if not line.endswith(b"\n"):
            errors.seek(0)
            said = errors.read().decode(errors="replace").strip()
            raise RuntimeError(f"Node.js ended with code {process.returncode}. {said}")
    prefix = json.dumps(f"{scratch}{os.sep}", ensure_ascii=False)[1:-1]
    reply: dict[str, Any] = json.loads(line.decode().replace(prefix, ""))
    if "failure" in reply:
        kind, message = reply["failure"]["kind"], reply["failure"]["message"]
        raise ValueError(message) if kind == "input" else RuntimeError(message)
    return reply


def _end(process: "subprocess.Popen[bytes]") -> None:
    """At the end of its input the process stops, and removes any half-written file."""
    try:
        process.communicate(timeout=PATIENCE_SECONDS)
    except subprocess.TimeoutExpired:
        pass
    finally:
        process.kill()
        process.wait()
