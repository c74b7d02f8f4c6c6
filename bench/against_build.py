#!/usr/bin/python3
"""Runs the same work on this build and an earlier one, and compares results and times.

    bench/against_build.py EARLIER FOLDER [--only WORD ...]

EARLIER is the other build's program. FOLDER holds benchmarks/holmberg and benchmarks/orlib. The two
programs take turns, and each time is the least of --repeats. Searches stop at a gap and never at a
time, so that both do the same job. Simulated figures must be equal, and objectives within the gap
of each other. The exit code is 1 if any result differs, or if this build is more than --slower
behind on any row.
"""

import argparse
import math
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Iterator, Sequence

import order_lines
from measurement import KINDS, ROOT, USA, Row, Run, add_program_option, measure_checked, print_rows
from simulator_cases import write_large_case

CANADA = ROOT / "scenarios/canada"
CHEAPEST = CANADA, ROOT / "scenarios/designs/canada-cheapest"


@dataclass(frozen=True)
class Work:
    """Commands that are timed together, and the JSON keys that both builds must agree on."""

    name: str
    commands: list[Sequence[object]]
    keys: tuple[str, ...]
    tolerance: float = 0


def agree(one: Any, other: Any, tolerance: float) -> bool:
    if tolerance > 0 and isinstance(one, float):
        return math.isclose(one, other, rel_tol=tolerance)
    return bool(one == other)


@dataclass(frozen=True)
class Bench:
    programs: tuple[Path, Path]
    folder: Path
    scratch: Path

    def made(self, name: str, *command: object) -> Path:
        measure_checked([self.programs[1], *command, "-o", self.scratch / name])
        return self.scratch / name

    def search(self, name: str, scenarios: list[Path], gap: float, *options: object) -> Work:
        settings = "--gap", gap, *options, "-o", self.scratch / "design"
        commands: list[Sequence[object]] = [("optimize", path, *settings) for path in scenarios]
        return Work(name, commands, ("status", "objective"), max(gap, 1e-8))

    def searches(self) -> Iterator[Work]:
        bundled = [CANADA, ROOT / "scenarios/germany-3-products"]
        yield self.search("exact: `canada`, `germany-3-products`", bundled, 1e-4)
        seeds = [self.made(f"seed-{n}", "generate", "--seed", n) for n in range(1, 21)]
        yield self.search("exact: 20 generated", seeds, 1e-4)
        kinds = [
            self.made(kind, "generate", "--sites=14", "--branches=50", "--kind", kind)
            for kind in KINDS
        ]
        yield self.search("exact: every kind, 14 by 50", kinds, 1e-3)
        yield self.search("exact: `usa-100x1000`", [USA], 0.005)
        large = self.made("large", "generate", "--sites=300", "--branches=5000")
        yield self.search("exact: 300 by 5,000", [large], 0.01)
        yield self.search("exact: `canada`, n-1", [CANADA], 1e-3, "--capacity", "n-1")
        files = sorted(self.folder.glob("benchmarks/holmberg/p*"))
        holmberg = [self.made(file.name, "import", "holmberg", file) for file in files]
        yield self.search("exact: Holmberg", holmberg, 0)
        files = sorted(self.folder.glob("benchmarks/orlib/cap[0-9]*.txt"))
        orlib = [self.made(file.stem, "import", "orlib", file) for file in files]
        yield self.search("exact: OR-Library", orlib, 0, "--sourcing", "split")
        files = sorted(self.folder.glob("benchmarks/orlib/cap[abc].txt"))
        orlib = [self.made(f.stem, "import", "orlib", f, "--capacity", 8000) for f in files]
        yield self.search("exact: OR-Library capa-capc", orlib, 1e-3, "--sourcing", "split")
        for weight in 0, 0.5:
            options = "--objective", "realized", "--risk-weight", weight
            yield self.search(f"realized: `canada`, W = {weight}", [CANADA], 1e-4, *options)
        for job in "frontier", "run":
            yield Work(f"`{job}` on `canada`", [(job, CANADA, "-o", self.scratch / job)], ())

    def simulation(self, name: str, case: tuple[Path, Path], trials: float, *more: object) -> Work:
        command = "simulate", *case, "--trials", int(trials), "-o", self.scratch / "r.h5", *more
        return Work(f"simulate: {name}", [command], ("cost", "shortage_probability"))

    def simulations(self) -> Iterator[Work]:
        yield self.simulation("`backup`", CHEAPEST, 2e9)
        yield self.simulation("`reroute`", CHEAPEST, 1e9, "--policy", "reroute")
        yield self.simulation("demand noise", CHEAPEST, 4e6, "--demand-cv", 0.2)
        yield self.simulation("100 million kept", CHEAPEST, 1e8, "--keep-trials", 10**8)
        for warehouses, trials in (32, 1e8), (64, 2e7):
            case = write_large_case(self.scratch / str(warehouses), warehouses, 5000)
            yield self.simulation(f"{warehouses} warehouses", case, trials)

    def readings(self) -> Iterator[Work]:
        for dialect in order_lines.PLAIN, order_lines.GERMAN:
            folder = self.scratch / "orders"
            order_lines.write_orders(order_lines.prepare(folder), dialect, 10_000_000)
            yield Work(f"order lines, {dialect.name}", [("check", folder)], ("total_demand",))
            file = order_lines.prepare(folder, dated=True)
            order_lines.write_orders(file, dialect, 10_000_000, dialect.days())
            yield Work(
                f"dated lines, {dialect.name}", [("check", folder)], ("total_demand",), 1e-12
            )

    def afresh(self, program: Path, command: Sequence[object]) -> Run:
        """Freeing an earlier result file's blocks can take as long as writing it."""
        (self.scratch / "r.h5").unlink(missing_ok=True)
        return measure_checked([program, *command, "--json"])

    def compare(self, work: Work, repeats: int, slower: float) -> Row:
        seconds, same = [0.0, 0.0], True
        for command in work.commands:
            turns = [
                [self.afresh(program, command) for program in self.programs] for _ in range(repeats)
            ]
            for side in 0, 1:
                seconds[side] += min(turn[side].seconds for turn in turns)
            earlier, now = (run.json() for run in turns[0])
            same &= all(agree(earlier[key], now[key], work.tolerance) for key in work.keys)
        ratio = seconds[1] / seconds[0]
        measured = f"{seconds[1]:.3g} s, {ratio:.2f} times" + ("" if same else "; results differ")
        met = same and ratio <= 1 + slower
        return Row(work.name, f"{1 + slower:g} times", measured, f"{seconds[0]:.3g} s", met)


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("earlier", type=Path, metavar="EARLIER")
    parser.add_argument("folder", type=Path, metavar="FOLDER")
    parser.add_argument("--only", nargs="+", default=[""], help="the rows that hold one of these")
    parser.add_argument("--repeats", type=int, default=3, help="default 3")
    parser.add_argument("--slower", type=float, default=0.1, help="default 0.1")
    add_program_option(parser)
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench((options.earlier, options.redoubt), options.folder, Path(scratch))
        rows = (
            bench.compare(work, options.repeats, options.slower)
            for group in (bench.searches, bench.simulations, bench.readings)
            for work in group()
            if any(word in work.name for word in options.only)
        )
        return 0 if print_rows("Earlier build", rows) else 1


if __name__ == "__main__":
    sys.exit(main())
