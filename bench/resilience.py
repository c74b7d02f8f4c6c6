#!/usr/bin/env python3
"""Measures the search for the least realized cost, `frontier`, `run` and `sensitivity`.

    bench/resilience.py [--rows mean tail ...]

Times are of whole processes on the wall clock, each run once with the default seed. Every design is
priced afresh by `simulate`: exactly where its states can be enumerated, else on ten million trials.
The peers are the two designs that the exact method offers, priced in the same way: the formula's
optimum (on usa-100x1000, within 0.5%) and the best n-1 design (within 0.01%, or the best in 10 s).

The peer of `sensitivity` is a full search of each case from nothing. The row `tiny` runs the
brute-force tests, which must have been built. The exit code is 1 if a target is missed.
"""

import argparse
import json
import sys
import tempfile
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Callable

from measurement import (
    ROOT,
    USA,
    Program,
    Row,
    Run,
    add_program_option,
    measure_checked,
    print_rows,
)

CANADA = ROOT / "scenarios" / "canada"
N_MINUS_1 = ("--capacity", "n-1", "--time-limit", "10")


@dataclass(frozen=True)
class Found:
    """A design, what it really costs, and the run that found it."""

    run: Run
    mean: float
    cvar: float
    short: float

    def objective(self, risk_weight: float) -> float:
        return (1 - risk_weight) * self.mean + risk_weight * self.cvar

    def describe(self, risk_weight: float = 0) -> str:
        return f"{self.objective(risk_weight):,.0f} in {self.run.seconds:.2g} s"


