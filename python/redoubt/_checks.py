"""The functions that check a scenario or test a design. None stands for the command's default."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from typing import Any, Literal, Optional, Union

from redoubt import _core, _frames
from redoubt._answers import Check, Comparison, Evaluation, Replay, Results, Stress, Validation
from redoubt._calls import Call, OnProgress, PathLike
from redoubt._errors import InputError
from redoubt._inputs import DesignLike, HazardsLike, Names, Scale, ScenarioLike, give, prepare
from redoubt._searches import Capacity

Policy = Optional[Literal["backup", "paper", "reroute"]]


def check(
    scenario: ScenarioLike, *, scale: Scale = None, open: Names = None, close: Names = None
) -> Check:
    """Says what was understood and defaulted. Problems raise InputError, which lists them."""
    call, _ = prepare(locals())
    return call.answer("check", Check)


def evaluate(
    scenario: ScenarioLike,
    design: DesignLike,
    *,
    capacity: Capacity = None,
    scale: Scale = None,
    open: Names = None,
    close: Names = None,
    threads: Optional[int] = None,
) -> Evaluation:
    """Prices a design by the formula, and lists the rules that it breaks."""
    call, _ = prepare({**locals(), "threads": None})  # accepted, but it takes only one
    return call.answer("evaluate", Evaluation)


def simulate(
    scenario: ScenarioLike,
    design: DesignLike,
    *,
    trials: Optional[float] = None,
    seed: Optional[int] = None,
    policy: Policy = None,
    hazards: HazardsLike = None,
    periods: Optional[int] = None,
    demand_cv: Optional[float] = None,
    demand_correlation: Optional[float] = None,
    demand_history: bool = False,
    probability_draws: Optional[int] = None,
    precision: Optional[float] = None,
    keep_trials: Optional[float] = None,
    output: Optional[PathLike] = None,
    shard: Optional[str] = None,
    resume: bool = False,
    checkpoint_every: Optional[float] = None,
    scale: Scale = None,
    open: Names = None,
    close: Names = None,
    threads: Optional[int] = None,
    progress: OnProgress = None,
) -> Results:
    """Simulates failures, and finds a design's realized cost.

    It draws `trials` (1e7) of `periods` (1) each from `seed` (1), or stops at `precision`. The
    first `keep_trials` (1e6) are held one by one, at 16 bytes each. With `output`, a result file is
    written, and the run has checkpoints for `resume` and may be a `shard` such as "3/8".
    """
    call, _ = prepare(locals())
    return call(lambda core: Results(*_core.results_job(core, "simulate")))


def replay(
    scenario: ScenarioLike,
    design: DesignLike,
    replay: int,
    *,
    trials: Optional[float] = None,
    seed: Optional[int] = None,
    policy: Policy = None,
    hazards: HazardsLike = None,
    periods: Optional[int] = None,
    demand_cv: Optional[float] = None,
    demand_correlation: Optional[float] = None,
    demand_history: bool = False,
    probability_draws: Optional[int] = None,
    scale: Scale = None,
    open: Names = None,
    close: Names = None,
) -> Replay:
    """Shows the trial of this number, counted from 0, of the simulation with these options."""
    call, _ = prepare(locals())
    return call.answer("replay", Replay)


def read_results(path: PathLike) -> Results:
    """Reads a result file, with all its kept trials."""
    return Call(path=path)(lambda core: Results(*_core.read_results(core)))


def merge(shards: Iterable[PathLike], *, output: PathLike) -> Results:
    """Joins the result files of all of a simulation's shards into one."""
    call = Call(files=shards, output=output)
    return call(lambda core: Results(*_core.results_job(core, "merge")))


def validate(
    scenario: ScenarioLike,
    design: DesignLike,
    *,
    trials: Optional[float] = None,
    seed: Optional[int] = None,
    claim: Optional[float] = None,
    scale: Scale = None,
    open: Names = None,
    close: Names = None,
    threads: Optional[int] = None,
    progress: OnProgress = None,
) -> Validation:
    """Tests the formula cost, or else `claim`, against simulation."""
    call, _ = prepare(locals())
    return call.answer("validate", Validation)


def stress(
    scenario: ScenarioLike,
    design: DesignLike,
    *,
    policy: Policy = None,
    fail: Names = None,
    worst: Optional[int] = None,
    top: Optional[int] = None,
    demand_surge: Optional[float] = None,
    hazards: HazardsLike = None,
    hazard: Optional[str] = None,
    fill_target: Optional[float] = None,
    scale: Scale = None,
    open: Names = None,
    close: Names = None,
    threads: Optional[int] = None,
    progress: OnProgress = None,
) -> Stress:
    """Ranks failures by what they would cost.

    The events are each warehouse down alone; or those in `fail` down together; or the `top` most
    expensive with `worst` warehouses down; or each of `hazards`, taken as certain.
    """
    call, _ = prepare(locals())
    return call.answer("stress", Stress)


def labelled(items: Iterable[Any]) -> Iterator[tuple[str, Any]]:
    """Opens the lists and dicts among `items`. A dict's keys are labels, and others have none."""
    for item in items:
        if isinstance(item, Mapping):
            yield from ((str(label), value) for label, value in item.items())
        elif (
            isinstance(item, Iterable) and not isinstance(item, str) and not _frames.is_frame(item)
        ):
            yield from (("", value) for value in item)
        else:
            yield "", item


def compare(
    scenario: ScenarioLike,
    *designs: Union[DesignLike, Iterable[DesignLike], Mapping[str, DesignLike]],
    trials: Optional[float] = None,
    seed: Optional[int] = None,
    policy: Policy = None,
    hazards: HazardsLike = None,
    periods: Optional[int] = None,
    demand_cv: Optional[float] = None,
    demand_correlation: Optional[float] = None,
    demand_history: bool = False,
    scale: Scale = None,
    open: Names = None,
    close: Names = None,
    threads: Optional[int] = None,
    progress: OnProgress = None,
) -> Comparison:
    """Sets designs against the first of them, on the same sampled failures.

    They may come one by one, in a list, or in a dict by their labels.
    """
    call, _ = prepare({**locals(), "designs": None})
    rivals = list(labelled(designs))
    if not rivals:
        raise InputError("there are no designs to compare")
    for number, (label, design) in enumerate(rivals, 1):
        give(call, "design", design, label or getattr(design, "label", "") or f"design {number}")
    comparison = call.answer("compare", Comparison)
    for (label, _), row in zip(rivals, comparison._document["designs"]):
        row["path"] = label or row["path"]
    return comparison
