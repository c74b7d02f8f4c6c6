"""The functions that search for designs. An option that is None has the command's default."""

from __future__ import annotations

import json
import os
from collections.abc import Iterable, Mapping
from typing import Any, Literal, Optional, TypeVar, Union

from redoubt import _core
from redoubt._answers import Solution
from redoubt._calls import OnProgress, PathLike, warn
from redoubt._inputs import Design, DesignLike, HazardsLike, Names, Scale, ScenarioLike
from redoubt._inputs import WarehousesLike, prepare
from redoubt._studies import Frontier, Run, Sensitivity, Study

Method = Optional[Literal["exact", "lm", "rlm", "rlm-star", "two-stage"]]
Sourcing = Optional[Literal["single", "split"]]
Capacity = Optional[Literal["expected", "n-1"]]
Formulation = Optional[Literal["compact", "pairs"]]
S = TypeVar("S", bound=Study)


def optimize(
    scenario: ScenarioLike,
    *,
    objective: Optional[Literal["formula", "realized"]] = None,
    method: Method = None,
    sourcing: Sourcing = None,
    capacity: Capacity = None,
    gap: Optional[float] = None,
    time_limit: Optional[float] = None,
    keep: Optional[WarehousesLike] = None,
    risk_weight: Optional[float] = None,
    risk_level: Optional[float] = None,
    max_shortage_probability: Optional[float] = None,
    hazards: HazardsLike = None,
    seed: Optional[int] = None,
    effort: Optional[float] = None,
    export: Optional[PathLike] = None,
    formulation: Formulation = None,
    known_optimum: Optional[DesignLike] = None,
    output: Optional[PathLike] = None,
    scale: Scale = None,
    open: Names = None,
    close: Names = None,
    threads: Optional[int] = None,
    progress: OnProgress = None,
) -> Solution:
    """Finds the design with the least cost, and proves how close to it that is.

    The search ends within `gap` of the optimum (0.0001), or after `time_limit` seconds. `keep`
    fixes the warehouses. With `objective="realized"` it minimizes the realized cost, and
    takes the options from `risk_weight` to `effort`. `export` writes the model as .mps or .lp
    first, and `output` the design afterwards. A scenario without a design is no error: see the
    result's `status` and `reason`.
    """
    call, given = prepare(locals())

    def job(core: _core.Call) -> Solution:
        document, tables = _core.design_job(core)
        return Solution(document, Design._found(tables, given))

    solution = call(job)
    if output and not solution.design:
        warn(f"{output} was not written, since there is no design")
    return solution


def export_model(
    scenario: ScenarioLike,
    export: PathLike,
    *,
    method: Method = None,
    formulation: Formulation = None,
    sourcing: Sourcing = None,
    capacity: Capacity = None,
    keep: Optional[WarehousesLike] = None,
    scale: Scale = None,
    open: Names = None,
    close: Names = None,
) -> dict[str, int]:
    """Writes the model for another solver, as .mps or .lp, and returns its size."""
    call, _ = prepare(locals())
    return dict(call.answer("export_model", json.loads)["export"]["model"])


def _study(kind: type[S], job: str, arguments: Mapping[str, Any]) -> S:
    call, given = prepare(arguments)
    study = call(lambda core: kind(*_core.study_job(core, job), given))
    if isinstance(baseline := arguments.get("baseline"), (str, os.PathLike)):
        study._baseline = os.path.abspath(os.path.expanduser(baseline))
    if arguments["output"] and not study.results:
        warn(f"{arguments['output']} was not written, since there is no design")
    return study


def run(
    scenario: ScenarioLike,
    *,
    baseline: Optional[WarehousesLike] = None,
    max_shortage_probability: Optional[float] = None,
    risk_weight: Optional[float] = None,
    risk_level: Optional[float] = None,
    hazards: HazardsLike = None,
    sourcing: Sourcing = None,
    capacity: Capacity = None,
    keep: Optional[WarehousesLike] = None,
    gap: Optional[float] = None,
    time_limit: Optional[float] = None,
    no_sensitivity: bool = False,
    effort: Optional[float] = None,
    trials: Optional[float] = None,
    seed: Optional[int] = None,
    output: Optional[PathLike] = None,
    scale: Scale = None,
    open: Names = None,
    close: Names = None,
    threads: Optional[int] = None,
    progress: OnProgress = None,
) -> Run:
    """The main job: recommends a design, and says what it saves and how sure that is.

    `baseline` is today's network, or a table of its warehouses. The searches share `time_limit`
    (60 seconds), and each design gets `trials` (1e7) from `seed` (1). Nothing is written unless
    `output` names a folder.
    """
    return _study(Run, "run", locals())


def frontier(
    scenario: ScenarioLike,
    *,
    risk_level: Optional[float] = None,
    hazards: HazardsLike = None,
    sourcing: Sourcing = None,
    capacity: Capacity = None,
    keep: Optional[WarehousesLike] = None,
    gap: Optional[float] = None,
    time_limit: Optional[float] = None,
    effort: Optional[float] = None,
    trials: Optional[float] = None,
    seed: Optional[int] = None,
    output: Optional[PathLike] = None,
    scale: Scale = None,
    open: Names = None,
    close: Names = None,
    threads: Optional[int] = None,
    progress: OnProgress = None,
) -> Frontier:
    """Shows what resilience costs: designs from the cheapest by formula to the safest.

    Safety is the CVaR at `risk_level` (0.95). The searches share `time_limit` (120 seconds).
    """
    return _study(Frontier, "frontier", locals())


def sensitivity(
    scenario: ScenarioLike,
    design: DesignLike,
    *,
    vary: Optional[Mapping[str, Union[float, Iterable[float]]]] = None,
    hazards: HazardsLike = None,
    sourcing: Sourcing = None,
    capacity: Capacity = None,
    time_limit: Optional[float] = None,
    effort: Optional[float] = None,
    trials: Optional[float] = None,
    seed: Optional[int] = None,
    output: Optional[PathLike] = None,
    scale: Scale = None,
    open: Names = None,
    close: Names = None,
    threads: Optional[int] = None,
    progress: OnProgress = None,
) -> Sensitivity:
    """Optimizes again for other inputs, and shows whether `design` still holds.

    `vary`, such as `{"failure": [0.5, 2]}`, replaces the usual cases: failure rates and shortage
    costs from a quarter to four times, and demand, transport and fixed costs by 20% either way.
    The searches share `time_limit` (120 seconds).
    """
    return _study(Sensitivity, "sensitivity", locals())
