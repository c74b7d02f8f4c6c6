"""What a pandas index means in a table: names, dates, or only a count of its rows."""

from __future__ import annotations

import itertools
import re
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from redoubt._cells import NUMBER, cell_of, is_date
from redoubt._errors import InputError
from redoubt._frames import is_frame, pandas

Parts = tuple[Any, list[tuple[Any, Any]]]  # a table's index or None, and its headings with values

_MATRICES = "lanes", "distances", "inbound"


def aligned(table: Mapping[str, Any], title: str) -> Parts:
    """The Series in a dict are matched by their indexes, as in a DataFrame of that dict."""
    indexes = [values.index for values in table.values() if is_frame(values) and values.ndim == 1]
    if all(index.equals(indexes[0]) for index in indexes):
        return indexes[0] if indexes else None, list(table.items())
    if len(indexes) < len(table) or not all(index.is_unique for index in indexes):
        raise InputError(
            f"{title}: its Series have different indexes, and rows can be matched by them only "
            "if every column is a Series and no index repeats a label; give them one index"
        )
    try:
        frame = pandas().DataFrame(dict(table))
    except (TypeError, ValueError) as error:
        raise InputError(f"{title}: the indexes of its Series do not match: {error}") from None
    return frame.index, list(frame.items())


def _start_of(values: Any) -> Iterable[Any]:
    """Enough of a column to tell what it holds."""
    return itertools.islice(values, 1000) if isinstance(values, Iterable) else []


def _keys(values: Any) -> set[str]:
    """The distinct values of a column, as names are compared."""
    try:
        distinct = values.unique()
    except (AttributeError, TypeError, NotImplementedError):  # a list, or a Series of lists
        distinct = values if isinstance(values, Iterable) else []
    return {cell_of(value)[0].strip().casefold() for value in distinct}


def _names_in(tables: Mapping[str, Parts]) -> Iterator[set[str]]:
    """The values of each column that may name sites, branches or sources."""
    for name in "sites", "candidates", "sources", "branches" if "branches" in tables else "demand":
        if name in tables:
            yield from (_keys(values) for _, values in index_columns(name, tables))
            yield from (_keys(values) for _, values in tables[name][1])


def _labels_a_matrix(name: str, tables: Mapping[str, Parts]) -> bool:
    """Filtering leaves any table with an index of integers, which may equal the ids by chance.

    So it counts only where the first column, which would be taken for the names, holds figures.
    """
    index, columns = tables[name]
    if name not in _MATRICES or index.nlevels > 1 or not columns:
        return False
    heading, first = columns[0]
    if not any(cell_of(value)[1] == NUMBER for value in _start_of(first)):
        return False
    names = list(_names_in(tables))

    def are_names(values: Any) -> bool:
        return any(map(_keys(values).issubset, names))

    if are_names([heading]):
        return True
    counts_rows = index.equals(pandas().RangeIndex(len(index)))
    return not counts_rows and are_names(index) and not are_names(first)


def _key_of(heading: Any) -> str:
    """As the reader compares headings."""
    return re.sub(r"[\W_]", "", cell_of(heading)[0].casefold())


def _names_dates(heading: Any) -> bool:
    """Whether the reader takes a column of this heading for the dates."""
    return _key_of(heading).startswith(("date", "orderdate", "invoicedate", "datum"))


def index_columns(name: str, tables: Mapping[str, Parts]) -> Iterator[tuple[Any, Any]]:
    """The levels of a table's index that are read as its first columns, with their headings."""
    index, columns = tables[name]
    headings = [heading for heading, _ in columns]
    for level, heading in enumerate([] if index is None else index.names):
        values = index.get_level_values(level)
        if heading is not None and _key_of(heading) in map(_key_of, headings):
            continue  # as after set_index(drop=False)
        if heading is None and values.dtype.kind in "iu" and not _labels_a_matrix(name, tables):
            continue
        if heading is None and name == "demand" and any(map(is_date, _start_of(values))):
            heading = None if any(map(_names_dates, [*headings, *index.names])) else "date"
        yield heading, values.to_series()
