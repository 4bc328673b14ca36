"""What the tests of a table's own structure ask of an analysis."""

from pathlib import Path
from typing import Any

import pandas as pd

Pair = frozenset[str]


def pairs(text: str) -> set[Pair]:
    """From "a-b c-d"."""
    return {frozenset(pair.split("-")) for pair in text.split()}


class Analysis:
    def __init__(self, result: dict[str, Any]) -> None:
        self.result = result
        self.learner = result["learners"][0]
        self.edges = {frozenset((e["from"], e["to"])): e for e in self.learner["network"]}
        self.firm = {pair for pair, edge in self.edges.items() if edge["verdict"] == "firm"}
        self.variables = [variable["name"] for variable in result["data"]["variables"]]
        self.kinds = [check["kind"] for check in result["checks"]]
        self.suggested: list[str] = result["suggested_options"]

    def check(self, kind: str) -> dict[str, Any]:
        (check,) = (check for check in self.result["checks"] if check["kind"] == kind)
        return dict(check)

    def edge(self, first: str, second: str) -> dict[str, Any]:
        return dict(self.edges[frozenset((first, second))])

    def arrows(self) -> set[tuple[str, str]]:
        return {(edge["from"], edge["to"]) for edge in self.edges.values() if edge["directed"]}


class Owner:
    """Saves a table and gives it to the program."""

    def __init__(self, dagboot: Any, folder: Path) -> None:
        self.dagboot = dagboot
        self.path = folder / "data.csv"

    def save(self, table: Any) -> Path:
        if isinstance(table, Path):
            return table
        pd.DataFrame(table).to_csv(self.path, index=False)
        return self.path

    def analyze(self, table: Any, *options: object) -> Analysis:
        quick = ("--replicates", 40, "--chance", 0, "--draws", 0)
        return Analysis(self.dagboot.json("analyze", self.save(table), *quick, *options))

    def inspect(self, table: Any, *options: object) -> dict[str, Any]:
        return dict(self.dagboot.json("inspect", self.save(table), *options))

    def checks(self, table: Any, *options: object) -> dict[str, set[str]]:
        """The columns of each kind of check."""
        found: dict[str, set[str]] = {}
        for check in self.inspect(table, *options)["checks"]:
            found.setdefault(check["kind"], set()).update(check["columns"])
        return found