class Bench:
    def __init__(self, program: Path, scratch: Path) -> None:
        self.program = program
        self.scratch = scratch
        self.redoubt = Program(program, scratch).run
        self.optimize = cache(self._optimize)

    def priced(self, run: Run, scenario: Path, design: Path) -> Found:
        figures = self.redoubt("simulate", scenario, design).json()
        figures = figures.get("exact", figures)
        cost = figures["cost"]
        return Found(run, cost["mean"], cost["cvar"]["0.95"], figures["shortage_probability"])

    def _optimize(self, scenario: Path, *options: str) -> Found:
        design = self.scratch / "design"
        run = self.redoubt("optimize", scenario, *options, "-o", design)
        return self.priced(run, scenario, design)

    def realized(self, scenario: Path, risk_weight: float) -> tuple[Found, str]:
        found = self.optimize(scenario, "--objective", "realized", f"--risk-weight={risk_weight}")
        return found, f"{found.describe(risk_weight)}, gap {found.run.json()['gap']:.1%}"

    def peers(self, scenario: Path, risk_weight: float = 0) -> str:
        cheapest, sturdy = self.optimize(scenario), self.optimize(scenario, *N_MINUS_1)
        return f"{cheapest.describe(risk_weight)}; {sturdy.describe(risk_weight)}"

    def canada(self, risk_weight: float, target: int) -> Row:
        found, measured = self.realized(CANADA, risk_weight)
        return Row(
            f"`canada`, W = {risk_weight}",
            f"{target:,} or less in 10 s",
            measured,
            self.peers(CANADA, risk_weight),
            found.objective(risk_weight) <= target and found.run.seconds <= 10,
        )

    def other(self, name: str, scenario: Path) -> Row:
        found, measured = self.realized(scenario, 0)
        rivals = (self.optimize(scenario), self.optimize(scenario, *N_MINUS_1))
        met = found.mean <= min(rival.mean for rival in rivals) and found.run.seconds <= 10
        return Row(
            f"{name}, W = 0", "below both peers in 10 s", measured, self.peers(scenario), met
        )

    def generated(self) -> Row:
        self.redoubt("generate", "--seed", 1, "-o", self.scratch / "generated")
        return self.other("generated, seed 1", self.scratch / "generated")

    def usa(self) -> Row:
        found, measured = self.realized(USA, 0)
        cheapest = self.optimize(USA, "--gap", "0.005", "--time-limit", "30")
        return Row(
            "`usa-100x1000`, W = 0",
            "below the formula's optimum in 60 s",
            measured,
            cheapest.describe(),
            found.mean < cheapest.mean and found.run.seconds <= 60,
        )

    def frontier(self) -> Row:
        run = self.redoubt("frontier", CANADA, "-o", self.scratch / "frontier")
        cvars = [design["cvar"] for design in run.json()["designs"]]
        return Row(
            "`frontier` on `canada`",
            "5 designs or more in 45 s",
            f"{len(cvars)} in {run.seconds:.2g} s, down to a CVaR of {cvars[-1]:,.0f}",
            self.peers(CANADA, 1),
            len(cvars) >= 5 and run.seconds <= 45,
        )

    def main_job(self, seconds: float, *options: str) -> Row:
        run = self.redoubt("run", CANADA, *options, "-o", self.scratch / "run")
        found = self.priced(run, CANADA, self.scratch / "run" / "recommended")
        return Row(
            f"`{' '.join(('run', *options))}` on `canada`",
            f"4,367,000 and 1.1% of periods short, or less, in {seconds} s",
            f"{found.describe()}, short in {found.short:.2%}",
            self.peers(CANADA),
            run.seconds <= seconds and found.mean <= 4_367_000 and found.short <= 0.011,
        )

    def sensitivity(self) -> Row:
        design = ROOT / "scenarios" / "designs" / "canada-n-1"
        run = self.redoubt("sensitivity", CANADA, design, "-o", self.scratch / "cases")
        excesses, seconds = [], 0.0
        for case in run.json()["cases"]:
            scale = f"--scale={case['factor']}={case['multiple']}"
            full = self.redoubt(
                "optimize", CANADA, "--objective=realized", scale, "-o", self.scratch / "design"
            )
            excesses.append(case["best_cost"] / full.json()["objective"] - 1)
            seconds += full.seconds
        return Row(
            "`sensitivity` on `canada`",
            "30 s",
            f"{len(excesses)} cases in {run.seconds:.2g} s, "
            f"{min(excesses):+.2%} to {max(excesses):+.2%} against the peer",
            f"full searches: {seconds:.0f} s",
            run.seconds <= 30,
        )

    def tiny(self) -> Row:
        tests, record = self.program.parent / "tests" / "optimize_tests", self.scratch / "tiny.json"
        chosen = "*RealizedAgainstBruteForce*/Mean:*RealizedAgainstBruteForce*/HalfTail"
        run = measure_checked(
            [tests, f"--gtest_filter={chosen}", f"--gtest_output=json:{record}"], codes=(0, 1)
        )
        cases = json.loads(record.read_text())["testsuites"][0]["testsuite"]
        return Row(
            "tiny random scenarios, W = 0 and 0.5",
            "the optimum in 95%, and no bound above it",
            " and ".join(f"{case.get('found')} of {case.get('feasible')}" for case in cases),
            "brute force",
            run.code == 0,
        )


ROWS: dict[str, Callable[[Bench], Row]] = {
    "tiny": Bench.tiny,
    "mean": lambda bench: bench.canada(0, 4_365_000),
    "tail": lambda bench: bench.canada(0.5, 4_930_000),
    "frontier": Bench.frontier,
    "run": lambda bench: bench.main_job(15),
    "plain-run": lambda bench: bench.main_job(10, "--no-sensitivity"),
    "sensitivity": Bench.sensitivity,
    "germany": lambda bench: bench.other(
        "`germany-3-products`", ROOT / "scenarios" / "germany-3-products"
    ),
    "generated": Bench.generated,
    "usa": Bench.usa,
}


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--rows", nargs="+", choices=ROWS, default=list(ROWS))
    add_program_option(parser)
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(options.redoubt, Path(scratch))
        rows = (ROWS[name](bench) for name in options.rows)
        return 0 if print_rows("Formula's optimum; best n-1 design", rows) else 1


if __name__ == "__main__":
    sys.exit(main())
