"""Scenarios and designs, and how a call is given them."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any, Optional, Union

from redoubt import _core, _frames
from redoubt._calls import PACKAGE, Call, PathLike
from redoubt._columns import settings_table
from redoubt._errors import InputError
from redoubt._frames import Table

if TYPE_CHECKING:
    from pandas import DataFrame

Scale = Optional[Mapping[str, float]]
Names = Union[str, Iterable[str], None]


class Scenario:
    """Sites, branches, costs and rules, checked and never changed.

    Make one with `read_scenario` or `Scenario.from_frames`.
    """

    def __init__(self, core: _core.Scenario, warnings: list[str], notes: list[str]) -> None:
        self._core = core
        self._remarks = warnings, notes

    @classmethod
    def from_frames(
        cls,
        *,
        settings: Union[Mapping[str, Any], DataFrame, None] = None,
        **tables: Optional[Table],
    ) -> Scenario:
        """Reads tables by their names, such as `sites=` and `branches=`, as files are read.

        `settings` has the keys of scenario.toml. NaN and None are blanks. An index counts as a
        column, unless it only numbers the rows. In messages the headings are row 1, so row 2 is
        `iloc[0]`.
        """
        if isinstance(settings, Mapping):
            settings = settings_table(settings)
        given = {**tables, "settings": settings}
        call = Call()
        call.hold("scenario", "scenario", {k: (k, v) for k, v in given.items() if v is not None})
        return call(lambda core: cls(*_core.read_scenario(core)))

    @property
    def name(self) -> str:
        """From the settings, or else the folder's or workbook's."""
        return self._core.outline()[0]

    @property
    def assumptions(self) -> list[str]:
        """A sentence for whatever was drawn, defaulted, skipped or guessed."""
        return self._core.assumptions()

    def to_frames(self) -> dict[str, DataFrame]:
        """Its tables as they were understood, to edit and give to `from_frames`."""
        tables = Call()(lambda core: _core.scenario_tables(core, self._core)).take()
        return {name: _frames.frame_of(columns) for name, columns in tables.items()}

    def what_if(self, *, scale: Scale = None, open: Names = None, close: Names = None) -> Scenario:
        """The same with inputs multiplied, as in `scale={"demand": 1.2}`, or sites decided.

        The factors are demand, failure, transport, fixed, capacity, shortage and hazards. A site
        in `open` must be built, and nothing stands at one in `close`.
        """
        if scale is None and open is None and close is None:
            return self
        call = Call(scale=scale, open=open, close=close)
        return call(lambda core: Scenario(_core.changed_scenario(core, self._core), *self._remarks))

    def write(self, path: PathLike) -> None:
        """Writes a workbook if `path` ends in .xlsx, and otherwise a folder of CSV files."""
        Call(output=path)(lambda core: _core.write_scenario(core, self._core))

    def __repr__(self) -> str:
        name, sites, branches, demand = self._core.outline()
        title = f"Scenario {name!r}" if name else "Scenario"
        return f"<{title}: {sites:,} sites, {branches:,} branches, demand {demand:,.0f} a period>"


class Design:
    """What to build and who serves whom, by name.

    Its tables are read anew at each use, so they may be edited, or used with another scenario.
    `warehouses` has the columns site and size. `assignments` has branch, primary and backup, and
    perhaps product and share; a baseline may do without it. `label` names the design in reports.
    """

    def __init__(
        self, warehouses: Table, assignments: Optional[Table] = None, *, label: str = ""
    ) -> None:
        self.label = label
        self._scenario: Optional[Scenario] = None
        self._tables = {"warehouses": warehouses}
        if assignments is not None:
            self._tables["assignments"] = assignments

    @classmethod
    def _found(cls, tables: _core.Tables, scenario: Scenario, label: str = "") -> Optional[Design]:
        taken: Any = {
            name: {key: v if isinstance(v, list) else _listed(v) for key, v in columns.items()}
            for name, columns in tables.take().items()
        }
        if not taken:
            return None
        design = cls(**taken, label=label)
        design._scenario = scenario
        return design

    def _frame(self, name: str) -> DataFrame:
        table = self._tables.get(name, dict.fromkeys(["branch", "primary", "backup"], []))
        if _frames.is_frame(table):
            return table
        frame = _frames.frame_of(table)
        if name in self._tables:
            self._tables[name] = frame
        return frame

    @property
    def warehouses(self) -> DataFrame:
        """The site and size of each warehouse."""
        return self._frame("warehouses")

    @property
    def assignments(self) -> DataFrame:
        """The primary and backup of each branch and product."""
        return self._frame("assignments")

    def write(self, path: PathLike, scenario: Union[Scenario, PathLike, None] = None) -> None:
        """Writes a folder or a workbook, but only if the design keeps every rule of `scenario`.

        By default that is the scenario that it was found or read for.
        """
        scenario = self._scenario if scenario is None else scenario
        if scenario is None:
            raise InputError("scenario is required, since a design is checked before it is written")
        call, given = prepare({"scenario": scenario, "design": self, "output": path})
        call(lambda core: _core.write_design(core, given._core))

    def __repr__(self) -> str:
        title = f"Design {self.label!r}" if self.label else "Design"
        table = self._tables["warehouses"]
        if "site" not in table or "size" not in table:
            return f"<{title}>"
        built = [f"{site} ({size})" for site, size in zip(table["site"], table["size"])]
        more = f" and {len(built) - 12} more" if len(built) > 12 else ""
        return f"<{title}: {', '.join(built[:12])}{more}>"


def _listed(numbers: Any) -> list[Optional[float]]:
    return [None if value != value else value for value in memoryview(numbers).tolist()]


ScenarioLike = Union[Scenario, PathLike]
DesignLike = Union[Design, PathLike]
WarehousesLike = Union[Design, PathLike, Table]
HazardsLike = Union[PathLike, Table, None]


def read_scenario(path: PathLike) -> Scenario:
    """Reads a scenario's folder or workbook."""
    call = Call()
    give(call, "scenario", path)
    return call(lambda core: Scenario(*_core.read_scenario(core)))


