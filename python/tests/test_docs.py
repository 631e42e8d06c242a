"""Runs the Python examples of the manual, and checks what a "# prints" comment promises."""

from __future__ import annotations

import re

import pytest
from conftest import ROOT


@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_the_examples_print_what_they_promise(page: str, capsys: pytest.CaptureFixture[str]) -> None:
    code = "\n".join(re.findall(r"```python\n(.*?)```", (ROOT / page).read_text(encoding="utf-8"), re.DOTALL))
    promised = re.findall(r"# prints (.*)", code)
    exec(code, {})
    assert promised and capsys.readouterr().out.splitlines() == promised
