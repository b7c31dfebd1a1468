"""The jobs on which the strategies of each solver are tried, by what the tables call them."""

from dataclasses import replace

from ..bench import Bench
from ..inputs import generated, published
from ..inputs.job import Sheet
from ..program import Case
from .least_box import from_picture
from .roll_jobs import SPACED_ROLL
from .stock import on_sheets

TURNING_ROLL = f"{SPACED_ROLL} --rotate"
SAWN = "--kerf 3 --rotate"
BOARD, SMALL_BOARD = Sheet(2440, 1220), Sheet(1220, 1220)
REMNANTS = Sheet(1000, 1300), Sheet(900, 900)


def public(bench: Bench, instances: dict[str, str], flags: str = "") -> dict[str, Case]:
    """The instances that are named, by set."""
    jobs = (job for name, names in instances.items() for job in bench.jobs(name, names.split()))
    return {f"{job.name} {flags}".strip(): (job, flags) for job in jobs}


def random(size: int, arguments: str, flags: str, stock: tuple[Sheet, ...] = ()) -> Case:
    return replace(generated.job(f"random --size {size} {arguments}"), stock=stock), flags


def squares(size: int, flags: str) -> Case:
    return generated.job(f"consecutive-squares --size {size}"), flags


def on_rolls(bench: Bench) -> dict[str, Case]:
    instances = {
        "c": "c41 c51 c61 c71",
        "bkw": "bkw05 bkw08 bkw12",
        "hopper-n": "n2c n3a n4a n5a n7a",
        "cx": "cx00050 cx00100",
        "2sp": "gcut02 gcut04 gcut08 ngcut09",
        "bwmv": "class03_040_01 class05_100_01 class07_040_03 class08_100_01 class09_040_01 class10_040_01",
        "nice": "nice2 nice5",
        "zdf": "zdf06 zdf09",
    }
    return public(bench, instances) | {
        "5 sizes in 20 copies": random(5, "--copies 20 20", SPACED_ROLL),
        "20 sizes in 10 copies": random(20, "--copies 10 10", SPACED_ROLL),
        "5 sizes in 2,000 copies": random(5, "--copies 2000 2000", TURNING_ROLL),
        "20 sizes in 1,000 copies": random(20, "--copies 1000 1000", SPACED_ROLL),
        "a shop job of 10 sizes": random(10, "--copies 1 4", TURNING_ROLL),
        "a shop job of 30 sizes": random(30, "--copies 1 4", TURNING_ROLL),
        "squares 1 to 27": squares(27, "--width 74"),
    }


def on_cut_and_uneven_rolls(bench: Bench) -> dict[str, Case]:
    def flawed(size: int, length: int, flags: str) -> Case:
        return random(size, f"--sides 80 600 --defects 5 {generated.SHOP_WIDTH} {length}", f"{TURNING_ROLL} {flags}")

    cut = f"{TURNING_ROLL} --max-length 2000"
    return (
        public(bench, {"c": "c41 c71", "hopper-n": "n3a", "bwmv": "class03_040_01 class07_040_01"}, "--guillotine")
        | public(bench, {"bwmv": "class10_100_01"}, "--stages 3")
        | public(bench, {"bwmv": "class05_040_01"}, "--stages 2")
        | {f"{size:,} pieces, cut": random(size, "", cut) for size in (9, 30, 100, 1500, 20_000)}
        | {f"{size} pieces, sawn": random(size, "", f"{TURNING_ROLL} --guillotine") for size in (9, 40)}
        | {
            "12 sizes in many copies, cut": random(12, "--copies 20 90", cut),
            "30 sizes in many copies, two stages": random(30, "--copies 20 400", f"{TURNING_ROLL} --stages 2"),
            "15 sizes in many copies, sawn": random(15, "--copies 10 60", f"{TURNING_ROLL} --guillotine"),
            "30 pieces on long sheets": random(30, "--sides 80 400", f"{TURNING_ROLL} --max-length 5000"),
            "60 pieces, cut and sawn": random(60, "--sides 80 600", f"{cut} --guillotine"),
            "40 pieces, no slivers": random(40, "", f"{TURNING_ROLL} --least-waste 20"),
            "60 pieces, cut, no slivers": random(60, "--sides 80 600", f"{cut} --least-waste 20"),
            "7 pieces, defects": flawed(7, 600, ""),
            "50 pieces, defects": flawed(50, 4300, ""),
            "1,200 pieces, defects": flawed(1200, 100_000, ""),
            "100 pieces, sawn, defects": flawed(100, 8600, "--guillotine"),
            "300 pieces, sawn, defects": flawed(300, 26_000, "--guillotine"),
            "100 pieces, cut, defects": flawed(100, 8600, "--max-length 2000"),
            "a flawed tiling": (generated.job("flawed-tiling --size 100"), ""),
            "a flawed tiling, sawn": (generated.job("flawed-tiling --size 60"), "--guillotine"),
        }
    )


def on_stock(bench: Bench) -> dict[str, Case]:
    def classes(pieces: int, numbers: range, flags: str = "") -> dict[str, Case]:
        names = " ".join(f"class{kind:02}_{pieces:03}_{number:02}" for kind in (3, 5, 7, 8) for number in numbers)
        return {title: (on_sheets(job), flags) for title, (job, _) in public(bench, {"bwmv": names}, flags).items()}

    mixed = {name: f"{name}_31 {name}_42" for name in ("nice100", "path100", "nice300", "path300")}
    boards = (BOARD, SMALL_BOARD)
    return (
        classes(100, range(1, 2))
        | classes(40, range(8, 11), "--rotate")
        | public(bench, {"furniture": "a02 a05 a09 a14 a17"}, "--guillotine")
        | public(bench, {"imahori": "asx bly dvx", "hopper-m": "m2a m3b"} | mixed)
        | {f"{size} parts on remnants": random(size, "--sides 200 900", SAWN, REMNANTS) for size in (6, 8, 10)}
        | {
            "40 parts on two kinds of board": random(40, "", SAWN, boards),
            "25 sizes in a few copies": random(25, "--copies 1 6", SAWN, (BOARD,)),
            "4 sizes in many copies": random(4, "--copies 50 300", SAWN, (BOARD,)),
            "8 sizes in many copies": random(8, "--copies 20 90", SAWN, (BOARD,)),
            "20 sizes in many copies": random(20, "--copies 10 50", SAWN, (BOARD,)),
            "100 parts, no slivers": random(100, "", f"{SAWN} --least-waste 20", boards),
            "60 parts, sheets in order": random(60, "", f"{SAWN} --in-order", (BOARD,)),
            "1,500 parts": random(1500, "", "--rotate", (BOARD,)),
        }
    )


def in_least_boxes(bench: Bench) -> dict[str, Case]:
    def sprites(count: int, side: int) -> Case:
        return random(count, f"--sides 4 {side}", box)

    box = "--width auto"
    sizes = (20, 128), (40, 256), (80, 64), (300, 128), (30_000, 48)
    return (
        {f"squares 1 to {size}": squares(size, box) for size in (18, 23, 27)}
        | {f"{count:,} sprites up to {side}": sprites(count, side) for count, side in sizes}
        | {name: (from_picture(bench, name), box) for name in published.RECTPACK2D}
        | {job.name: (job, f"{box} --rotate") for job in bench.jobs("magnum")}
    )


CASES = {"roll": on_rolls, "sheets": on_cut_and_uneven_rolls, "stock": on_stock, "least_box": in_least_boxes}
