"""Runs the real program on a problem, and reads its answer."""

import json
import re
import subprocess
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

from graphs import Arc, Pair, Pattern, pattern_of
from problems import PROGRAM


@dataclass(frozen=True)
class Analysis:
    # With the arrows that it shows, which are fewer than its CPDAG has.
    network: Pattern
    firm: set[Pair]
    checks: set[str]
    repeat_distance: float
    # Each edge as the JSON has it.
    edges: dict[Pair, dict[str, Any]]
    hidden_factors: int
    # For each copy that was left out, the column that stands for it.
    kept: dict[str, str]
    formulas: set[Pair]

    def to_find(self, arcs: list[Arc]) -> list[Arc]:
        """The true arcs, with each copy under its twin's name and without those of formulas."""
        renamed = {(self.kept.get(tail, tail), self.kept.get(head, head)) for tail, head in arcs}
        return sorted(arc for arc in renamed if arc[0] != arc[1] and set(arc) not in self.formulas)


def output(*arguments: object) -> Any:
    command = [str(part) for part in (PROGRAM, *arguments, "--json", "--quiet")]
    return json.loads(subprocess.run(command, stdout=subprocess.PIPE, check=True).stdout)


@cache
def analyze(data: Path, *options: object) -> Analysis:
    result = output("analyze", data, "--draws", 0, *options)
    learner = result["learners"][0]
    edges = {frozenset((edge["from"], edge["to"])): edge for edge in learner["network"]}
    return Analysis(
        {pair: edge["to"] if edge["directed"] else None for pair, edge in edges.items()},
        {pair for pair, edge in edges.items() if edge["verdict"] == "firm"},
        {check["kind"] for check in result["checks"]},
        learner["repeat_distance"],
        edges,
        len(learner["hidden_factors"]),
        {
            column["name"]: twin[1]
            for column in result["data"]["left_out"]
            if (twin := re.match(r"copy of '(.+)', which", column["reason"]))
        },
        {
            frozenset((arc["from"], arc["to"]))
            for arc in result["settings"]["constraints"]["computed"]
        },
    )


def learn(data: Path, learner: str) -> Pattern:
    arcs = output("learn", data, "--learner", learner)["arcs"]
    return pattern_of((arc["from"], arc["to"]) for arc in arcs)
