"""The bootstrap and its result."""

from __future__ import annotations

import json
import os
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, Literal, Unpack

import numpy as np
import pandas as pd

from dagboot import _core
from dagboot._data import Data, FilePath, Reading, read
from dagboot._learners import Arcs, Learner, Tiers, native_arcs, native_knowledge, native_learners
from dagboot._messages import InputError, Progress, log_notices, progress_callback

if TYPE_CHECKING:
    import networkx


class RunResult:
    """What `run` found. Where a method takes a learner's name, the default is the first."""

    __module__ = "dagboot"

    def __init__(self, native: _core.Run) -> None:
        self._native = native
        self._json = self.to_dict()

    @property
    def learners(self) -> list[str]:
        """The learners' names."""
        return [learner["spec"] for learner in self._json["learners"]]

    @property
    def edges(self) -> pd.DataFrame:
        """Every edge that some replicate has, with its strength, direction and 95% interval."""
        return self._table("edges", ["from", "to", "strength", "direction", "lower", "upper"])

    @property
    def consensus(self) -> pd.DataFrame:
        """The edges above the threshold, and whether each is directed."""
        return self._table("consensus", ["from", "to", "directed"])

    @property
    def variability(self) -> dict[str, dict[str, Any]]:
        """The measures and tests of each learner, by its name."""
        return {learner["spec"]: learner["variability"] for learner in self._json["learners"]}

    def indicators(self, learner: str | None = None) -> pd.DataFrame:
        """Whether each replicate (row) has each pair of variables that can vary (column)."""
        pairs, cells = self._native.indicators(self._position(learner))
        shape = (len(pairs), self._json["settings"]["replicates"])
        columns = pd.MultiIndex.from_tuples(pairs, names=["from", "to"])
        return pd.DataFrame(np.frombuffer(cells, bool).reshape(shape).T, columns=columns, copy=True)

    def to_networkx(self, learner: str | None = None) -> networkx.DiGraph[str]:
        """The consensus. Each edge is there once, with `strength`, `direction` and `directed`."""
        import networkx

        found = self._json["learners"][self._position(learner)]
        edges = {(edge["from"], edge["to"]): edge for edge in found["edges"]}
        graph: networkx.DiGraph[str] = networkx.DiGraph()
        graph.add_nodes_from(variable["name"] for variable in self._json["data"]["variables"])
        for edge in found["consensus"]:
            ends = edge["from"], edge["to"]
            shares = {key: edges[ends][key] for key in ("strength", "direction")}
            graph.add_edge(*ends, **shares, directed=edge["directed"])
        return graph

    def to_dict(self) -> dict[str, Any]:
        """All that `dagboot run --json` prints."""
        document: dict[str, Any] = json.loads(self._native.json())
        return document

    def save(self, folder: FilePath, *, overwrite: bool = False) -> None:
        """Writes the report and all else that `dagboot run --out` does."""
        self._native.save(os.fsencode(folder), overwrite)

    def __repr__(self) -> str:
        return self._native.text().rstrip()

    def _repr_html_(self) -> str:
        strongest = self.edges.groupby("learner", sort=False).head(10)
        table = strongest.to_html(index=False, float_format="{:.2f}".format)
        return f"{self._native.answer_html()}<p><b>The strongest edges</b></p>{table}"

    def _table(self, key: str, columns: list[str]) -> pd.DataFrame:
        learners = self._json["learners"]
        rows = [{"learner": each["spec"], **row} for each in learners for row in each[key]]
        return pd.DataFrame(rows, columns=["learner", *columns])

    def _position(self, learner: str | None) -> int:
        if learner is None:
            return 0
        if learner not in self.learners:
            raise InputError(f"the run has no learner '{learner}'; choose from {self.learners}")
        return self.learners.index(learner)


def run(
    data: Data,
    learners: Learner | Iterable[Learner] = ("hc", "gs"),
    replicates: int = 200,
    *,
    bootstrap: Literal["nonparametric", "parametric", "subsample"] | None = None,
    sample_size: int | None = None,
    model: FilePath | None = None,
    order: Literal["random", "file"] = "random",
    require: Arcs | None = None,
    forbid: Arcs | None = None,
    tiers: Tiers | None = None,
    truth: Arcs | None = None,
    threshold: float = 0.5,
    held_out: bool | None = None,
    draws: int | None = None,
    seed: int = 1,
    threads: int | None = None,
    progress: Progress = None,
    **reading: Unpack[Reading],
) -> RunResult:
    """Learns a network from each of many resamples, and measures how much they vary.

    A learner is a spec such as "hc:score=bde", or a function from a DataFrame to (from, to) pairs.
    `progress` is True, False or a function of (done, total). All else is as in `dagboot run`.
    """
    keywords = {
        "replicates": replicates,
        "bootstrap": bootstrap,
        "sample_size": sample_size,
        "model": None if model is None else os.fspath(model),
        "order": order,
        **native_knowledge(require, forbid, tiers),
        "truth": native_arcs(truth),
        "threshold": threshold,
        "held_out": held_out,
        "draws": draws,
        "seed": seed,
        "threads": threads,
    }
    dataset = read(data, reading)
    with progress_callback(progress) as callback:
        result = RunResult(_core.Run(dataset, native_learners(learners), keywords, callback))
    log_notices(result._json["settings"]["notices"])
    return result
