#!/usr/bin/env python3
"""Measures the exact method against its targets, with the cbc program beside it.

    bench/optimizer.py FOLDER [--rows canada holmberg ...]

FOLDER holds other people's data, directly or below benchmarks/:
  holmberg/  p1 to p71, and their published optima as optima.csv (instance, optimum_single_source)
  orlib/     cap41.txt to capc.txt, and optima.csv (instance, capacity_override,
             optimum_split_demand)

Times are of whole processes on the wall clock, reading and writing included. Each problem is run
once, but canada five times for the median. Cbc gets the exported compact model, the same gap and
the same threads; the export is not timed. With no failures that model is the textbook one, with a
row for each pair of site and customer, plus two rows: capacity covers demand, and two sites are
open.

Cbc is stopped as soon as a row's claim is settled: at 300 times Redoubt's time where that ratio is
the target (300 s at most; of the generated scenarios, on the one of median time only), at
--cbc-cap on each small public problem, so that its total is a lower bound, and elsewhere when it
has had Redoubt's time or --cbc-cap, whichever is longer. It is not run on 300 x 5,000, whose model
takes gigabytes.

Each problem's result goes to standard error. The exit code is 1 if a target is missed.
"""

import argparse
import csv
import sys
from dataclasses import dataclass
from pathlib import Path
from typing import Callable, Optional

from measurement import ROOT, USA, Row, print_rows
from solvers import PeerResult, Problem, Solved, Solvers, command_line

CANADA = ROOT / "scenarios" / "canada"
SPLIT = ("--sourcing", "split")
TIMES_CBC = 300
# The published optima are rounded.
PUBLISHED_PRECISION = 2e-7


def by_time(results: list[Solved]) -> list[Solved]:
    return sorted(results, key=lambda result: result.seconds)


def describe_total(results: list[PeerResult]) -> str:
    stopped = sum(result.objective is None for result in results)
    total = f"{sum(result.seconds for result in results):.3g} s in all"
    return f"over {total}; stopped without a proof on {stopped}" if stopped else total


@dataclass(frozen=True)
class Published:
    result: Solved
    optimum: float

    def within(self, share: float) -> bool:
        """Whether the cost is this near the optimum, and neither it nor the bound is impossible."""
        low, high = (self.optimum * (1 + sign * PUBLISHED_PRECISION) for sign in (-1, 1))
        return low <= self.result.objective <= high * (1 + share) and self.result.bound <= high


