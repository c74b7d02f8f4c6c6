"""Tables from the compiled module, as DataFrames.

pandas is imported only when a table needs it, so work from files alone does without it.
"""

from __future__ import annotations

import sys
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, Union

from redoubt import _core

if TYPE_CHECKING:
    from pandas import DataFrame

Table = Union["DataFrame", Mapping[str, Any]]


def pandas() -> Any:
    try:
        import pandas
    except ImportError as error:
        raise ImportError("Redoubt needs pandas and NumPy for tables and arrays") from error
    return pandas


def is_frame(value: object) -> bool:
    loaded = sys.modules.get("pandas")
    return loaded is not None and isinstance(value, (loaded.DataFrame, loaded.Series))


def array_of(values: _core.Numbers) -> Any:
    """A read-only NumPy array on the same memory."""
    import numpy

    return numpy.asarray(values)


def frame_of(columns: Mapping[str, Any]) -> DataFrame:
    return pandas().DataFrame(
        {
            heading: array_of(values) if isinstance(values, _core.Numbers) else values
            for heading, values in columns.items()
        }
    )
