"""PyPI's rectangle-packer, which looks for a least box."""

import rpack


def pack(sizes: list[list[int]]) -> list[list[int]]:
    """x, y, width and height for each piece."""
    return [[*corner, *size] for corner, size in zip(rpack.pack(list(map(tuple, sizes))), sizes, strict=True)]
