"""What a user waits for beside the search: a whole run, reading, NumPy arrays, and the web page."""

from pathlib import Path

from ..bench import Bench
from ..inputs import generated
from ..inputs.job import Job
from ..page import Row, markdown
from .roll_jobs import SHOP_ROLL

MILLION = 1_000_000
ONE_SHEET = "--spacing 3 --stock 1220x2440"
THREE_SHEETS = f"{ONE_SHEET} --stock 2070x2800 --stock 1525x1525:10"
SMALL_ORDER_SIZES = 40
LARGE_ORDER_SIZES, LARGE_ORDER_COPIES = 50, 2000

READ_ROWS = (100_000, MILLION)
#: The title of each format, and the ending of its file.
READ_FORMATS = {"CSV": "csv", "CSV with names": "named.csv", "typed list": "txt", "JSON": "json", "XLSX": "xlsx"}
#: The title of each array, and its decimal places.
ARRAYS = {"whole numbers": 0, "floats with one decimal": 1, "random floats, which must be rounded": None}

WEB_FAMILIES = ("small", "roll")
WEB_PIECES = 20_000


def whole_runs(bench: Bench) -> str:
    def row(title: str, job: Job | Path, flags: str, budget: str = "") -> Row:
        source = job if isinstance(job, Path) else job.save(bench.scratch / "job.json")
        words = f"{flags} {budget or bench.budget(None)}".split()
        usage, _ = bench.program.timed("pack", source, *words, "-o", bench.scratch / "layout.json")
        return [title, f"`{budget}`" if budget else "default", f"{usage.seconds:.1f}", round(usage.megabytes)]

    copies, million = bench.count(LARGE_ORDER_COPIES), bench.count(MILLION)
    small = generated.job(f"random --size {SMALL_ORDER_SIZES} --copies 1 4")
    large = generated.job(f"random --size {LARGE_ORDER_SIZES} --copies {copies} {copies}")
    huge = generated.job(f"random --size {million}").save(bench.scratch / "huge.json")
    rows = [
        row(f"{small.pieces} pieces on stock", small, ONE_SHEET),
        row("the same with three sizes", small, THREE_SHEETS),
        row(f"{large.pieces:,} pieces of {LARGE_ORDER_SIZES} sizes on stock", large, ONE_SHEET),
        row("the same with three sizes and `--rotate`", large, f"{THREE_SHEETS} --rotate"),
        row("a million pieces on stock, `--guillotine`", huge, f"{ONE_SHEET} --guillotine", "--effort 0"),
        row("the same on a roll 1370 wide", huge, f"{SHOP_ROLL} --spacing 3 --guillotine", "--effort 0"),
        row(f"`generate roll --size {million}`", bench.program.generate(f"roll --size {million}"), "", "--order fqw"),
    ]
    return markdown(["job", "budget", "seconds", "peak memory, MB"], rows)


def reading(bench: Bench) -> str:
    def row(count: int) -> Row:
        job = bench.program.generate(f"roll --size {count}")
        files = [bench.scratch / f"list.{ending}" for ending in READ_FORMATS.values()]
        own = [bench.environment.call("native.reading_seconds", job, file) for file in files]
        return [count, *own, *(bench.environment.call("native.pandas_seconds", file) for file in files[:2])]

    titles = ["rows", *READ_FORMATS, "pandas, CSV", "pandas, with names"]
    return markdown(titles, [row(bench.count(count)) for count in READ_ROWS])


def from_numpy(bench: Bench) -> str:
    def row(title: str, decimals: int | None) -> Row:
        return [title, *bench.environment.call("native.array_seconds", bench.count(MILLION), decimals)]

    rows = [row(*array) for array in ARRAYS.items()]
    return markdown(["NumPy array", "converting", '`order="fqw"`', "default search"], rows)


def web_page(bench: Bench) -> str:
    def row(family: str) -> Row:
        job = bench.program.generate(f"{family} --size {bench.count(WEB_PIECES)}")
        first_layout, *frames = bench.environment.call("browser.measure", bench.program.path, job)
        return [f"`{family}`", first_layout, *(round(1000 * seconds) for seconds in frames)]

    titles = ["family", "from Pack to the first layout, s", "dragging, ms a frame", "pointing, ms a frame"]
    return markdown(titles, map(row, WEB_FAMILIES))
