"""Runs the command `stripfit`, and reads what it says."""

import json
import os
import re
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

from .inputs.job import Job
from .project import Unavailable, log

STOPWATCH = Path(__file__).with_name("stopwatch.py")
TUNING = "STRIPFIT_TUNING"
LOGGED_LAYOUT = re.compile(r"^ *([\d.]+)s .* width=([\d.]+) length=([\d.]+)", re.MULTILINE)


class Step(NamedTuple):
    """The best layout on a roll, so long after the start."""

    seconds: float
    width: float
    height: float


class Usage(NamedTuple):
    seconds: float
    megabytes: float


@dataclass(frozen=True)
class Result:
    #: As in docs/formats.md.
    layout: dict[str, Any]
    usage: Usage
    #: Only with `--verbose`.
    steps: list[Step]

    @property
    def height(self) -> float:
        return float(self.layout["height"])

    @property
    def is_optimal(self) -> bool:
        return bool(self.layout["optimal"])

    @property
    def proven_gap(self) -> float:
        """In per cent."""
        return 100 * float(self.layout["gap"])

    @property
    def sheets(self) -> int:
        return len(self.layout["sheets"])


def logged_steps(messages: str) -> list[Step]:
    return [Step(*map(float, numbers)) for numbers in LOGGED_LAYOUT.findall(messages)]


@dataclass(frozen=True)
class Program:
    path: Path
    scratch: Path

    def output(self, *arguments: str | Path) -> str:
        return checked([self.path, *arguments]).stdout

    def timed(self, *arguments: str | Path, tuning: str = "") -> tuple[Usage, str]:
        """What a run takes from start to end, and its messages."""
        process = checked([sys.executable, "-I", "-S", STOPWATCH, self.path, *arguments], tuning)
        seconds, peak = map(float, process.stdout.split())
        return Usage(seconds, peak / 1e6), process.stderr

    def generate(self, arguments: str) -> Path:
        """The job of `stripfit generate`, in a file whose name tells the log which it is."""
        path = self.scratch / f"generate {arguments}.json"
        self.output("generate", *arguments.split(), "-o", path)
        return path

    def pack(self, job: Job | Path, flags: str, tuning: str = "") -> Result:
        source = job if isinstance(job, Path) else job.save(self.scratch / "job.json")
        output = self.scratch / "layout.json"
        usage, messages = self.timed("pack", source, *flags.split(), "-o", output, tuning=tuning)
        result = Result(json.loads(output.read_bytes()), usage, logged_steps(messages))
        if "--verbose" in flags and not result.steps:
            raise Unavailable("the log of `stripfit pack --verbose` has no line with a time, a width and a length")
        outcome = f"length {result.height:.10g}, proven gap {result.proven_gap:.2f} %, {usage.seconds:.2f} s"
        log(" ".join([f"{job.name}: pack", *flags.split(), *tuning.split()]) + f": {outcome}")
        return result

    def tuned_names(self) -> list[str]:
        """The refusal of an unknown name lists them all."""
        refusal = completed([self.path, "pack", self.generate("example")], "unknown=0").stderr
        return re.findall(r"\b\w+\.\w+", refusal.partition("; use ")[2])


def completed(command: list[str | Path], tuning: str) -> subprocess.CompletedProcess[str]:
    """Any tuning of the caller's is set aside, since the figures are those of the defaults."""
    environment = {**os.environ, TUNING: tuning}
    return subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, text=True, env=environment)


def checked(command: list[str | Path], tuning: str = "") -> subprocess.CompletedProcess[str]:
    process = completed(command, tuning)
    if process.returncode != 0:
        raise Unavailable(f"stripfit has failed: {process.stderr.strip()}")
    return process
