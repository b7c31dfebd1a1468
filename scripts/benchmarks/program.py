"""Runs the command `stripfit`, and reads what it says."""

import json
import os
import re
import subprocess
import sys
from collections.abc import Iterable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, replace
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, NamedTuple

from .inputs.job import Job
from .project import Unavailable, log

STOPWATCH = Path(__file__).with_name("stopwatch.py")
LOGGED_LAYOUT = re.compile(r"^ *([\d.]+)s .* width=([\d.]+) length=([\d.]+)", re.MULTILINE)
LOGGED_STRATEGY = re.compile(r"total of \w+\.(\w+):")

#: A job, and its flags.
Case = tuple[Job, str]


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
    #: These two only with `--verbose`.
    steps: list[Step]
    strategies: set[str]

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

    @property
    def objective(self) -> float:
        """The cost on stock, and else the area of the roll or the box."""
        return float(self.layout["width"] * self.height if "width" in self.layout else self.layout["cost"])

    @property
    def patterns(self) -> int:
        return len(self.layout["patterns"])

    @property
    def largest_offcut(self) -> float:
        """In per cent of the largest sheet."""
        offcut = max((each["width"] * each["height"] for each in self.layout.get("offcuts", [])), default=0)
        return float(100 * offcut / max(each["width"] * each["height"] for each in self.layout["job"]["stock"]))


def logged_steps(messages: str) -> list[Step]:
    return [Step(*map(float, numbers)) for numbers in LOGGED_LAYOUT.findall(messages)]


@dataclass(frozen=True)
class Program:
    path: Path
    scratch: Path

    def output(self, *arguments: str | Path) -> str:
        return checked([self.path, *arguments]).stdout

    def timed(self, *arguments: str | Path) -> tuple[Usage, str]:
        """What a run takes from start to end, and its messages."""
        process = checked([sys.executable, "-I", "-S", STOPWATCH, self.path, *arguments])
        seconds, peak = map(float, process.stdout.split())
        return Usage(seconds, peak / 1e6), process.stderr

    def generate(self, arguments: str) -> Path:
        """The job of `stripfit generate`, in a file whose name tells the log which it is."""
        path = self.scratch / f"generate {arguments}.json"
        self.output("generate", *arguments.split(), "-o", path)
        return path

    def pack(self, job: Job | Path, flags: str) -> Result:
        source = job if isinstance(job, Path) else job.save(self.scratch / "job.json")
        output = self.scratch / "layout.json"
        usage, messages = self.timed("pack", source, *flags.split(), "-o", output)
        result = Result(
            json.loads(output.read_bytes()), usage, logged_steps(messages), set(LOGGED_STRATEGY.findall(messages))
        )
        if "--verbose" in flags and "width" in result.layout and not result.steps:
            raise Unavailable("the log of `stripfit pack --verbose` has no line with a time, a width and a length")
        outcome = f"length {result.height:.10g}, proven gap {result.proven_gap:.2f} %, {usage.seconds:.2f} s"
        log(" ".join([f"{job.name}: pack", *flags.split()]) + f": {outcome}")
        return result

    def pack_all(self, cases: Iterable[Case]) -> list[Result]:
        """Side by side with a thread each, which changes no layout of a fixed effort."""

        def pack(case: Case) -> Result:
            with TemporaryDirectory(dir=self.scratch) as scratch:
                return replace(self, scratch=Path(scratch)).pack(case[0], f"{case[1]} --threads 1")

        with ThreadPoolExecutor(os.cpu_count()) as pool:
            return list(pool.map(pack, cases))

    def strategies(self, solver: str) -> list[str]:
        """The refusal of an unknown name lists them all."""
        refusal = completed([self.path, "pack", self.generate("example"), "--parameters", "unknown=0"]).stderr
        return re.findall(rf"\b{solver}\.(\w+)", refusal)


def completed(command: list[str | Path]) -> subprocess.CompletedProcess[str]:
    return subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, text=True)


def checked(command: list[str | Path]) -> subprocess.CompletedProcess[str]:
    process = completed(command)
    if process.returncode != 0:
        raise Unavailable(f"stripfit has failed: {process.stderr.strip()}")
    return process
