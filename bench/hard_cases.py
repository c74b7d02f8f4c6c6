#!/usr/bin/env python3
"""Measures the optimizer where it is hardest pressed, with general solvers beside it.

    bench/hard_cases.py [--only WORD ...]

Times are of whole processes on the wall clock, each run once. A search for the formula cost is
asked for the target's gap, and stopped at its time. A realized search gets a time limit just below
the target's, and most end by themselves before it.

Cbc, and a `highs` program where one is on the path, get both exported formulations, the same gap
and threads, and Redoubt's time or --peer-seconds, whichever is longer. The better result counts.
Of each generated kind they get the first seed. The realized cost has no linear model, so there they
get the formula's, whose optimum is a weaker bound on it.

The exit code is 1 if a target is missed.
"""

import argparse
import statistics
import sys
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Iterator, Optional

from general_solvers import best_general
from measurement import BENCH_SCENARIOS, KINDS, ROOT, Row, print_rows
from solvers import Problem, Solved, Solvers, command_line
from usa_1200km import write_usa_1200km

N_MINUS_1 = ("--capacity", "n-1")
SEEDS = range(1, 6)


@dataclass(frozen=True)
class Case:
    scenario: str  # a folder's name, or the sites and branches to generate, as 300x5000
    gap: float
    seconds: float
    rules: tuple[str, ...] = ()
    risk_weight: Optional[float] = None  # makes it a realized search
    most_cost: float = float("inf")
    most_megabytes: float = float("inf")

    @property
    def name(self) -> str:
        realized = "" if self.risk_weight is None else f", realized, W = {self.risk_weight:g}"
        return f"`{self.scenario}`{', n-1' if self.rules else ''}{realized}"


CASES = (
    Case("towns-20", 1e-4, 0.5),
    Case("near-40x200", 1e-3, 5),
    Case("usa-1200km", 5e-3, 10),
    Case("300x50000", 0.015, 60, most_megabytes=2000),
    Case("canada", 1e-4, 10, N_MINUS_1, most_cost=4_333_372),
    Case("many-40x200", 3e-3, 20, N_MINUS_1),
    Case("300x5000", 0.02, 60, N_MINUS_1),
    Case("canada", 0.0075, 10, risk_weight=0, most_cost=4_364_760.5),
    Case("germany-3-products", 0.0075, 10, risk_weight=0, most_cost=3_468_751.5),
    Case("usa-100x1000", 0.015, 30, risk_weight=0),
    Case("300x5000", 0.025, 60, risk_weight=0),
    Case("canada", 0.03, 20, risk_weight=0.5),
)


@dataclass(frozen=True)
class Bench:
    solvers: Solvers
    peer_seconds: float

    def scenario(self, name: str) -> Path:
        for place in ROOT / "scenarios", BENCH_SCENARIOS:
            if (place / name).is_dir():
                return place / name
        if name == "usa-1200km":
            return write_usa_1200km(self.solvers.scratch / name)
        sites, branches = name.split("x")
        return self.solvers.make_scenario(
            name, "generate", "--sites", sites, "--branches", branches
        )

    def peers(self, ours: Solved) -> str:
        return best_general(self.solvers, ours, max(ours.seconds, self.peer_seconds))

    def case(self, case: Case) -> Row:
        problem = Problem(self.scenario(case.scenario), case.gap, case.rules)
        if case.risk_weight is None:
            ours = self.solvers.redoubt(problem, case.seconds)
            peers = self.peers(ours)
        else:
            goal = "--objective", "realized", f"--risk-weight={case.risk_weight}"
            ours = self.solvers.redoubt(Problem(problem.scenario, rules=goal), 0.97 * case.seconds)
            peers = self.peers(replace(ours, problem=problem, bound=0))
        met = ours.gap <= case.gap and ours.seconds <= case.seconds
        met = met and ours.objective <= case.most_cost and ours.peak_megabytes < case.most_megabytes
        measured = f"{ours}; {ours.peak_megabytes:.0f} MB"
        return Row(case.name, f"{100 * case.gap:g}% in {case.seconds:g} s", measured, peers, met)

    def kinds(self) -> Iterator[Row]:
        times = []
        for kind in KINDS:
            shape = "generate", "--sites=40", "--branches=200", "--kind", kind, "--seed"
            paths = [self.solvers.make_scenario(f"{kind}-{seed}", *shape, seed) for seed in SEEDS]
            runs = [self.solvers.redoubt(Problem(path), 9.9) for path in paths]
            times += [run.seconds if run.proven else float("inf") for run in runs]
            gap, seconds = max(run.gap for run in runs), [run.seconds for run in runs]
            measured = (
                f"{sum(run.proven for run in runs)} proven; median {statistics.median(seconds):.2g}"
                f" s, worst {max(seconds):.2g} s and {gap:.2%}"
            )
            met = gap <= 1e-3 and max(seconds) <= 10
            yield Row(f"`{kind}`, 40 by 200", "0.1% in 10 s", measured, self.peers(runs[0]), met)
        median = statistics.median(times)
        yield Row("the median of those", "0.01% in 0.5 s", f"{median:.2g} s", "", median <= 0.5)

    def rows(self, words: list[str]) -> Iterator[Row]:
        yield from (self.case(case) for case in CASES if any(word in case.name for word in words))
        if any(word in "kinds" for word in words):
            yield from self.kinds()


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--only", nargs="+", default=[""], help="words of a row's name, or kinds")
    parser.add_argument("--peer-seconds", type=float, default=2, metavar="S", help="default 2")
    with command_line(parser) as (options, solvers):
        bench = Bench(solvers, options.peer_seconds)
        return 0 if print_rows("General solvers", bench.rows(options.only)) else 1


if __name__ == "__main__":
    sys.exit(main())
