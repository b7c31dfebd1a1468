"""A virtual environment in which the functions of `workers` run."""

import json
import sys
from pathlib import Path
from typing import Any

from .project import BUILD_FOLDER, ROOT, Unavailable, log, run_tool

FOLDER = BUILD_FOLDER / f"python{sys.version_info.major}.{sys.version_info.minor}"
PYTHON = FOLDER / "bin" / "python"

PEER_VERSIONS = {"packingsolver": "0.1.1412", "rectangle-packer": "2.1.1", "rectpack": "0.2.2", "spyrrow": "0.10.0"}
PYTHON_FOR_PACKINGSOLVER = (3, 12)
#: What each module of `workers` needs from pip.
PACKAGES = {
    "box_packer": ["rectangle-packer"],
    "browser": ["playwright"],
    "native": ["numpy", "openpyxl", "pandas", str(ROOT)],
    "packers": ["packingsolver", "rectpack", "spyrrow"],
    "photos": ["numpy", "pillow"],
    "sprites": ["pillow"],
}


class Environment:
    def __init__(self, scratch: Path) -> None:
        self.answer = scratch / "answer.json"
        self.prepared: set[str] = set()

    def prepare(self, module: str) -> None:
        """Only what a table needs is installed, so that one package that is not to be had stops no other table."""
        if module in self.prepared:
            return
        names = PACKAGES[module]
        if "packingsolver" in names and sys.version_info < PYTHON_FOR_PACKINGSOLVER:
            raise Unavailable("packingsolver needs Python 3.12 or later; name one in the variable PYTHON")
        if not PYTHON.with_name("pip").exists():
            run_tool(sys.executable, "-m", "venv", "--clear", FOLDER)
        packages = [f"{name}=={PEER_VERSIONS[name]}" if name in PEER_VERSIONS else name for name in names]
        log(f"Installing {', '.join(packages)}")
        run_tool(PYTHON, "-m", "pip", "install", "--quiet", "--disable-pip-version-check", *packages)
        self.prepared.add(module)

    def call(self, function: str, *arguments: object, timeout: float | None = None) -> Any:
        """Calls a function such as `sprites.draw`. Values go both ways as JSON, and paths as strings."""
        self.prepare(function.partition(".")[0])
        command = (PYTHON, "-m", "benchmarks.workers", function, self.answer)
        run_tool(*command, folder=ROOT / "scripts", given=json.dumps(arguments, default=str), timeout=timeout)
        return json.loads(self.answer.read_bytes())
