"""The public sets: where each lies in its repository, and which of its files are used."""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import product
from pathlib import Path
from typing import NamedTuple

from ..project import Unavailable
from . import readers
from .job import Job


class Place(NamedTuple):
    #: On GitHub.
    repository: str
    folder: str

    @property
    def address(self) -> str:
        return f"https://github.com/{self.repository}"


@dataclass(frozen=True)
class PublicSet:
    authors: str
    place: Place
    #: Which files are used, in words.
    subset: str
    #: The file of each instance, by the name that it has here.
    files: dict[str, str]
    #: None for a picture, which a worker measures, and for a file that stripfit reads as it is.
    reader: Callable[[str, bytes], Job] | None

    def path(self, public: Path, name: str) -> Path:
        path = public / self.place.repository.partition("/")[2] / self.place.folder / self.files[name]
        if not path.is_file():
            raise Unavailable(f"{path} is missing. To get it, run `git clone {self.place.address}` in {public}")
        return path

    def job(self, public: Path, name: str) -> Job:
        assert self.reader
        path = self.path(public, name)
        try:
            return self.reader(name, path.read_bytes())
        except ValueError as error:
            raise Unavailable(f"{path} is not laid out as in {self.place.address}: {error}") from error


def up_to(last: int) -> range:
    return range(1, last + 1)


def at_packingsolver(folder: str) -> Place:
    return Place("fontanf/packingsolver", f"data/rectangle_raw/{folder}")


def ortmann(kind: str, pieces: int) -> PublicSet:
    stem = f"{kind}{pieces}"
    files = {
        f"{stem.lower()}_{sizes}{number}": f"{stem}i{sizes}b{number}" for sizes in range(2, 7) for number in up_to(5)
    }
    return PublicSet(
        "Ortmann et al. 2010", at_packingsolver("ortmann2010"), f"`{stem}i*`", files, readers.ortmann_stock
    )


STRIPS = Place("HolyChen/Strip-Packing", "DataOfISH/Other")
#: The files of `c` are named for their numbers of pieces.
C_PIECES = ((16, 17, 16), (25, 25, 25), (28, 29, 28), (49, 49, 49), (73, 73, 73), (97, 97, 97), (196, 197, 196))
#: The 500 files of `bwmv` are numbered through: 50 to a class, and in it ten each of 20, 40, 60, 80 and 100 pieces.
BWMV_FILES = {
    f"class{group:02}_{pieces:03}_{number:02}": f"C_{group}_{50 * (group - 1) + 10 * (pieces // 20 - 1) + number}.txt"
    for group, pieces, number in product(up_to(10), (40, 100), up_to(10))
}

