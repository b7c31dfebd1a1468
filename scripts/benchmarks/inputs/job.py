"""A job, as far as the benchmarks need one."""

import json
import math
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple


class Item(NamedTuple):
    width: float
    height: float
    quantity: int = 1


class Sheet(NamedTuple):
    width: int
    height: int
    #: None is no limit.
    quantity: int | None = None


class Rectangle(NamedTuple):
    x: int
    y: int
    width: int
    height: int


@dataclass(frozen=True)
class Job:
    name: str
    items: Sequence[Item]
    width: int | None = None
    stock: Sequence[Sheet] = ()
    defects: Sequence[Rectangle] = ()
    #: The published lower bound on its height.
    bound: float = 0

    @property
    def pieces(self) -> int:
        return sum(item.quantity for item in self.items)

    @property
    def area(self) -> float:
        return sum(map(math.prod, self.items))

    @property
    def area_bound(self) -> int:
        assert self.width, "only a roll has one"
        return math.ceil(self.area / self.width)

    def to_json(self) -> str:
        def record(values: Item | Sheet | Rectangle, default_quantity: int | None = None) -> dict[str, Any]:
            return {
                key: value for key, value in values._asdict().items() if (key, value) != ("quantity", default_quantity)
            }

        document = {
            "width": self.width,
            "stock": [record(sheet) for sheet in self.stock],
            "defects": [record(defect) for defect in self.defects],
            "items": [record(item, default_quantity=1) for item in self.items],
        }
        return json.dumps({key: value for key, value in document.items() if value}, separators=(",", ":"))

    def save(self, path: Path) -> Path:
        path.write_text(self.to_json())
        return path


def by_size(items: Iterable[Item]) -> list[Item]:
    """Sorted, and with equal sizes merged. Some sources list their pieces in the order of an optimal layout."""
    copies: Counter[tuple[float, float]] = Counter()
    for item in items:
        copies[item.width, item.height] += item.quantity
    return [Item(*size, quantity) for size, quantity in sorted(copies.items())]


def gap(height: float, bound: float) -> float:
    """In per cent."""
    return 100 * (height - bound) / bound
