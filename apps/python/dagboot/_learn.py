"""One network from the data as it is."""

from __future__ import annotations

import json
from typing import TYPE_CHECKING, Any, Unpack

import pandas as pd

from dagboot import _core
from dagboot._data import Data, Reading, read
from dagboot._learners import Arcs, Learner, Tiers, native_knowledge, native_learners
from dagboot._messages import log_notices

if TYPE_CHECKING:
    import networkx


class LearnResult:
    """What `learn` found."""

    __module__ = "dagboot"

    def __init__(self, json_text: str, summary: str) -> None:
        self._json_text = json_text
        self._summary = summary

    @property
    def arcs(self) -> pd.DataFrame:
        """The arcs of the DAG."""
        return pd.DataFrame(self.to_dict()["arcs"], columns=["from", "to"])

    def to_networkx(self) -> networkx.DiGraph[str]:
        """The DAG, with every variable as a node."""
        import networkx

        document = self.to_dict()
        graph: networkx.DiGraph[str] = networkx.DiGraph()
        graph.add_nodes_from(variable["name"] for variable in document["data"]["variables"])
        graph.add_edges_from((arc["from"], arc["to"]) for arc in document["arcs"])
        return graph

    def to_dict(self) -> dict[str, Any]:
        """All that `dagboot learn --json` prints."""
        document: dict[str, Any] = json.loads(self._json_text)
        return document

    def __repr__(self) -> str:
        return self._summary.rstrip()


def learn(
    data: Data,
    learner: Learner = "hc",
    *,
    require: Arcs | None = None,
    forbid: Arcs | None = None,
    tiers: Tiers | None = None,
    seed: int = 1,
    threads: int | None = None,
    **reading: Unpack[Reading],
) -> LearnResult:
    """Learns one network from all rows, with the variables in the order of the columns."""
    keywords = {**native_knowledge(require, forbid, tiers), "seed": seed, "threads": threads}
    result = LearnResult(*_core.learn(read(data, reading), native_learners([learner]), keywords))
    log_notices(result.to_dict()["notices"])
    return result
