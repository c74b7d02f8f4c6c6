"""The functions that write results up."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Optional, Union

from redoubt import _core, _frames
from redoubt._answers import Results
from redoubt._calls import Call, PathLike
from redoubt._checks import labelled
from redoubt._studies import Report, Study

if TYPE_CHECKING:
    from pandas import DataFrame

Source = Union[Results, Study, PathLike]
Sources = Union[Source, Iterable[Source], Mapping[str, Union[Results, PathLike]]]


def _call_for(
    sources: Iterable[Sources], output: Optional[PathLike], recommended_first: bool
) -> Call:
    call = Call(output=output)
    for label, source in labelled(sources):
        if isinstance(source, Study):
            found = source._reported()
            if recommended_first:
                found.sort(key=lambda core: core.role() != "recommended")
            for core in found:
                call._core.add_reported(core, "")
        elif isinstance(source, Results):
            call._core.add_reported(source._core, label)
        else:
            call.add("files", [source])
            call._core.add_reported(None, label)
    return call


def report(*results: Sources, output: Optional[PathLike] = None) -> Report:
    """Makes the risk report from results, result files or a study, and writes it to `output`.

    The first is the main design. A dict gives each a label, and one that is labelled "recommended"
    leads the report, set against one labelled "today".
    """
    call = _call_for(results, output, recommended_first=False)
    return call(lambda core: Report(*_core.page_job(core)))


def export(*results: Sources, output: Optional[PathLike] = None) -> dict[str, DataFrame]:
    """The report's tables by name. `output` is a workbook, or a folder for CSV files, to write.

    Most tables are about the first design, which for a `run` is the recommended one. The table
    "column_guide" gives each column's meaning and unit.
    """
    tables = _call_for(results, output, recommended_first=True)(_core.tables_job).take()
    return {name: _frames.frame_of(columns) for name, columns in tables.items()}