@dataclass(frozen=True)
class Bench:
    solvers: Solvers
    folder: Path
    cbc_cap: float
    sample: Optional[int]

    def data(self, name: str) -> Path:
        for place in (".", "benchmarks"):
            if (self.folder / place / name).is_dir():
                return self.folder / place / name
        raise SystemExit(f"{self.folder} holds no {name}; leave its rows out with --rows")

    def optima(self, name: str) -> list[dict[str, str]]:
        with open(self.data(name) / "optima.csv", newline="") as file:
            return list(csv.DictReader(file))

    def equal_time(self, ours: Solved) -> PeerResult:
        return self.solvers.cbc(ours, max(ours.seconds, self.cbc_cap))

    def ratio(self, ours: Solved) -> tuple[str, bool]:
        peer = self.solvers.cbc(ours, TIMES_CBC * min(ours.seconds, 1))
        times = peer.seconds / ours.seconds
        over = "over " if peer.objective is None else ""
        return f"{peer}: {over}{times:.0f} times as long", times >= TIMES_CBC

    def canada(self) -> Row:
        ours = by_time([self.solvers.redoubt(Problem(CANADA), 10) for _ in range(5)])[2]
        peer, faster = self.ratio(ours)
        target = f"proven to 0.01% in 1 s; {TIMES_CBC} times Cbc"
        met = ours.proven and ours.seconds <= 1 and faster
        return Row("`canada`", target, str(ours), peer, met)

    def generated(self) -> Row:
        scenarios = [
            self.solvers.make_scenario(f"seed-{seed}", "generate", "--seed", seed)
            for seed in range(1, 21)[: self.sample]
        ]
        results = by_time([self.solvers.redoubt(Problem(path), 20) for path in scenarios])
        median, worst = results[len(results) // 2], results[-1]
        proven = sum(result.proven for result in results)
        peer, faster = self.ratio(median)
        return Row(
            f"{len(results)} generated scenarios of that shape",
            f"proven to 0.01%: median 1 s, worst 10 s; {TIMES_CBC} times Cbc",
            f"{proven} proven; median {median.seconds:.3g} s, worst {worst.seconds:.3g} s",
            f"on the median one, {peer}",
            proven == len(results) and median.seconds <= 1 and worst.seconds <= 10 and faster,
        )

    def proof_in_time(self, problem: Problem, seconds: float) -> Row:
        ours = self.solvers.redoubt(problem, 2 * seconds)
        return Row(
            f"`{problem.scenario.name}`",
            f"proven to {100 * problem.gap:g}% in {seconds} s",
            str(ours),
            str(self.equal_time(ours)),
            ours.proven and ours.seconds <= seconds,
        )

    def germany(self) -> Row:
        return self.proof_in_time(Problem(ROOT / "scenarios" / "germany-3-products"), 5)

    def usa(self) -> Row:
        return self.proof_in_time(Problem(USA, 0.005), 30)

    def large(self) -> Row:
        path = self.solvers.make_scenario("300x5000", "generate", "--sites=300", "--branches=5000")
        ours = self.solvers.redoubt(Problem(path, 0.01), 100)
        first, memory = ours.first_design_seconds, ours.peak_megabytes
        return Row(
            "generated, 300 sites by 5,000 branches",
            "a design in 5 s; proven to 1% in 50 s; under 1 GB",
            f"first design in {first:.3g} s; {ours}; {memory:.0f} MB",
            "not run",
            first <= 5 and ours.proven and ours.seconds <= 50 and memory < 1000,
        )

    def holmberg(self) -> Row:
        runs = []
        for entry in self.optima("holmberg")[: self.sample]:
            file = self.data("holmberg") / entry["instance"]
            path = self.solvers.make_scenario(file.name, "import", "holmberg", file)
            result = self.solvers.redoubt(Problem(path, 0), 60)
            runs.append(Published(result, float(entry["optimum_single_source"])))
        peers = [self.solvers.cbc(run.result, self.cbc_cap) for run in runs]
        measured, met = tally(runs, 0, 60)
        faster = sum(run.result.seconds for run in runs) < sum(peer.seconds for peer in peers)
        target = "every published optimum, each in 60 s; in total faster than Cbc"
        return Row("Holmberg p1-p71", target, measured, describe_total(peers), met and faster)

    def orlib_runs(self, large: bool, gap: float, time_limit: float) -> list[Published]:
        runs = []
        entries = [row for row in self.optima("orlib") if bool(row["capacity_override"]) == large]
        for entry in entries[: self.sample]:
            name, capacity = entry["instance"], entry["capacity_override"]
            command = ["import", "orlib", str(self.data("orlib") / f"{name}.txt")]
            command += ["--capacity", capacity] if large else []
            path = self.solvers.make_scenario(name + capacity, *command)
            result = self.solvers.redoubt(Problem(path, gap, SPLIT), time_limit)
            runs.append(Published(result, float(entry["optimum_split_demand"])))
        return runs

    def orlib(self) -> Row:
        runs = self.orlib_runs(False, 0, 10)
        peers = [self.solvers.cbc(run.result, self.cbc_cap) for run in runs]
        measured, met = tally(runs, 0, 2)
        target = "every published optimum, each in 2 s"
        return Row("OR-Library cap41-cap134, split", target, measured, describe_total(peers), met)

    def orlib_large(self) -> Row:
        runs = self.orlib_runs(True, 0.001, 59)
        peers = [self.equal_time(run.result) for run in runs]
        measured, met = tally(runs, 0.001, 60)
        target = "within 0.1% of every published optimum, each in 60 s"
        return Row("OR-Library capa-capc, split", target, measured, describe_total(peers), met)


def tally(runs: list[Published], share: float, seconds: float) -> tuple[str, bool]:
    """An optimum counts only with its proof; a cost within `share` of it needs none."""
    reached = sum(run.within(share) and (run.result.proven or share > 0) for run in runs)
    proven = sum(run.result.proven for run in runs)
    times = [run.result.seconds for run in runs]
    return (
        f"{reached} of {len(runs)}, {proven} proven; worst {max(times):.3g} s, "
        f"{sum(times):.3g} s in all",
        reached == len(runs) and max(times) <= seconds,
    )


ROWS: dict[str, Callable[[Bench], Row]] = {
    "canada": Bench.canada,
    "generated": Bench.generated,
    "germany": Bench.germany,
    "usa": Bench.usa,
    "large": Bench.large,
    "holmberg": Bench.holmberg,
    "orlib": Bench.orlib,
    "orlib-large": Bench.orlib_large,
}


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("folder", type=Path, metavar="FOLDER")
    parser.add_argument("--rows", nargs="+", choices=ROWS, default=list(ROWS))
    parser.add_argument("--cbc-cap", type=float, default=5, metavar="S", help="default 5")
    parser.add_argument("--sample", type=int, metavar="N", help="only the first N of each set")
    with command_line(parser) as (options, solvers):
        bench = Bench(solvers, options.folder, options.cbc_cap, options.sample)
        rows = (ROWS[name](bench) for name in options.rows)
        return 0 if print_rows("Cbc", rows) else 1


if __name__ == "__main__":
    sys.exit(main())
