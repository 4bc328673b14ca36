"""Tables on their way to and from the engine."""

from __future__ import annotations

import importlib
import os
import sys
from collections.abc import Iterable
from typing import Any, Protocol

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from dagboot import _core
from dagboot._messages import InputError, log_notices

FilePath = str | os.PathLike[str]


class ArrowTable(Protocol):
    """A table of polars, pyarrow, DuckDB or any library that speaks Arrow."""

    def __arrow_c_stream__(self, requested_schema: Any = None) -> object: ...


Data = pd.DataFrame | NDArray[Any] | ArrowTable | FilePath


def encoded_path(path: FilePath) -> bytes:
    # Path would refuse a name such as "~$book.xlsx".
    return os.fsencode(os.path.expanduser(path))  # noqa: PTH111


def encoded_paths(paths: FilePath | Iterable[FilePath]) -> list[bytes]:
    return list(map(encoded_path, [paths] if isinstance(paths, str | os.PathLike) else paths))


def read(data: Data, request: _core.Request) -> _core.Dataset:
    if isinstance(data, str | os.PathLike):
        dataset = _core.Dataset(encoded_path(data), request)
    else:
        columns = [_column(str(name), cells) for name, cells in _frame(data).items()]
        dataset = _core.Dataset(columns, request)
    log_notices(dataset.notices)
    return dataset


def frame_of(columns: list[_core.Column]) -> pd.DataFrame:
    return pd.DataFrame(
        {
            name: np.frombuffer(cells, np.float64)
            if kind == "numbers"
            else pd.Categorical.from_codes(np.frombuffer(cells, np.int32), pd.Index(levels))
            for name, kind, levels, cells in columns
        }
    )


def _frame(data: Any) -> pd.DataFrame:
    if isinstance(data, pd.DataFrame):
        return data
    if "polars" in sys.modules and isinstance(data, sys.modules["polars"].DataFrame):
        return pd.DataFrame({column.name: _from_polars(column) for column in data})
    if hasattr(data, "__arrow_c_stream__") and not isinstance(data, pd.Series):
        # Whole numbers with gaps would otherwise become floats, and long ones lose digits.
        table = importlib.import_module("pyarrow").table(data)
        return pd.DataFrame(table.to_pandas(integer_object_nulls=True))
    if not isinstance(data, np.ndarray):
        raise TypeError(
            f"data is a {type(data).__name__}; give a DataFrame, an Arrow table, an array or a path"
        )
    if data.dtype.names:
        return pd.DataFrame(data)
    if data.ndim != 2:
        raise InputError(f"the array has the shape {data.shape}; give one of rows and columns")
    return pd.DataFrame(data, columns=[f"V{number + 1}" for number in range(data.shape[1])])


def _from_polars(column: Any) -> pd.Series[Any]:
    """Without pyarrow, which polars does not need either. An Enum has an order."""
    polars = sys.modules["polars"]
    if column.dtype.is_float():
        return pd.Series(column.to_numpy())
    if column.dtype == polars.Enum:
        levels = pd.CategoricalDtype(column.dtype.categories.to_list(), ordered=True)
        return pd.Series(column.to_list(), dtype=levels)
    if column.dtype == polars.Categorical:
        return pd.Series(column.to_list(), dtype="category")
    return pd.Series(column.to_list(), dtype=object)


def _column(name: str, cells: pd.Series[Any]) -> _core.Column:
    if isinstance(cells.dtype, pd.CategoricalDtype):
        levels = [str(level) for level in cells.cat.categories]
        kind = "ordered" if cells.cat.ordered else "levels"
        return name, kind, levels, cells.cat.codes.to_numpy(np.int32).tobytes()
    if pd.api.types.is_float_dtype(cells):
        numbers = cells.to_numpy(np.float64, na_value=np.nan)
        if not np.isinf(numbers).any():
            if "32" in str(cells.dtype):
                # The 0.2 that was meant, and not 0.20000000298.
                numbers = numbers.astype(np.float32).astype(str).astype(np.float64)
            return name, "numbers", [], numbers.tobytes()
    # As text, long identifiers keep their digits, and an infinity is treated as in a file.
    try:
        codes, values = pd.factorize(cells)
    except TypeError as error:
        raise InputError(
            f"column '{name}' holds lists or the like; give each variable a column of its own"
        ) from error
    if isinstance(values, pd.PeriodIndex) and values.freqstr.startswith("W"):
        values = values.start_time
    return name, "texts", [str(value) for value in values], codes.astype(np.int32).tobytes()
