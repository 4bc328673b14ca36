"""Tables on their way to and from the engine."""

from __future__ import annotations

import importlib
import os
import sys
from collections.abc import Iterable
from pathlib import Path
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
        data = _through_arrow(data)
    if isinstance(data, str | os.PathLike):
        dataset = _core.Dataset(encoded_path(data), request)
    else:
        columns = [_column(str(name), cells) for name, cells in _frame(data).items()]
        dataset = _core.Dataset(columns, request)
    log_notices(dataset.notices)
    return dataset


def _through_arrow(path: FilePath) -> Data:
    """The table in a Parquet or Feather file, and for any other file its path."""
    file = Path(os.fsdecode(encoded_path(path)))
    # To look into a pipe would use up its start. The engine reports a file that it cannot open.
    if not file.is_file() or not os.access(file, os.R_OK):
        return path
    with file.open("rb") as stream:
        head = stream.read(8)
    is_parquet = head.startswith((b"PAR1\x15", b"PAR1\x19"))
    is_stream = head.startswith(b"\xff\xff\xff\xff")
    if not is_parquet and not is_stream and head != b"ARROW1\0\0":
        return path
    try:
        arrow = importlib.import_module("pyarrow")
    except ImportError as error:
        raise InputError(
            f"{file}: Parquet and Feather are read with pyarrow; pip install pyarrow"
        ) from error
    try:
        if is_parquet:
            table = importlib.import_module("pyarrow.parquet").ParquetFile(file).read()
        else:
            table = (arrow.ipc.open_stream if is_stream else arrow.ipc.open_file)(file).read_all()
    except (arrow.ArrowException, OSError) as error:
        raise InputError(f"{file}: cannot read the file ({error}); save it again") from error
    return _flat_frame(table, arrow)


def _flat_frame(table: Any, arrow: Any) -> pd.DataFrame:
    """As the program reads it: structs give a column for each member, and lists none."""
    while any(arrow.types.is_struct(field.type) for field in table.schema):
        table = table.flatten()
    kept = []
    for position, field in enumerate(table.schema):
        if arrow.types.is_nested(field.type):
            log_notices([f"Left out '{field.name}', as it holds lists or other values with parts."])
        elif not field.name.startswith("__index_level_"):
            kept.append(position)
    return _frame(table.select(kept).replace_schema_metadata())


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
