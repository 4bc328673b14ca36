"""How often two variables are joined, and by which paths."""

from __future__ import annotations

import json
from collections.abc import Iterable
from typing import Any

import pandas as pd

from dagboot import _core
from dagboot._data import FilePath, encoded_paths
from dagboot._options import request_for
from dagboot._result import RunResult


class QueryResult:
    """What `query` counted. Every figure is a share of the replicates."""

    __module__ = "dagboot"

    def __init__(self, json_text: str, summary: str) -> None:
        self._json_text = json_text
        self._summary = summary

    @property
    def shares(self) -> pd.DataFrame:
        """By learner: `adjacent`, `connected`, `directed_path` and `reverse_path`."""
        table = pd.DataFrame(self.to_dict()["results"]).drop(columns="paths")
        return table.rename(columns={"spec": "learner"})

    @property
    def paths(self) -> pd.DataFrame:
        """The variables that the shortest path of arrows passes `through`, the commonest first."""
        results = self.to_dict()["results"]
        rows = [{"learner": each["spec"], **path} for each in results for path in each["paths"]]
        return pd.DataFrame(rows, columns=["learner", "through", "share"])

    def to_dict(self) -> dict[str, Any]:
        """All that `dagboot query --json` prints."""
        document: dict[str, Any] = json.loads(self._json_text)
        return document

    def __repr__(self) -> str:
        return self._summary.rstrip()


def query(
    run: RunResult | FilePath | Iterable[FilePath],
    source: str,
    target: str,
    *,
    threads: int | None = None,
) -> QueryResult:
    """Counts how the replicates of a result, a saved run or its shards join two variables."""
    request = request_for(_core.Task.query, {"from": source, "to": target, "threads": threads})
    native = run._native if isinstance(run, RunResult) else encoded_paths(run)
    return QueryResult(*_core.query(native, request))
