"""What the functions return: the command's JSON document, with its main keys as attributes."""

from __future__ import annotations

import copy
import json
from collections.abc import Callable
from typing import TYPE_CHECKING, Any, Generic, Optional, TypeVar, overload

from redoubt import _core, _frames
from redoubt._calls import Call, PathLike
from redoubt._inputs import Design

if TYPE_CHECKING:
    import numpy
    from numpy.typing import NDArray
    from pandas import DataFrame

T = TypeVar("T")


class Key(Generic[T]):
    """An attribute that stands for a path in the document, such as "cost.mean"."""

    def __init__(self, path: str, doc: str, convert: Callable[[Any], Any] = copy.deepcopy) -> None:
        self._path, self._convert, self.__doc__ = path.split("."), convert, doc

    @overload
    def __get__(self, answer: None, owner: type) -> Key[T]:
        ...

    @overload
    def __get__(self, answer: Answer, owner: type) -> T:
        ...

    def __get__(self, answer: Optional[Answer], owner: type) -> Any:
        if answer is None:
            return self
        value: Any = answer._document
        for key in self._path:
            value = value.get(key) if value else None
        return self._convert(value)

    def __set__(self, answer: Answer, value: T) -> None:
        raise AttributeError("a result cannot be changed")


def rows(path: str, doc: str) -> Key[DataFrame]:
    """A list of objects as a DataFrame, in which nested keys are joined by dots."""
    return Key(path, doc, lambda found: _frames.pandas().json_normalize(copy.deepcopy(found or [])))


def _by_level(figures: dict[str, float]) -> dict[float, float]:
    return {float(level): figure for level, figure in figures.items()}


def amount(value: float) -> str:
    return f"{value:,.0f}" if abs(value) >= 1000 else f"{value:.5g}"


class Answer:
    """The base of all results."""

    assumptions = Key[list[str]]("assumptions", "What was drawn, defaulted or guessed.")
    notices = Key[list[dict[str, Any]]]("notices", "The same with kind, severity and demand_share.")

    def __init__(self, document: str) -> None:
        self._document: dict[str, Any] = json.loads(document)

    def to_dict(self) -> dict[str, Any]:
        """Everything, as the command prints it with --json."""
        return copy.deepcopy(self._document)

    def _summary(self) -> str:
        raise NotImplementedError

    def __repr__(self) -> str:
        notice = self._document.get("notice")
        return (f"{notice}\n" if notice else "") + f"<{type(self).__name__}: {self._summary()}>"


class Check(Answer):
    """What `check` understood of a scenario."""

    warnings = Key[list[str]]("warnings", "What may not be what you meant.")
    notes = Key[list[str]]("notes", "How each table was read.")
    defaults = Key[list[str]]("defaults", "What was filled in.")
    reconciliation = Key[Optional[dict[str, Any]]]("reconciliation", "Read, left out and used.")
    rules = Key[list[str]]("rules", "The business rules in use.")
    total_demand = Key[float]("total_demand", "Per period.")
    failure_probabilities = Key[dict[str, float]]("failure_probabilities", "By site.")

    def _summary(self) -> str:
        sites, branches = self._document["sites"], self._document["branches"]
        head = f"no problems in {sites:,} sites and {branches:,} branches"
        return "\n  ".join([head, *self.notes, *self.defaults])


class Solution(Answer):
    """What `optimize` found. Without a design, `design` and `objective` are None."""

    status = Key[str]("status", "optimal, time_limit, interrupted, infeasible or heuristic.")
    objective = Key[Optional[float]]("objective", "The design's cost per period.")
    bound = Key[float]("bound", "No design costs less.")
    gap = Key[Optional[float]]("gap", "(objective - bound) / objective.")
    seconds = Key[float]("seconds", "The solver's own time.")
    reason = Key[Optional[str]]("reason", "Why there is no design.")
    cost = Key[Optional[dict[str, float]]]("cost", "The formula cost, by its terms.")

    def __init__(self, document: str, design: Optional[Design]) -> None:
        super().__init__(document)
        self.design = design

    def _summary(self) -> str:
        if self.objective is None:
            known = self.reason or f"None costs less than {amount(self.bound or 0)}."
            return f"{self.status}, without a design. {known}"
        built = len(self._document["warehouses"])
        cost = amount(self.objective)
        return f"{self.status}, {cost} a period, gap {self.gap or 0:.3%}, {built} warehouses"


