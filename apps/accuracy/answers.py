"""Runs the real program on a problem, and reads its answer."""

import json
import subprocess
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

from graphs import Pair, Pattern, pattern_of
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


def _output(*arguments: object) -> Any:
    command = [str(part) for part in (PROGRAM, *arguments, "--json", "--quiet")]
    return json.loads(subprocess.run(command, stdout=subprocess.PIPE, check=True).stdout)


@cache
def analyze(data: Path, *options: object) -> Analysis:
    result = _output("analyze", data, "--draws", 0, *options)
    learner = result["learners"][0]
    edges = {frozenset((edge["from"], edge["to"])): edge for edge in learner["network"]}
    return Analysis(
        {pair: edge["to"] if edge["directed"] else None for pair, edge in edges.items()},
        {pair for pair, edge in edges.items() if edge["verdict"] == "firm"},
        {check["kind"] for check in result["checks"]},
        learner["repeat_distance"],
        edges,
        len(learner["hidden_factors"]),
    )


def learn(data: Path, learner: str) -> Pattern:
    arcs = _output("learn", data, "--learner", learner)["arcs"]
    return pattern_of((arc["from"], arc["to"]) for arc in arcs)
