"""One network from the data as it is."""

from __future__ import annotations

import json
from typing import TYPE_CHECKING, Any, Unpack

import pandas as pd

from dagboot import _core
from dagboot._data import Data, read
from dagboot._keywords import LearnOptions
from dagboot._learners import Learner
from dagboot._messages import log_notices, spelled_checks
from dagboot._options import request_for, takes_options

if TYPE_CHECKING:
    import networkx


class LearnResult:
    """What `learn` found."""

    __module__ = "dagboot"

    def __init__(self, json_text: str, summary: str, checks: list[_core.Check]) -> None:
        self._json_text = json_text
        self._summary = summary
        self._checks = spelled_checks(checks)

    @property
    def checks(self) -> list[dict[str, Any]]:
        """What in the data can make an edge false, each with `kind`, `columns` and `message`."""
        return self._checks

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


@takes_options(_core.Task.learn)
def learn(
    data: Data, learner: Learner | None = None, **options: Unpack[LearnOptions]
) -> LearnResult:
    """Learns one network from all rows, with the variables in the order of the columns."""
    request = request_for(
        _core.Task.learn, {"learner": None if learner is None else [learner], **options}
    )
    notices, checks, json_text, summary = _core.learn(read(data, request), request)
    log_notices([*notices, *(check.message for check in checks)])
    return LearnResult(json_text, summary, checks)
