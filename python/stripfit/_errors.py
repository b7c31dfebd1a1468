"""The package's exceptions."""

import json
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

_ProblemFields = tuple[str, str, int | None, str | None, str | None]


@dataclass(frozen=True)
class Problem:
    """One thing that is wrong with the input."""

    #: Such as "bad_value", "missing", "ambiguous", "does_not_fit" or "too_large".
    kind: str
    message: str
    #: The line, the row or the item at fault, counted from 1.
    row: int | None = None
    #: The keyword that is at fault, or else one that would settle the matter.
    setting: str | None = None
    #: The value at fault, as it was written.
    value: str | None = None


class StripfitError(ValueError):
    """Bad input. The message names the place, the value and the mend, and `problems` has the first 25 as data."""

    def __init__(self, *arguments: object) -> None:
        super().__init__(*arguments)
        self.problems = [Problem("bad_value", str(self))]
        #: How far each list was understood, as in `Job.plans`.
        self.plans: list[dict[str, Any]] = []

    def _set_problems(self, problems: Iterable[_ProblemFields], plans: str = "[]") -> None:
        self.problems, self.plans = [Problem(*fields) for fields in problems], json.loads(plans)


class InvalidLayoutError(StripfitError):
    """A layout breaks its job's rules. `faults` has a sentence for each of the first 100 faults."""

    def __init__(self, message: str, faults: Sequence[str] = ()) -> None:
        super().__init__(message)
        self.faults = list(faults)


class InternalError(StripfitError):
    """A bug in stripfit, and no fault of the input."""

    def __init__(self, *arguments: object) -> None:
        super().__init__(*arguments)
        self.problems = [Problem("internal", str(self))]
