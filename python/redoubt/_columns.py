"""Tables on their way to the compiled readers."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sized
from typing import Any, Optional

from redoubt._cells import TEXT, Cell, cell_of, text_of
from redoubt._errors import InputError
from redoubt._frames import Table, is_frame, pandas
from redoubt._indexes import aligned, index_columns

Column = tuple[str, Any, Optional[list[Cell]]]  # a heading, numbers or codes, and the codes' cells


def _coded_days(series: Any) -> tuple[Any, list[Cell]]:
    """A period is whole days, and there are far fewer days than instants."""
    if isinstance(series.array, pandas().arrays.DatetimeArray):
        return _coded(series.dt.tz_localize(None).dt.normalize().array)
    # In an Arrow-backed column tz_localize(None) gives the time in UTC, and dates lack it.
    try:
        days = series.dt.year * 10000 + series.dt.month * 100 + series.dt.day
    except (AttributeError, NotImplementedError):
        return _coded(series.array)
    codes, distinct = pandas().factorize(days)
    return codes, [(f"{d // 10000}-{d // 100 % 100:02}-{d % 100:02}", TEXT) for d in distinct]


def _coded(values: Any) -> tuple[Any, list[Cell]]:
    try:
        codes, distinct = pandas().factorize(values)
    except (TypeError, NotImplementedError):  # lists, which neither Python nor Arrow can hash
        codes, distinct = range(len(values)), values
    return codes, [cell_of(value) for value in distinct]


def _series_column(heading: str, series: Any) -> Column:
    import numpy

    kind = series.dtype.kind if isinstance(series.dtype, numpy.dtype) else "extension"
    if kind != "extension" and not series.dtype.isnative:  # which pandas cannot factorize
        series = series.astype(series.dtype.newbyteorder("="))
    if kind == "i" or (kind == "f" and series.dtype.itemsize == 8):
        plain = numpy.require(series.to_numpy(), f"{kind}8", ["C_CONTIGUOUS", "ALIGNED"])
        return heading, plain.view(f"{kind}8"), None
    if series.dtype.kind == "M":
        codes, cells = _coded_days(series)
    else:
        codes, cells = _coded(series.to_numpy() if kind in "Ofbuc" else series.array)
    return heading, numpy.ascontiguousarray(codes, "i8"), cells


def _column(name: Any, values: Any, title: str) -> Column:
    heading = text_of(name, title)
    if is_frame(values) and values.ndim == 1:
        return _series_column(heading, values)
    if isinstance(values, (str, Mapping)) or is_frame(values) or not isinstance(values, Sized):
        raise InputError(f"{title}, column {heading}: must be a list of values, not {values!r}")
    cells: Any = values
    return heading, None, [cell_of(value) for value in cells]


def _index_and_columns(table: Any, title: str) -> tuple[Any, list[tuple[Any, Any]]]:
    if isinstance(table, Mapping):
        return aligned(table, title)
    if not is_frame(table):
        raise InputError(
            f"{title}: must be a DataFrame or a dict of columns, not {type(table).__name__}"
        )
    frame = table.to_frame() if table.ndim == 1 else table
    if frame.columns.nlevels > 1:
        raise InputError(f"{title}: its columns have several levels; give each column one name")
    return frame.index, list(frame.items())


def columns_of(tables: Mapping[str, tuple[str, Table]]) -> list[tuple[str, str, list[Column]]]:
    """Each table comes by its name, with how messages name it, and leaves with both."""
    parts = {name: _index_and_columns(table, title) for name, (title, table) in tables.items()}
    held = []
    for name, (title, _) in tables.items():
        columns = [*index_columns(name, parts), *parts[name][1]]
        held.append((name, title, [_column(*column, title) for column in columns]))
    return held


def settings_table(settings: Mapping[str, Any]) -> Table:
    """A row for each key, with those of a nested dict joined by dots."""

    def entries(section: Mapping[str, Any], prefix: str) -> Iterator[tuple[str, Any]]:
        for key, value in section.items():
            if isinstance(value, Mapping):
                yield from entries(value, f"{prefix}{key}.")
            elif key == "skip_rows" and isinstance(value, (list, tuple)):
                yield f"{prefix}{key}", " ".join(map(str, value))
            elif value is not None:
                text_of(value, f"settings, {prefix}{key}")
                yield f"{prefix}{key}", value

    rows = dict(entries(settings, ""))
    return {"setting": list(rows), "value": list(rows.values())}
