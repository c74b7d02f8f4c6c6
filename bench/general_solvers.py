"""General solvers on both exported formulations of a problem."""

import math
import re
import shutil
import sys
from dataclasses import dataclass
from pathlib import Path
from typing import Callable, Iterator, Optional

from measurement import Run, measure
from solvers import Solved, Solvers

# A model that takes longer to write has millions of columns, and its first LP alone takes minutes.
EXPORT_SECONDS = {"compact": 15, "pairs": 5}


@dataclass(frozen=True)
class Attempt:
    name: str
    seconds: float
    proven: bool
    objective: Optional[float]
    bound: Optional[float]
    infeasible: bool = False  # by its own account

    @property
    def gap(self) -> float:
        if self.objective is None or self.bound is None:
            return math.inf
        return 1 - self.bound / self.objective

    def rank(self) -> tuple[float, ...]:
        """Less is better."""
        return (0, self.seconds) if self.proven else (1, self.gap)

    def __str__(self) -> str:
        if self.proven:
            return f"{self.name}: proven in {self.seconds:.2g} s"
        if self.infeasible:
            return f"{self.name}: calls it infeasible"
        state = "no design" if self.objective is None else f"gap {self.gap:.2%}"
        return f"{self.name}: {state} in {self.seconds:.2g} s"


def last_figure(pattern: str, run: Run) -> Optional[float]:
    found = re.findall(pattern + r"\s+(-?[\d.]+(?:e[-+]?\d+)?)", run.output)
    return float(found[-1]) if found and abs(float(found[-1])) < 1e40 else None


def cbc(model: Path, gap: float, seconds: float, threads: int) -> Attempt:
    limits = "ratioGap", gap, "timeMode", "elapsed", "seconds", seconds, "threads", threads
    run = measure(["cbc", model, *limits, "solve"], 1.2 * seconds + 1)
    objective = last_figure("(?:Objective value:|Integer solution of)", run)
    bound = last_figure("(?:Lower bound:|best possible|Continuous objective value is)", run)
    proven = "Result - Optimal solution found" in run.output
    infeasible = run.seconds < seconds and not proven and "infeasible" in run.output[-400:]
    return Attempt(f"Cbc, {model.stem}", run.seconds, proven, objective, bound, infeasible)


def highs(model: Path, gap: float, seconds: float, threads: int) -> Attempt:
    options = model.with_suffix(".txt")
    options.write_text(f"mip_rel_gap = {gap}\ntime_limit = {seconds}\nthreads = {threads}\n")
    run = measure(["highs", "--options_file", options, model], 1.2 * seconds + 1)
    proven = bool(re.search(r"Status\s+Optimal", run.output))
    objective, bound = last_figure("Primal bound", run), last_figure("Dual bound", run)
    return Attempt(f"HiGHS, {model.stem}", run.seconds, proven, objective, bound)


def formulations(solvers: Solvers, ours: Solved) -> Iterator[Path]:
    """Those that are small enough to be worth a try."""
    for formulation, seconds in EXPORT_SECONDS.items():
        # An export that is killed leaves its unfinished file behind.
        folder = solvers.scratch / "export"
        shutil.rmtree(folder, ignore_errors=True)
        folder.mkdir()
        model = folder / f"{formulation}.mps"
        command = [solvers.program, "optimize", ours.problem.scenario, *ours.problem.rules]
        run = measure([*command, "--export", model, "--formulation", formulation], seconds)
        if run.code == 0:
            yield model
        elif not run.killed and "coefficients" not in run.errors:
            raise SystemExit(run.errors)


def best_general(solvers: Solvers, ours: Solved, seconds: float) -> str:
    """Each solver's result on the formulation that suits it better. Each try gets `seconds`."""
    programs: list[Callable[[Path, float, float, int], Attempt]] = [cbc]
    if shutil.which("highs"):
        programs.append(highs)
    best: dict[object, Attempt] = {}
    for model in formulations(solvers, ours):
        for program in programs:
            attempt = program(model, ours.problem.gap, seconds, solvers.threads)
            print(f"{ours.problem.scenario.name}: {attempt}", file=sys.stderr)
            if attempt.objective is not None and ours.bound > attempt.objective * (1 + 1e-6):
                raise SystemExit(f"{attempt.name}: {attempt.objective} is below {ours.bound}")
            best[program] = min(best.get(program, attempt), attempt, key=Attempt.rank)
    return "; ".join(map(str, best.values())) or "both models are too large"
