"""Runs the samples in the README and the docs. Cargo runs those in Rust."""

import doctest
import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest
from support import COMMAND, ROOT, run

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r"^```(\w*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)


def run_shell(script):
    """The command is built already, and these tests are what `scripts/test` runs."""
    script = script.replace("cargo run --release --", "stripfit").replace("scripts/test", "")
    environment = {**os.environ, "PATH": f"{Path(COMMAND).parent}{os.pathsep}{os.environ['PATH']}"}
    return subprocess.check_output(["bash", "-euo", "pipefail", "-c", script], text=True, env=environment, timeout=300)


@pytest.mark.parametrize("page", [page for page in PAGES if "```" in page.read_text()], ids=lambda page: page.name)
def test_samples(page, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    printed, names = "", {}
    for language, sample in BLOCK.findall(page.read_text()):
        if language == "sh":
            printed = run_shell(sample)
        elif language == "text":
            assert sample in printed
        elif language == "pycon":
            test = doctest.DocTestParser().get_doctest(sample, names, page.name, str(page), 0)
            assert doctest.DocTestRunner().run(test, clear_globs=False).failed == 0
            names = test.globs
        elif language == "json" and '"placements"' in sample:
            run("render", "-", "-o", "sample.svg", input=sample)
        elif language == "json":
            run("pack", "-", "--effort", 1, input=sample)
        else:
            assert (language, page.name) == ("rust", "rust.md"), "no test runs this sample"


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for path, anchor in re.findall(r"\]\((?!https:)([^)#]*)#?([^)]*)\)", page.read_text()):
        target = page.parent / path if path else page
        assert target.exists()
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text(), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings]
