"""The package's exceptions."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace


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

    def _set_problems(self, problems: Iterable[tuple[str, str, int | None, str | None, str | None]]) -> None:
        self.problems = [Problem(*fields) for fields in problems]

    def _reword(self, reword: Callable[[Problem], str]) -> None:
        """For what only Python knows about the input."""
        whole = str(self)
        for index, problem in enumerate(self.problems):
            self.problems[index] = replace(problem, message=reword(problem))
            whole = whole.replace(problem.message, self.problems[index].message)
        self.args = (whole,)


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
