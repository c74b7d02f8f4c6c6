"""Redoubt and the cbc program, run on the same problem."""

import argparse
import re
import shutil
import sys
import tempfile
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Iterator, Optional

from measurement import add_program_option, measure, measure_checked


@dataclass(frozen=True)
class Problem:
    scenario: Path
    gap: float = 1e-4
    rules: tuple[str, ...] = ()


@dataclass(frozen=True)
class Solved:
    """Without a design, the objective, the gap and the time of the first design are infinite."""

    problem: Problem
    proven: bool
    objective: float
    bound: float
    gap: float
    seconds: float
    first_design_seconds: float
    peak_megabytes: float

    def __str__(self) -> str:
        shape = ",.0f" if 1e3 <= self.objective < 1e12 else ".6g"
        return f"{self.objective:{shape}}, gap {self.gap:.3%}, in {self.seconds:.3g} s"


@dataclass(frozen=True)
class PeerResult:
    seconds: float
    objective: Optional[float]  # None where Cbc had no proof when it was stopped

    def __str__(self) -> str:
        return f"{'no proof' if self.objective is None else 'proven'} in {self.seconds:.3g} s"


@dataclass(frozen=True)
class Solvers:
    program: Path
    scratch: Path
    threads: int

    def make_scenario(self, name: str, *command: object) -> Path:
        """Runs `import` or `generate`."""
        measure_checked([self.program, *command, "-o", self.scratch / name])
        return self.scratch / name

    def redoubt(self, problem: Problem, time_limit: float) -> Solved:
        run = measure_checked(
            [self.program, "optimize", problem.scenario, *problem.rules, "--json"]
            + ["--gap", problem.gap, "--time-limit", time_limit, "--threads", self.threads]
            + ["-o", self.scratch / "design"],
            codes=(0, 3),
        )
        report = run.json()
        if "realized" in problem.rules:  # That search does not time its first design.
            report.setdefault("first_design_seconds", None)

        def figure(key: str) -> float:
            return float("inf" if report[key] is None else report[key])

        outside_search = run.seconds - figure("seconds")
        print(
            f"{problem.scenario.name}: {report['status']}, {figure('objective'):.3f}, "
            f"gap {figure('gap'):.4%}, {run.seconds:.3f} s",
            file=sys.stderr,
        )
        return Solved(
            problem,
            report["status"] == "optimal",
            figure("objective"),
            figure("bound"),
            figure("gap"),
            run.seconds,
            figure("first_design_seconds") + outside_search,
            run.peak_megabytes,
        )

    def cbc(self, ours: Solved, seconds: float) -> PeerResult:
        """Gives Cbc the exported model, the same gap and threads, and at most `seconds`."""
        problem = ours.problem
        model = self.scratch / "model.mps"
        measure_checked(
            [self.program, "optimize", problem.scenario, *problem.rules, "--export", model]
        )
        run = measure(
            ["cbc", model, "ratioGap", problem.gap, "threads", self.threads, "solve"], seconds
        )
        found = re.search(r"Result - Optimal solution found.*?value:\s+(\S+)", run.output, re.S)
        if not found and run.seconds < seconds:
            raise SystemExit(f"cbc gave up on {problem.scenario}:\n{run.output[-2000:]}")
        result = PeerResult(run.seconds, float(found[1]) if found else None)
        if result.objective is not None and ours.bound > result.objective * (1 + 1e-6):
            raise SystemExit(f"{problem.scenario}: Cbc's {result.objective} is below {ours.bound}")
        print(f"{problem.scenario.name}: Cbc, {result}", file=sys.stderr)
        return result


@contextmanager
def command_line(parser: argparse.ArgumentParser) -> Iterator[tuple[argparse.Namespace, Solvers]]:
    """Parses a script's options and the solvers' own. Their scratch folder lasts for the block."""
    parser.add_argument("--threads", type=int, default=2, help="default 2")
    add_program_option(parser)
    options = parser.parse_args()
    if not shutil.which("cbc"):
        parser.error("the cbc program is needed (Debian: coinor-cbc)")
    with tempfile.TemporaryDirectory() as scratch:
        yield options, Solvers(options.redoubt, Path(scratch), options.threads)
