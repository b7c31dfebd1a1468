"""Where things are in the project, and how its tools are run."""

import shlex
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PAGE = ROOT / "docs" / "benchmarks.md"
#: What is built or installed for the benchmarks alone.
BUILD_FOLDER = ROOT / "target" / "benchmarks"


class Unavailable(Exception):
    """One table cannot be measured. The others still can."""


def log(text: str) -> None:
    print(text, file=sys.stderr, flush=True)


def run_tool(*command: str | Path, folder: Path = ROOT, given: str = "", timeout: float | None = None) -> str:
    """What a command prints. Its messages go to the terminal."""
    words = list(map(str, command))
    try:
        return subprocess.check_output(words, cwd=folder, input=given, text=True, timeout=timeout)
    except OSError as error:
        raise Unavailable(f"{words[0]} cannot be run: {error.strerror}") from error
    except subprocess.CalledProcessError as error:
        raise Unavailable(f"`{shlex.join(words)}` has failed") from error


def build(manifest: Path, target: Path, program: str) -> Path:
    run_tool("cargo", "build", "--release", "--locked", "--manifest-path", manifest, "--target-dir", target)
    return target / "release" / program