SETS = {
    "c": PublicSet(
        "Hopper and Turton 2001",
        STRIPS,
        "`lw161` to `lw1972`",
        {
            f"c{group}{number}": f"lw{pieces}{number}.txt"
            for group, counts in enumerate(C_PIECES, 1)
            for number, pieces in enumerate(counts, 1)
        },
        readers.strip,
    ),
    "bkw": PublicSet(
        "Burke, Kendall and Whitwell 2004",
        STRIPS,
        "`n1` to `n13`",
        {f"bkw{number:02}": f"n{number}.txt" for number in up_to(13)},
        readers.strip,
    ),
    "hopper-n": PublicSet(
        "Hopper 2000",
        STRIPS,
        "`N1a` to `N7e`",
        {f"n{group}{letter}": f"N{group}{letter}.txt" for group, letter in product(up_to(7), "abcde")},
        readers.strip,
    ),
    "cx": PublicSet(
        "Pinto and Oliveira 2005",
        STRIPS,
        "`50` to `15000`",
        {f"cx{pieces:05}": f"{pieces}.txt" for pieces in (50, 100, 500, 1000, 5000, 10000, 15000)},
        readers.strip,
    ),
    "2sp": PublicSet(
        "Beasley 1985, Christofides and Whitlock 1977, Bengtsson 1982",
        STRIPS,
        "`beng*`, `ngcut*`, `cgcut1` and `2`, `gcut01` to `12`",
        {f"beng{number:02}": f"beng{number:02}.txt" for number in up_to(10)}
        | {f"cgcut{number:02}": f"cgcut{number}.txt" for number in up_to(2)}
        | {f"{kind}{number:02}": f"{kind}{number:02}.txt" for kind, number in product(("gcut", "ngcut"), up_to(12))},
        readers.strip,
    ),
    "bwmv": PublicSet(
        "Berkey and Wang 1987, Martello and Vigo 1998",
        STRIPS,
        "`C_*` with 40 or 100 pieces",
        BWMV_FILES,
        readers.strip_of_class,
    ),
    "nice": PublicSet(
        "Wang and Valenzuela 2001",
        STRIPS,
        "`nice*`",
        {f"nice{number}": f"nice{number}.txt" for number in up_to(6)}
        | {f"nice{size}t_{number:02}": f"nice{number}{size}t.txt.txt" for size, number in product("125", up_to(10))},
        readers.rounded_strip,
    ),
    "zdf": PublicSet(
        "Leung and Zhang 2011",
        STRIPS,
        "`zdf*`",
        {f"zdf{number:02}": f"zdf{number}.txt" for number in up_to(16)},
        readers.strip,
    ),
    "imahori": PublicSet(
        "Imahori et al. 2005",
        at_packingsolver("imahori2005"),
        "those that end in `X` or `Y`",
        {name: name.upper() for name in map("".join, product("abcd", "lsv", "xy"))},
        readers.order,
    ),
    "hopper-m": PublicSet(
        "Hopper and Turton 2001",
        at_packingsolver("hopper2001b"),
        "all",
        {f"m{group}{letter}": f"M{group}{letter}" for group, letter in product(up_to(3), "abcde")},
        readers.hopper_stock,
    ),
    **{f"{kind.lower()}{pieces}": ortmann(kind, pieces) for pieces, kind in product((100, 300), ("Nice", "Path"))},
    **{
        f"glass-{letter.lower()}": PublicSet(
            "Saint-Gobain, for ROADEF/EURO 2018",
            at_packingsolver("roadef2018"),
            f"`{letter}*_batch.csv`, `{letter}*_defects.csv`",
            {f"{letter.lower()}{number:02}": f"{letter}{number}_batch.csv" for number in up_to(count)},
            None,
        )
        for letter, count in (("A", 20), ("B", 15))
    },
    "furniture": PublicSet(
        "Macedo et al. 2010",
        Place("henriquebecker91/phd", "instances/G2CSP/A"),
        "`A1` to `A25`",
        {f"a{number:02}": f"A{number}" for number in up_to(25)},
        readers.order_with_legend,
    ),
    "large": PublicSet(
        "Gardeyn",
        Place("JeroenGar/gdrr-2bp", "examples"),
        "`large_example_input.json`",
        {"large": "large_example_input.json"},
        readers.order_in_json,
    ),
    "magnum": PublicSet(
        "Vondruš",
        Place("mosra/magnum", "src/Magnum/TextureTools/Test/AtlasTestFiles"),
        "`*-glyphs.bin`, `fp-103997718-*.bin`",
        {
            "glyphs_oxygen": "oxygen-glyphs.bin",
            "glyphs_tangut": "noto-serif-tangut-glyphs.bin",
            "textures": "fp-103997718-171030855-textures.bin",
        },
        readers.packed_sizes,
    ),
    "rectpack2d": PublicSet(
        "Team Hypersomnia",
        Place("TeamHypersomnia/rectpack2D", "images"),
        "`atlas_small_color.png`, `atlas_tiny_color.png`",
        {f"rectpack2d_{size}": f"atlas_{size}_color.png" for size in ("small", "tiny")},
        None,
    ),
}
