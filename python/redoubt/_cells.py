"""Single values, as the text that a file would hold for them."""

from __future__ import annotations

import datetime
import numbers
import re
import sys
from collections.abc import Sized
from typing import Any

from redoubt._errors import InputError

TEXT, NUMBER, UNREADABLE = range(3)  # as cell_kinds in native/module.cpp
Cell = tuple[str, int]  # its text and its kind


def _is_period(value: object) -> bool:
    loaded = sys.modules.get("pandas")
    return loaded is not None and isinstance(value, loaded.Period)


def is_date(value: object) -> bool:
    return isinstance(value, datetime.date) or _is_period(value)


def _period_text(period: Any) -> str:
    """Names all of its days. pandas' own text would pass a fiscal quarter off as the calendar's."""
    first, last = period.asfreq("D", "start"), period.asfreq("D", "end")
    if first == last:
        return str(first)
    if first.year == last.year and first.day == 1 and last.day == last.days_in_month:
        months = last.month - first.month + 1
        if months == 1:
            return f"{first.year}-{first.month:02}"
        if months == 3 and last.month % 3 == 0:
            return f"{first.year}Q{last.month // 3}"
        if months == 12:
            return str(first.year)
    return f"{first}/{last}"


def cell_of(value: Any) -> Cell:
    """The reader refuses an unreadable cell only in a column that it uses."""
    if isinstance(value, (str, bytes)):
        try:
            return (value if isinstance(value, bytes) else value.encode()).decode(), TEXT
        except UnicodeError:
            return "<invalid Unicode>", UNREADABLE
    if isinstance(value, Sized):
        return f"<{type(value).__name__}>", UNREADABLE
    loaded = sys.modules.get("pandas")
    if value is None or (loaded.isna(value) if loaded else value != value):
        return "", TEXT
    if isinstance(value, datetime.datetime):
        day_alone = value.time() == datetime.time()
        return value.strftime("%Y-%m-%d" if day_alone else "%Y-%m-%d %H:%M:%S"), TEXT
    if _is_period(value):
        return _period_text(value), TEXT
    if not isinstance(value, numbers.Number) or isinstance(value, bool):
        return str(value), TEXT
    return re.sub(r"\.0+$", "", str(value)), NUMBER  # a Decimal may have several zeros


def text_of(value: Any, place: str) -> str:
    """For a heading or a setting, which is always read."""
    text, kind = cell_of(value)
    if kind != UNREADABLE:
        return text
    if isinstance(value, (str, bytes)):
        raise InputError(f"{place}: {value!r} is not valid Unicode")
    raise InputError(f"{place}: a cell holds one value, and not {value!r}")
