"""The result of a run."""

from __future__ import annotations

import copy
import html
import json
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from dagboot import _core
from dagboot._advice import Call, suggested_keywords
from dagboot._data import FilePath, encoded_path
from dagboot._messages import InputError, spelled_checks
from dagboot._pgmpy import pgmpy_model
from dagboot._picture import picture
from dagboot._tables import NETWORK_COLUMNS, with_effects

if TYPE_CHECKING:
    import networkx

MOST_VARIABLES_SHOWN = 300


def _drawn_edges(learner: dict[str, Any]) -> list[dict[str, Any]]:
    return list(learner["consensus"] if learner["network"] is None else learner["network"])


class RunResult:
    """What `analyze` or `run` found. A method's default `learner` is the first."""

    __module__ = "dagboot"

    def __init__(self, native: _core.Findings, call: Call | None = None) -> None:
        self._native = native
        self._json_text = native.json()
        self._json = self.to_dict()
        # The call itself may hold what cannot be pickled, such as a lambda.
        words = self._json["suggested_options"]
        self._suggested = suggested_keywords(words, call.keywords if call else {})
        self._mended_call = call.mended_text(words) if call else ""

    @property
    def learners(self) -> list[str]:
        """The learners' names."""
        return [learner["spec"] for learner in self._json["learners"]]

    @property
    def network(self) -> pd.DataFrame:
        """The network on all rows, with its verdicts and effects. Needs halves or `chance`."""
        return with_effects(self._table("network", NETWORK_COLUMNS))

    @property
    def outcome(self) -> pd.DataFrame:
        """What bears on the variable that `outcome=` named, the fixed columns first."""
        learners = [each for each in self._json["learners"] if each["outcome"]]
        if not learners:
            raise InputError("this run has no outcome; name one with outcome=")
        rows = [
            {"learner": each["spec"], **link}
            for each in learners
            for link in each["outcome"]["links"]
        ]
        columns = ["learner", "variable", "strength", "effect", "p", "p_adjusted", "held_fixed"]
        return with_effects(pd.DataFrame(rows, columns=columns))

    @property
    def hidden_factors(self) -> pd.DataFrame:
        """Each hidden factor's loading on each variable that it clearly moves."""
        table = self._table("hidden_factors", ["name", "loadings"]).explode("loadings").dropna()
        loadings = pd.DataFrame(list(table.pop("loadings")), columns=["variable", "loading"])
        return table.reset_index(drop=True).rename(columns={"name": "factor"}).join(loadings)

    @property
    def checks(self) -> list[dict[str, Any]]:
        """What in the data can make an edge false, each with `kind`, `columns` and `message`."""
        return spelled_checks(self._native.checks())

    @property
    def suggested_options(self) -> dict[str, Any]:
        """The keywords that follow all of the advice. Each takes the place of the call's own."""
        return copy.deepcopy(self._suggested)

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

    @property
    def directed_variability(self) -> dict[str, dict[str, Any]]:
        """How much the edges' presence and their direction vary, by the learner's name."""
        return {each["spec"]: each["directed_variability"] for each in self._json["learners"]}

    def indicators(self, learner: str | None = None) -> pd.DataFrame:
        """Whether each replicate (row) has each pair of variables that can vary (column).

        With halves, the rows are the first half of each split, which the measures take.
        """
        pairs, rows, cells = self._native.indicators(self._position(learner))
        shape = (len(pairs), rows)
        columns = pd.MultiIndex.from_tuples(pairs, names=["from", "to"])
        return pd.DataFrame(np.frombuffer(cells, bool).reshape(shape).T, columns=columns, copy=True)

    def to_networkx(self, learner: str | None = None) -> networkx.DiGraph[str]:
        """The network, with all that `network` has on each edge, or else the consensus.

        Each edge is there once, with `strength`, `direction` and `directed`.
        """
        import networkx

        found = self._json["learners"][self._position(learner)]
        edges = {(edge["from"], edge["to"]): edge for edge in found["edges"]}
        graph: networkx.DiGraph[str] = networkx.DiGraph()
        graph.add_nodes_from(variable["name"] for variable in self._json["data"]["variables"])
        for edge in _drawn_edges(found):
            facts = dict(edge)
            facts |= facts.pop("effect", {})
            ends = facts.pop("from"), facts.pop("to")
            # An edge of the network may point against the replicates, or be in none of them.
            counted = edges.get(ends) or edges.get(ends[::-1]) or {"strength": 0, "direction": 0.5}
            direction = counted["direction"] if ends in edges else 1 - counted["direction"]
            graph.add_edge(
                *ends, **{"strength": counted["strength"], "direction": direction} | facts
            )
        return graph

    def to_pgmpy(self, learner: str | None = None) -> Any:
        """A DAG of the network with its fitted parameters, as a model of pgmpy 1.0 or later.

        The variables must be all categorical or all continuous.
        """
        fitted = self._native.fitted(self._position(learner))
        if fitted is None:
            raise InputError("this run has no network on all rows; use dagboot.analyze()")
        return pgmpy_model(json.loads(fitted)["variables"])

    def to_svg(self, learner: str | None = None) -> str:
        """A picture of the network, or else of the consensus."""
        position = self._position(learner)
        edges = _drawn_edges(self._json["learners"][position])
        return picture(self._native.layout(position), edges)

    def to_dict(self) -> dict[str, Any]:
        """All that `dagboot run --json` prints."""
        document: dict[str, Any] = json.loads(self._json_text)
        return document

    def save(self, folder: FilePath, *, overwrite: bool = False) -> None:
        """Writes the report and all else that `dagboot run --out` does."""
        self._native.save(encoded_path(folder), overwrite)

    def __repr__(self) -> str:
        return (self._native.text() + self._mended_call).rstrip()

    def _repr_html_(self) -> str:
        is_legible = len(self._json["data"]["variables"]) <= MOST_VARIABLES_SHOWN
        opening = self._native.html() + (self.to_svg() if is_legible else "")
        if mended := self._mended_call:
            opening += f"<pre>{html.escape(mended.strip())}</pre>"
        if self._json["learners"][0]["network"] is not None:
            return opening
        strongest = self.edges.groupby("learner", sort=False).head(10)
        table = strongest.to_html(index=False, float_format="{:.2f}".format)
        return f"{opening}<p><b>The strongest edges</b></p>{table}"

    def __getstate__(self) -> dict[str, Any]:
        return vars(self) | {"_native": self._native.log(), "_json": None}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state, _native=_core.restore(state["_native"]))
        self._json = self.to_dict()

    def _table(self, key: str, columns: list[str]) -> pd.DataFrame:
        learners = self._json["learners"]
        rows = [{"learner": each["spec"], **row} for each in learners for row in each[key] or []]
        return pd.DataFrame(rows, columns=["learner", *columns])

    def _position(self, learner: str | None) -> int:
        if learner is None:
            return 0
        if learner not in self.learners:
            raise InputError(f"the run has no learner '{learner}'; choose from {self.learners}")
        return self.learners.index(learner)
