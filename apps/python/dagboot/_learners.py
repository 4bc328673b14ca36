"""Learners, and the arcs and tiers that guide them, as the engine takes them."""

from __future__ import annotations

import inspect
import os
from collections.abc import Callable, Iterable
from typing import Any

import pandas as pd

from dagboot import _core
from dagboot._data import FilePath, frame_of
from dagboot._messages import InputError

Learner = str | Callable[..., Any]
Arcs = Iterable[tuple[Any, Any]] | pd.DataFrame | FilePath
Tiers = Iterable[Iterable[Any]] | FilePath


def native_learners(learners: Learner | Iterable[Learner]) -> list[_core.Learner]:
    listed = [learners] if isinstance(learners, str) or callable(learners) else learners
    return [each if isinstance(each, str) else _function_learner(each) for each in listed]


def native_arcs(arcs: Arcs | None) -> object:
    if arcs is None:
        return None
    return os.fspath(arcs) if isinstance(arcs, str | os.PathLike) else _name_pairs(arcs)


def native_knowledge(
    require: Arcs | None, forbid: Arcs | None, tiers: Tiers | None
) -> dict[str, object]:
    knowledge = {"require": native_arcs(require), "forbid": native_arcs(forbid)}
    if isinstance(tiers, str | os.PathLike):
        knowledge["tiers"] = os.fspath(tiers)
    elif tiers is not None:
        knowledge["tiers"] = [[t] if isinstance(t, str) else list(map(str, t)) for t in tiers]
    return knowledge


def _name_pairs(arcs: Any) -> list[tuple[str, str]]:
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
        return _name_pairs(function(data, seed=seed) if takes_seed else function(data))

    return getattr(function, "__name__", type(function).__name__), learn
