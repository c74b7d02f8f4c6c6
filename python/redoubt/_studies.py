"""What `run`, `frontier`, `sensitivity` and `report` return."""

from __future__ import annotations

import html
from functools import cached_property
from pathlib import Path
from typing import Any, Optional

from redoubt import _core
from redoubt._answers import Answer, Key, Results, amount, rows
from redoubt._calls import Call, PathLike
from redoubt._errors import NoDesignError
from redoubt._inputs import Design, Scenario


def _by_topic(findings: Optional[list[dict[str, str]]]) -> dict[str, str]:
    texts: dict[str, str] = {}
    for finding in findings or []:
        texts[finding["topic"]] = f"{texts.get(finding['topic'], '')} {finding['text']}".lstrip()
    return texts


def _lines(findings: dict[str, str]) -> list[str]:
    return [f"{topic}: {text}" for topic, text in findings.items()]


class Report(Answer):
    """The risk report. A notebook shows it, and `html` is the whole page."""

    findings = Key[dict[str, str]]("findings", "Its sentences, by topic.", _by_topic)

    def __init__(self, document: str, page: str) -> None:
        super().__init__(document)
        self.html = page

    def write(self, path: PathLike) -> None:
        """Writes the page, which opens offline."""
        Call(output=path)(lambda core: _core.write_page(core, self.html))

    def _summary(self) -> str:
        return "\n  ".join([", ".join(self._document["designs"]), *_lines(self.findings)])

    def _repr_html_(self) -> str:
        return (
            '<iframe title="Risk report" sandbox="allow-scripts allow-downloads allow-modals"'
            ' style="width: 100%; height: 800px; border: 0; background: white"'
            f' srcdoc="{html.escape(self.html)}"></iframe>'
        )


class Study(Answer):
    """Designs that were searched for and simulated together. A notebook shows their report."""

    status = Key[str]("status", "optimal, time_limit, interrupted, infeasible or heuristic.")
    reason = Key[Optional[str]]("reason", "Why there is no design.")

    def __init__(self, document: str, core: _core.Study, scenario: Scenario) -> None:
        super().__init__(document)
        self._core = core
        self.scenario = scenario
        self._baseline: Optional[str] = None  # its path, which `write` must not write over

    @cached_property
    def designs(self) -> dict[str, Design]:
        """By the folder that `write` gives each."""
        found = {
            folder: Design._found(tables, self.scenario, folder)
            for folder, tables in self._core.designs(self.scenario._core)
        }
        return {folder: design for folder, design in found.items() if design}

    @property
    def results(self) -> dict[str, Results]:
        """The simulations, by the same names."""
        return {name: Results(document, core) for name, document, core in self._core.results()}

    def _reported(self) -> list[_core.Results]:
        found = [core for _, _, core in self._core.results()]
        if not found:
            raise NoDesignError(self.reason or f"no design was found; the status is {self.status}")
        return found

    def report(self) -> Report:
        """The page that `write` writes."""
        call = Call()
        for results in self._reported():
            call._core.add_reported(results, "")
        return call(lambda core: Report(*_core.page_job(core)))

    def write(self, folder: PathLike) -> Path:
        """Writes the files that the command would, and returns their folder.

        That is interrupted/ within `folder` where an interrupted study would replace a whole one.
        """
        self._reported()
        call = Call(output=folder, baseline=self._baseline)
        return Path(call(lambda core: _core.write_study(core, self.scenario._core, self._core)))

    def _details(self) -> list[str]:
        raise NotImplementedError

    def _summary(self) -> str:
        if not self._core.results():
            return f"{self.status}, without a design. {self.reason or ''}".strip()
        return "\n  ".join(self._details())

    def _repr_html_(self) -> Optional[str]:
        return self.report()._repr_html_() if self._core.results() else None


class Run(Study):
    """The main job. `status` is that of the search for the least formula cost."""

    findings = Key[dict[str, str]]("decision.findings", "The decision, by topic.", _by_topic)
    saving = Key[Optional[float]]("decision.saving", "Per period, against today or the cheapest.")
    outlay = Key[Optional[float]]("decision.outlay", "Paid once, less what is sold.")
    payback_years = Key[Optional[float]]("decision.payback_years", "Of that outlay.")
    reconciliation = Key[Optional[dict[str, Any]]]("reconciliation", "Read, left out and used.")
    changes = rows("decision.changes", "What to build, close, resize and keep.")

    @property
    def recommended(self) -> Optional[Design]:
        """The design to build."""
        return self.designs.get(self._core.folder_of_role("recommended"))

    @property
    def cheapest(self) -> Optional[Design]:
        """The design with the least formula cost."""
        return self.designs.get(self._core.folder_of_role("cheapest"))

    def _details(self) -> list[str]:
        return [f"{len(self.designs)} designs", *_lines(self.findings)]


class Frontier(Study):
    """Designs from the cheapest by formula to the safest."""

    table = rows("designs", "A row for each, with its costs and risks.")

    def _details(self) -> list[str]:
        lines = [
            f"{one['path']}: formula cost {amount(one['formula_cost'])},"
            f" mean {amount(one['mean'])}, CVaR {amount(one['cvar'])}"
            for one in self._document["designs"]
        ]
        return [self.status, *lines]


class Sensitivity(Study):
    """How a design fares with other inputs. `designs` has the best one of each case."""

    cases = rows("cases", "The design's cost and regret in each.")
    sites = rows("sites", "The share of the cases' answers that build each site.")
    turning_points = rows("turning_points", "About where the advice changes.")

    def _details(self) -> list[str]:
        cases = self._document["cases"]
        lines = [
            f"{one['factor']} times {one['multiple']:g}: {one['changes']}"
            for one in cases
            if one["changes_advice"]
        ]
        head = f"the advice changes in {len(lines)} of {len(cases)} cases"
        return [head, *lines, *self._document["notes"]]
