"""The measures and tests of any set of edges."""

import json
from typing import Any, Unpack

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray

from dagboot import _core
from dagboot._keywords import VariabilityOptions
from dagboot._messages import InputError
from dagboot._options import request_for, takes_options, whole_number


@takes_options(_core.Task.variability)
def variability(
    indicators: pd.DataFrame | ArrayLike | None = None,
    *,
    covariance: pd.DataFrame | ArrayLike | None = None,
    replicates: int | None = None,
    **options: Unpack[VariabilityOptions],
) -> dict[str, Any]:
    """Measures and tests a 0/1 matrix with a row per replicate and a column per edge.

    Or give the `covariance` matrix of such columns, with the number of `replicates` behind it.
    Returns the "variability" of `dagboot stats --json`, with the "joint_probability" in it.
    """
    request = request_for(_core.Task.variability, options)
    if indicators is not None and covariance is None and replicates is None:
        text = _core.indicator_statistics(*_names_and_rows(indicators), request)
    elif indicators is None and covariance is not None and replicates is not None:
        cells = _matrix("covariance", covariance).tolist()
        text = _core.covariance_statistics(cells, whole_number("replicates", replicates), request)
    else:
        raise InputError("give either indicators, or a covariance and its number of replicates")
    (result,) = json.loads(text)["results"]
    return {**result["variability"], "joint_probability": result["joint_probability"]}


def _matrix(name: str, cells: object) -> NDArray[Any]:
    try:
        matrix = np.asarray(cells)
        matrix = matrix if matrix.dtype.kind in "biuf" else matrix.astype(float)
    except (TypeError, ValueError) as error:
        raise InputError(f"{name} must be a matrix of numbers ({error})") from None
    if matrix.ndim != 2 or matrix.size == 0:
        raise InputError(f"{name} has the shape {matrix.shape}; give a matrix that is not empty")
    return matrix


def _names_and_rows(indicators: object) -> tuple[list[str], list[list[int]]]:
    matrix = _matrix("indicators", indicators)
    labels = getattr(indicators, "columns", range(1, matrix.shape[1] + 1))
    names = [" -- ".join(map(str, n)) if isinstance(n, tuple) else str(n) for n in labels]
    for row, column in np.argwhere((matrix != 0) & (matrix != 1))[:1]:
        place = f"indicators, row {row + 1}, column '{names[column]}'"
        raise InputError(f"{place}: {matrix[row, column]} is neither 0 nor 1")
    return names, [np.flatnonzero(row).tolist() for row in matrix]
