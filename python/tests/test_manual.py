"""The examples in the manual's pages on Python and R run from top to bottom."""

import re
from pathlib import Path


def examples(page, language):
    blocks = re.findall(rf"^```{language}\n(.*?)^```", page.read_text("utf-8"), re.M | re.S)
    return "\n".join(blocks)


def test_python(root):
    names = {}
    exec(examples(root / "docs/python.md", "python"), names)
    assert names["again"].agreements == names["finer"].agreements
    assert Path("blocs.pdf").exists()


def test_r(root, r):
    printed = r(examples(root / "docs/r.md", "r"))
    assert "Evelyn Jefferson" in printed and '"clear"' in printed
    assert Path("modules.pdf").exists()