def read_design(path: PathLike, scenario: ScenarioLike) -> Design:
    """Reads a design's folder or workbook, and checks its names against `scenario`."""
    call, given = prepare({"scenario": scenario, "design": path})
    tables, label = call(lambda core: _core.read_design(core, given._core))
    design = Design._found(tables, given, label)
    assert design is not None
    return design


def bundled(name: str) -> Path:
    """The path of data that comes with Redoubt, such as "canada" or "hazards/canada.csv"."""
    path = PACKAGE / "scenarios" / name
    if not path.exists():
        names = sorted(entry.name for entry in (PACKAGE / "scenarios").iterdir() if entry.is_dir())
        raise InputError(f"{name!r} is not bundled; there are {', '.join(names)}")
    return path


def give(call: Call, name: str, value: Any, title: str = "") -> None:
    """Passes an option that stands for tables."""
    if isinstance(value, (str, os.PathLike)):
        call.add(name, value)
    elif isinstance(value, Design) and name not in ("scenario", "hazards"):
        title = title or value.label or name
        call.hold(name, title, {k: (f"{title}.{k}", v) for k, v in value._tables.items()})
    elif name in ("hazards", "keep", "baseline"):
        call.hold(name, name, {name if name == "hazards" else "warehouses": (name, value)})
    else:
        kind = "Scenario" if name == "scenario" else "Design"
        hint = "; a search without a design gives its reason" if value is None else ""
        raise InputError(f"{name}: must be a {kind} or a path, not {type(value).__name__}{hint}")


def prepare(arguments: Mapping[str, Any]) -> tuple[Call, Scenario]:
    """Takes a function's arguments by name. The scenario is as its what-if options change it."""
    options = dict(arguments)
    given = options.pop("scenario")
    scenario = given if isinstance(given, Scenario) else read_scenario(given)
    changes = {name: options.pop(name, None) for name in ("scale", "open", "close")}
    call = Call(options.pop("progress", None))
    for name, value in options.items():
        if value is None and name != "design":
            continue
        if name in ("design", "keep", "baseline", "known_optimum", "hazards"):
            give(call, name, value)
        else:
            call.add(name, value)
    scenario = scenario.what_if(**changes)
    call._core.hold_scenario(scenario._core, *scenario._remarks)
    return call, scenario