class Evaluation(Answer):
    """A design's formula cost, and the rules that it breaks."""

    cost = Key[dict[str, float]]("cost", 'Per period, by its terms and as "total".')
    feasible = Key[bool]("feasible", "Whether it keeps every rule.")
    violations = rows("violations", "Each broken rule, with a message.")
    warehouses = rows("warehouses", "Their loads and capacities.")

    def _summary(self) -> str:
        broken = [violation["message"] for violation in self._document["violations"]]
        verdict = f"violations: {len(broken)}" if broken else "keeps every rule"
        return "\n  ".join([f"{amount(self.cost['total'])} a period, {verdict}", *broken[:5]])


class Results(Answer):
    """A simulation. Costs are those of one trial."""

    trials = Key[int]("trials", "How many were drawn.")
    mean = Key[float]("cost.mean", "The realized mean, as sampled.")
    std_error = Key[float]("cost.std_error", "Of that mean.")
    std_dev = Key[float]("cost.std_dev", "Of the realized cost.")
    var = Key[dict[float, float]]("cost.var", "Value at risk, by levels such as 0.95.", _by_level)
    cvar = Key[dict[float, float]]("cost.cvar", "Conditional value at risk, likewise.", _by_level)
    shortage_probability = Key[float](
        "shortage_probability", "The share of trials with a shortage."
    )
    fill_rate = Key[float]("fill_rate", "The share of demand that is served.")
    formula_cost = Key[float]("formula_cost", "Per period.")
    exact = Key[Optional[dict[str, Any]]]("exact", "The figures by enumeration, where known.")
    warehouses = rows("warehouses", "How often each is down, and what that costs.")

    def __init__(self, document: str, core: _core.Results) -> None:
        super().__init__(document)
        self._core = core

    @property
    def label(self) -> str:
        """The design's name in a report."""
        return self._core.label()

    @property
    def costs(self) -> NDArray[numpy.float64]:
        """The cost of each kept trial, as a read-only view."""
        costs: NDArray[numpy.float64] = _frames.array_of(self._core.costs())
        return costs

    @property
    def unserved(self) -> NDArray[numpy.float64]:
        """The units left unserved in each kept trial, as a read-only view."""
        unserved: NDArray[numpy.float64] = _frames.array_of(self._core.unserved())
        return unserved

    def write(self, path: PathLike) -> None:
        """Writes a result file, which `read_results` and the command line can read."""
        Call(output=path)(lambda core: _core.write_results(core, self._core))

    def _summary(self) -> str:
        return (
            f"mean {amount(self.mean)} ± {amount(self.std_error or 0)}, CVaR 0.95"
            f" {amount(self.cvar[0.95])}, short in {self.shortage_probability:.2%}"
            f" of {self.trials:,} trials"
        )


class Replay(Answer):
    """One trial of a simulation."""

    cost = Key[float]("cost", "Over all its periods.")
    unserved = Key[float]("unserved", "In units.")
    periods = rows("periods", "What failed in each, and what it cost.")

    def _summary(self) -> str:
        trial = self._document["trial"]
        return f"trial {trial} costs {amount(self.cost)}, {amount(self.unserved)} unserved"


class Validation(Answer):
    """The formula cost, tested against simulation."""

    passed = Key[bool]("passed", "Whether every check held.")
    checks = rows("checks", "Each term: expected, observed and z.")
    formula_cost = Key[float]("formula_cost", "Per period.")
    realized_mean = Key[float]("realized_mean", "With what the formula leaves out.")

    def _summary(self) -> str:
        return (
            f"{'passed' if self.passed else 'FAILED'}, formula cost {amount(self.formula_cost)},"
            f" realized mean {amount(self.realized_mean)}"
        )


class Stress(Answer):
    """Failures taken as given, the most expensive first."""

    events = rows("events", "What fails, its cost, and the days to recover and to survive.")
    exhaustive = Key[bool]("exhaustive", "Else worse events may exist.")
    break_even = Key[Optional[dict[str, Any]]]("break_even", "Where the fill rate misses its aim.")

    def _summary(self) -> str:
        events = self._document["events"]
        lines = [
            f"{', '.join(filter(None, [event['hazard'], *event['failed']]))}: costs"
            f" {amount(event['cost'])}, {amount(event['unserved'])} unserved"
            for event in events[:10]
        ]
        return "\n  ".join([f"{len(events)} listed", *lines])


class Comparison(Answer):
    """Designs on the same sampled failures, each set against the first."""

    designs = rows("designs", 'A row for each, such as "cost.mean" and "difference.mean.estimate".')

    def _summary(self) -> str:
        lines = [
            f"{design['path']}: mean {amount(design['cost']['mean'])},"
            f" short in {design['shortage_probability']:.2%}"
            for design in self._document["designs"]
        ]
        return "\n  ".join([f"{self._document['trials']:,} trials", *lines])
