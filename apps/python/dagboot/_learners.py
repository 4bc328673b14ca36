"""Learners and arcs as the engine takes them."""

from __future__ import annotations

import inspect
from collections.abc import Callable, Iterable
from typing import Any

import pandas as pd

from dagboot import _core
from dagboot._data import frame_of
from dagboot._messages import InputError

Learner = str | Callable[..., Any]


def native_learners(learners: Learner | Iterable[Learner]) -> list[_core.Learner]:
    listed = [learners] if isinstance(learners, str) or callable(learners) else learners
    listed = list(listed)
    for each in listed:
        if not isinstance(each, str) and not callable(each):
            raise InputError(
                f"{each!r} is not a learner; give one spec such as 'hc', or a function"
            )
    return [each if isinstance(each, str) else _function_learner(each) for each in listed]


def name_pairs(arcs: Any) -> list[tuple[str, str]]:
    if isinstance(arcs, pd.DataFrame):
        named = arcs[["from", "to"]] if {"from", "to"} <= set(arcs) else arcs
        arcs = named.itertuples(index=False)
    elif callable(getattr(arcs, "edges", None)):
        arcs = arcs.edges()
    pairs = []
    for arc in arcs:
        if isinstance(arc, str) or not hasattr(arc, "__len__") or len(arc) != 2:
            raise InputError(f"{arc!r} is not an arc; give each as a pair (from, to)")
        pairs.append((str(arc[0]), str(arc[1])))
    return pairs


def _function_learner(function: Callable[..., Any]) -> _core.Learner:
    takes_seed = "seed" in inspect.signature(function).parameters

    def learn(columns: list[_core.Column], seed: int) -> list[tuple[str, str]]:
        data = frame_of(columns)
        return name_pairs(function(data, seed=seed) if takes_seed else function(data))

    return getattr(function, "__name__", type(function).__name__), learn
