"""Tables on their way to and from the engine."""

from __future__ import annotations

import os
from collections.abc import Sequence
from typing import Any, Literal, TypedDict

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from dagboot import _core
from dagboot._messages import InputError, log_notices

FilePath = str | os.PathLike[str]
Data = pd.DataFrame | NDArray[Any] | FilePath
Names = str | int | Sequence[str | int]


class Reading(TypedDict, total=False):
    """Overrides of the guesses about the data, named as on the command line."""

    columns: Names
    drop: Names
    categorical: Names
    continuous: Names
    discretize: int
    missing: Literal["drop", "level", "impute"]
    na: Names
    weights: str | int
    cluster: str | int
    keep_case: bool
    separator: str
    decimal: str
    encoding: str
    skip: int
    skip_footer: int
    header: bool
    sheet: str | int


def read(data: Data, reading: Reading) -> _core.Dataset:
    keywords = {name: _keyword(name, value) for name, value in reading.items()}
    if isinstance(data, str | os.PathLike):
        dataset = _core.Dataset(os.fsencode(data), keywords)
    else:
        columns = [_column(str(name), cells) for name, cells in _frame(data).items()]
        dataset = _core.Dataset(columns, keywords)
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


def _keyword(name: str, value: Any) -> object:
    if name not in Reading.__optional_keys__:
        raise TypeError(f"unexpected keyword argument '{name}'")
    if value is None:
        return None
    if name in ("columns", "drop", "categorical", "continuous", "na"):
        return [str(item) for item in ([value] if isinstance(value, str | int) else value)]
    return str(value) if name in ("weights", "cluster", "sheet") else value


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
        return name, "levels", levels, cells.cat.codes.to_numpy(np.int32).tobytes()
    if pd.api.types.is_float_dtype(cells):
        numbers = cells.to_numpy(np.float64, na_value=np.nan)
        if not np.isinf(numbers).any():
            return name, "numbers", [], numbers.tobytes()
    # As text, long identifiers keep their digits, and an infinity is treated as in a file.
    codes, values = pd.factorize(cells)
    return name, "texts", [str(value) for value in values], codes.astype(np.int32).tobytes()
