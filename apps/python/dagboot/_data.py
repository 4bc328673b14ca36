"""Tables on their way to and from the engine."""

from __future__ import annotations

import os
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from dagboot import _core
from dagboot._messages import InputError, log_notices

FilePath = str | os.PathLike[str]
Data = pd.DataFrame | NDArray[Any] | FilePath


def read(data: Data, request: _core.Request) -> _core.Dataset:
    if isinstance(data, str | os.PathLike):
        dataset = _core.Dataset(os.fsencode(data), request)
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


def _frame(data: pd.DataFrame | NDArray[Any]) -> pd.DataFrame:
    if isinstance(data, pd.DataFrame):
        return data
    if not isinstance(data, np.ndarray):
        raise TypeError(f"data is a {type(data).__name__}; give a DataFrame, an array or a path")
    if data.dtype.names:
        return pd.DataFrame(data)
    if data.ndim != 2:
        raise InputError(f"the array has the shape {data.shape}; give one of rows and columns")
    return pd.DataFrame(data, columns=[f"V{number + 1}" for number in range(data.shape[1])])


def _column(name: str, cells: pd.Series[Any]) -> _core.Column:
    if isinstance(cells.dtype, pd.CategoricalDtype):
        levels = [str(level) for level in cells.cat.categories]
        kind = "ordered" if cells.cat.ordered else "levels"
        return name, kind, levels, cells.cat.codes.to_numpy(np.int32).tobytes()
    if pd.api.types.is_float_dtype(cells):
        numbers = cells.to_numpy(np.float64, na_value=np.nan)
        if not np.isinf(numbers).any():
            return name, "numbers", [], numbers.tobytes()
    # As text, long identifiers keep their digits, and an infinity is treated as in a file.
    codes, values = pd.factorize(cells)
    return name, "texts", [str(value) for value in values], codes.astype(np.int32).tobytes()
