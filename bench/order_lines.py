#!/usr/bin/env python3
"""Measures how fast demand.csv streams, with Python's csv module beside it.

    bench/order_lines.py [--lines N]

Each file holds seeded order lines for 5,000 branches and 10 products, with an order number and a
single date. One is plain; the other is as a German spreadsheet saves it, with a code
page, semicolons, decimal commas and CRLF. The time is that of the whole of `redoubt check`, with
the file in the page cache. Memory must not grow with the lines: the peak is compared with that for
a tenth of them. The peer adds up the same file by branch and product, checks nothing, and must
reach the same total.

The exit code is 1 if a target is missed.
"""

import argparse
import csv
import datetime
import math
import random
import sys
import tempfile
import time
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path
from typing import Iterator, Sequence

from measurement import Row, Run, add_program_option, measure_checked, print_rows

BRANCHES = [f"Filiale Köln {number}" for number in range(5000)]
PRODUCTS = [f"article-{number}" for number in range(10)]
BLOCK_LINES = 100_000
DAYS = [datetime.date(2021, 1, 1) + datetime.timedelta(k) for k in range(1461)]


@dataclass(frozen=True)
class Dialect:
    name: str
    encoding: str
    separator: str
    decimal_mark: str
    line_end: str
    date_form: str

    def days(self) -> list[str]:
        return [day.strftime(self.date_form) for day in DAYS]

    def line(self, cells: list[str]) -> bytes:
        return (self.separator.join(cells) + self.line_end).encode(self.encoding)


PLAIN = Dialect("plain", "utf-8", ",", ".", "\n", "%Y-%m-%d")
GERMAN = Dialect("from a German spreadsheet", "cp1252", ";", ",", "\r\n", "%d.%m.%Y")


def write_orders(
    file: Path, dialect: Dialect, lines: int, days: Sequence[str] = ("2025-03-14",)
) -> None:
    """Repeats one block of lines, which holds every pair of branch and product twice."""
    dice = random.Random(1)
    orders = list(range(BLOCK_LINES))
    dice.shuffle(orders)
    block = bytearray()
    for order in orders:
        quantity = f"{dice.uniform(1, 500):.2f}".replace(".", dialect.decimal_mark)
        branch, product = BRANCHES[order % 5000], PRODUCTS[order // 5000 % 10]
        block += dialect.line([str(order), days[order % len(days)], branch, product, quantity])
    with file.open("wb") as out:
        out.write(dialect.line(["order", "date", "branch", "product", "demand"]))
        for _ in range(lines // BLOCK_LINES):
            out.write(block)


def peer_total(file: Path, dialect: Dialect) -> float:
    demand: dict[tuple[str, str], float] = defaultdict(float)
    with file.open(encoding=dialect.encoding, newline="") as text:
        rows = csv.reader(text, delimiter=dialect.separator)
        next(rows)
        for _, _, branch, product, quantity in rows:
            demand[branch, product] += float(quantity.replace(",", "."))
    return sum(demand.values())


def speed_row(run: Run, file: Path, dialect: Dialect, lines: int) -> Row:
    start = time.perf_counter()
    total = peer_total(file, dialect)
    peer = f"{time.perf_counter() - start:.1f} s"
    if not math.isclose(total, run.json()["total_demand"], rel_tol=1e-9):
        raise SystemExit(f"the totals differ: {total} and {run.json()['total_demand']}")
    work = f"{lines:,} order lines, {dialect.name} ({file.stat().st_size / 1e6:.0f} MB)"
    met = run.seconds < 5 * lines / 1e7
    return Row(work, "5 s for 10 million", f"{run.seconds:.2f} s", peer, met)


def prepare(folder: Path, dated: bool = False) -> Path:
    """Writes a scenario that lacks only its demand, and returns where that belongs."""
    folder.mkdir(exist_ok=True)
    (folder / "scenario.toml").write_text("transport_rate = 0.001\n" + dated * "period_days = 30\n")
    (folder / "sites.csv").write_text("site,latitude,longitude\nA,50,7\nB,52,9\n")
    places = "".join(f"{branch},51,8\n" for branch in BRANCHES)
    (folder / "branches.csv").write_text(f"branch,latitude,longitude\n{places}", encoding="utf-8")
    return folder / "demand.csv"


def rows(program: Path, folder: Path, lines: int) -> Iterator[Row]:
    file = prepare(folder)
    command = [program, "check", folder, "--json"]

    write_orders(file, PLAIN, lines // 10)
    small = measure_checked(command)
    write_orders(file, PLAIN, lines)
    large = measure_checked(command)
    # Before the peer runs: a child's peak is never below what its parent held at the fork.
    measured = f"{large.peak_megabytes:.0f} MB, and {small.peak_megabytes:.0f} MB for a tenth"
    level = large.peak_megabytes < 1.1 * small.peak_megabytes
    yield Row("Peak memory", "no growth with the lines", measured, "", level)
    yield speed_row(large, file, PLAIN, lines)
    write_orders(file, GERMAN, lines)
    yield speed_row(measure_checked(command), file, GERMAN, lines)


def main() -> int:
    parser = argparse.ArgumentParser(description="Measures how fast demand.csv streams.")
    add_program_option(parser)
    parser.add_argument("--lines", type=int, default=10_000_000, help="a multiple of 1,000,000")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        met = print_rows("Python csv", rows(options.redoubt, Path(folder), options.lines))
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main())
