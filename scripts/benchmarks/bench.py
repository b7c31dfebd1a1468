"""What a table is measured with, and how much smaller a quick run is."""

from collections.abc import Callable, Sequence
from functools import cached_property
from pathlib import Path
from typing import NamedTuple, TypeVar

from .environment import Environment
from .inputs.job import Job
from .inputs.sets import SETS
from .program import Program
from .project import ROOT, build

Member = TypeVar("Member")

#: A quick run divides time limits and large counts by this.
QUICK_DIVISOR = 100
QUICK_EFFORT = 5
#: It takes so many members of each list of jobs.
QUICK_SAMPLE = 2


class Bench:
    def __init__(self, public: Path, scratch: Path, program: Path | None, images: Path | None, is_quick: bool) -> None:
        self.public = public
        self.scratch = scratch
        self.given_program = program
        #: Where a plot goes, if anywhere.
        self.images = images
        self.is_quick = is_quick
        self.environment = Environment(scratch)

    @cached_property
    def program(self) -> Program:
        manifest = ROOT / "crates" / "stripfit-cli" / "Cargo.toml"
        return Program(self.given_program or build(manifest, ROOT / "target", "stripfit"), self.scratch)

    def jobs(self, set_name: str, names: Sequence[str] = ()) -> list[Job]:
        """A public set, or the instances of it that are named."""
        public_set = SETS[set_name]
        return [public_set.job(self.public, name) for name in self.sample(names or list(public_set.files))]

    def sample(self, members: Sequence[Member]) -> Sequence[Member]:
        return members[:QUICK_SAMPLE] if self.is_quick else members

    def seconds(self, seconds: float) -> float:
        return seconds / QUICK_DIVISOR if self.is_quick else seconds

    def count(self, count: int) -> int:
        return max(1, count // QUICK_DIVISOR) if self.is_quick else count

    def budget(self, seconds: float | None) -> str:
        """The flag for a time limit, or without one for the default effort."""
        if seconds is None:
            return f"--effort {QUICK_EFFORT}" if self.is_quick else ""
        return f"--time-limit {self.seconds(seconds):g}"


class Table(NamedTuple):
    #: As on the command line and in the page's markers.
    name: str
    #: Roughly, on two cores and without the set-up.
    minutes: int
    #: Gives the Markdown.
    measure: Callable[[Bench], str]
