"""A fitted network, as network.json has it, in pgmpy's classes."""

import importlib
from itertools import product
from typing import Any

from dagboot._messages import InputError

Variable = dict[str, Any]


def _table(variable: Variable, levels: dict[str, list[str]]) -> Any:
    name, parents, table = variable["name"], variable["parents"], variable["distribution"]
    rows = {tuple(row["given"][parent] for parent in parents): row for row in table["rows"]}
    columns = [
        rows.get(given, table.get("otherwise"))["probabilities"]
        for given in product(*(levels[parent] for parent in parents))
    ]
    return importlib.import_module("pgmpy.factors.discrete").TabularCPD(
        name,
        len(levels[name]),
        list(zip(*columns, strict=True)),
        evidence=parents or None,
        evidence_card=[len(levels[parent]) for parent in parents] or None,
        state_names={member: levels[member] for member in (name, *parents)},
    )


def _regression(variable: Variable) -> Any:
    (row,) = variable["distribution"]["rows"]
    slopes = dict.fromkeys(variable["parents"], 0.0)
    slopes |= {term["parent"]: term["slope"] for term in row["terms"]}
    intercept = row["mean"] - sum(term["slope"] * term["centre"] for term in row["terms"])
    return importlib.import_module("pgmpy.factors.continuous").LinearGaussianCPD(
        variable["name"], [intercept, *slopes.values()], row["deviation"], list(slopes)
    )


def pgmpy_model(variables: list[Variable]) -> Any:
    levels = {each["name"]: each["levels"] for each in variables if each["type"] == "categorical"}
    if 0 < len(levels) < len(variables):
        raise InputError("pgmpy has no network of both levels and measurements; use discretize=")
    models = importlib.import_module("pgmpy.models")
    model = models.DiscreteBayesianNetwork() if levels else models.LinearGaussianBayesianNetwork()
    model.add_nodes_from([each["name"] for each in variables])
    model.add_edges_from(
        [(parent, each["name"]) for each in variables for parent in each["parents"]]
    )
    model.add_cpds(*(_table(each, levels) if levels else _regression(each) for each in variables))
    return model
