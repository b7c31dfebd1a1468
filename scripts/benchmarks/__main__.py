"""Measures the tables of docs/benchmarks.md, and rewrites each on the page as soon as it is done."""

import argparse
import os
import sys
import tempfile
import traceback
from pathlib import Path

from . import page
from .bench import Bench, Table
from .inputs import generated
from .project import PAGE, Unavailable, log
from .tables import TABLES

USAGE = """%(prog)s [options] FOLDER [TABLE...]
       %(prog)s --list
       %(prog)s job KIND [options]   (prints a generated job; see job --help)"""
INTERRUPTED = 130


def parse(words: list[str]) -> argparse.Namespace:
    parser = argparse.ArgumentParser("scripts/benchmark", USAGE, __doc__)
    parser.add_argument("folder", nargs="?", type=Path, metavar="FOLDER", help="holds clones of the public files")
    parser.add_argument("tables", nargs="*", metavar="TABLE", help="by default all")
    parser.add_argument("--list", action="store_true", help="list the tables with their rough durations")
    parser.add_argument("--program", type=Path, metavar="PATH", help="a built stripfit, in place of a release build")
    parser.add_argument("--page", type=Path, metavar="PATH", help="rewrite this copy of the page")
    parser.add_argument("--quick", action="store_true", help="try the tables on few and short runs, and print them")
    arguments = parser.parse_intermixed_args(words)
    if arguments.list:
        return arguments
    if not (arguments.folder and arguments.folder.is_dir()):
        parser.error("name a folder first: the one with the public files, or any for the tables that need none")
    if unknown := [name for name in arguments.tables if name not in TABLES]:
        parser.error(f"there is no table {unknown[0]}; use {', '.join(TABLES)}")
    if arguments.program and not (arguments.program.is_file() and os.access(arguments.program, os.X_OK)):
        parser.error(f"{arguments.program} is no program")
    if arguments.page and not arguments.page.is_file():
        parser.error(f"{arguments.page} is no file; copy {PAGE} there first")
    if arguments.quick and arguments.page and arguments.page.samefile(PAGE):
        parser.error("the figures of a quick run do not belong on the page; name a copy of it")
    return arguments


def renew(table: Table, bench: Bench, target: Path | None) -> None:
    log(f"== {table.name}")
    if target:
        page.check_markers(target, table.name)
    text = table.measure(bench)
    print(f"{table.name}\n\n{text}", flush=True)
    if target:
        page.replace_table(target, table.name, text)


def renew_all(arguments: argparse.Namespace) -> int:
    target = arguments.page or (None if arguments.quick else PAGE)
    program = arguments.program and arguments.program.absolute()
    failures = []
    with tempfile.TemporaryDirectory(prefix="stripfit-benchmark-") as scratch:
        images = target.parent / "images" if target else None
        bench = Bench(arguments.folder.absolute(), Path(scratch), program, images, arguments.quick)
        for name in arguments.tables or TABLES:
            try:
                renew(TABLES[name], bench, target)
            except Unavailable as reason:
                failures.append(name)
                log(f"{name} is not measured: {reason}")
            except Exception:
                # A fault in one table should not cost the rest of a run of hours.
                failures.append(name)
                traceback.print_exc()
    if failures:
        log(f"Not measured, for the reasons above: {' '.join(failures)}")
    return 1 if failures else 0


def main(words: list[str]) -> int:
    if words[:1] == ["job"]:
        print(generated.job(" ".join(words[1:])).to_json())
        return 0
    arguments = parse(words)
    if not arguments.list:
        return renew_all(arguments)
    for table in TABLES.values():
        print(f"{table.name:18}{table.minutes:4} min")
    print(f"{'together':18}{sum(table.minutes for table in TABLES.values()):4} min")
    return 0


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(INTERRUPTED)
