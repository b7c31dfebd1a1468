"""One Bottom-Left pass. The library's own benchmark measures it, and prints a table for each word."""

from collections.abc import Callable

from ..bench import Bench
from ..project import Unavailable, run_tool

MINUTES = {"peer": 1, "speed": 1, "orders": 5, "growth": 5, "memory": 1, "worst": 2}


def only_table(printed: str) -> str:
    """Cargo may run a test harness too, which prints lines of its own."""
    rows = [line for line in printed.splitlines() if line.startswith("|")]
    rules = [row for row in rows if "--" in row and not row.strip("|-: ")]
    if len(rules) != 1:
        raise Unavailable(f"`cargo bench` has printed {len(rules)} tables, and not one")
    return "\n".join(rows) + "\n"


def table_of(word: str) -> Callable[[Bench], str]:
    def measure(bench: Bench) -> str:
        if bench.is_quick:
            raise Unavailable("`cargo bench` has no quick run")
        return only_table(run_tool("cargo", "bench", "--locked", "--package", "stripfit", "--", word))

    return measure
