"""The layouts of the public files. stripfit reads some of them itself, but the pieces must be sorted first.

Each reader takes the name of an instance and the bytes of its file, and raises ValueError if these do not fit.
"""

import json
import struct
from dataclasses import replace
from itertools import islice

from . import published
from .job import Item, Job, Sheet, by_size

#: These files have the height first, while their bounds and ISH's results are for the width first.
TRANSPOSED = {"gcut09", "gcut10", "gcut11", "gcut12"}


class Numbers:
    """Line breaks mean nothing: some files have two pieces on a line."""

    def __init__(self, data: bytes) -> None:
        self.rest = map(int, data.split())

    def take(self, count: int) -> list[int]:
        numbers = list(islice(self.rest, count))
        if len(numbers) < count:
            raise ValueError("it ends too soon")
        return numbers

    def one(self) -> int:
        return self.take(1)[0]

    def rows(self, count: int, length: int) -> list[list[int]]:
        return [self.take(length) for _ in range(count)]


def strip(name: str, data: bytes) -> Job:
    """`W bound` / `n` / `w h`"""
    numbers = Numbers(data)
    width, bound, count = numbers.take(3)
    sizes = numbers.rows(count, 2)
    items = [Item(second, first) if name in TRANSPOSED else Item(first, second) for first, second in sizes]
    return Job(name, by_size(items), width, bound=bound)


def rounded_strip(name: str, data: bytes) -> Job:
    """Some of these files state the bound from before their sizes were rounded."""
    job = strip(name, data)
    return replace(job, bound=job.area_bound)


def strip_of_class(name: str, data: bytes) -> Job:
    """These files state only the area bound. A stronger one is published for each class, as the mean of its files."""
    return replace(strip(name, data), bound=published.CLASS_BOUNDS[class_of(name)])


def class_of(name: str) -> str:
    """The files that share a published bound."""
    return name.rpartition("_")[0] if name.startswith("class") else name


def order(name: str, data: bytes) -> Job:
    """`W H` / `n` / `w h demand`"""
    numbers = Numbers(data)
    width, height, count = numbers.take(3)
    return Job(name, by_size(Item(*row) for row in numbers.rows(count, 3)), stock=[Sheet(width, height)])


def order_with_legend(name: str, data: bytes) -> Job:
    """A legend that ends in a line of stars / the number of instances, which is 1 / an order"""
    _, rest = data.rpartition(b"*")[2].split(maxsplit=1)
    return order(name, rest)


def order_in_json(name: str, data: bytes) -> Job:
    """The JSON of OR-Datasets. stripfit would take its one sheet for a strip."""
    try:
        document = json.loads(data)
        stock = [Sheet(sheet["Length"], sheet["Height"], sheet["Stock"]) for sheet in document["Objects"]]
        items = by_size(Item(item["Length"], item["Height"], item["Demand"]) for item in document["Items"])
    except KeyError as error:
        raise ValueError(f"it lacks {error}") from error
    return Job(name, items, stock=stock)


def hopper_stock(name: str, data: bytes) -> Job:
    """`m` / `W H quantity` / `n` / `w h`"""
    numbers = Numbers(data)
    stock = [Sheet(*row) for row in numbers.rows(numbers.one(), 3)]
    return Job(name, by_size(Item(*row) for row in numbers.rows(numbers.one(), 2)), stock=stock)


def ortmann_stock(name: str, data: bytes) -> Job:
    """`m n` / `W H quantity y x` / `w h y x`, where y and x are places in an optimal layout"""
    numbers = Numbers(data)
    sheets, pieces = numbers.take(2)
    stock = [Sheet(*row[:3]) for row in numbers.rows(sheets, 5)]
    return Job(name, by_size(Item(*row[:2]) for row in numbers.rows(pieces, 4)), stock=stock)


def packed_sizes(name: str, data: bytes) -> Job:
    """Pairs of 16-bit numbers. A glyph may be empty, as the space is."""
    try:
        return Job(name, by_size(Item(*size) for size in struct.iter_unpack("<hh", data) if all(size)))
    except struct.error as error:
        raise ValueError("it ends within a size") from error
