"""Simulates measurements with curves, products, hidden causes or noise."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import combinations

import numpy as np
import problems
from graphs import Arc
from mixed_columns import Numbers, as_cells, standardised
from problems import Columns, Problem

Curve = Callable[[Numbers], Numbers]
STRAIGHT: tuple[Curve, ...] = (lambda x: x,)
RISING: tuple[Curve, ...] = (
    lambda x: x,
    lambda x: np.tanh(2 * x),
    lambda x: np.logaddexp(0, 3 * x),
    lambda x: np.clip(x, -2.5, 2.5) ** 3,
    lambda x: np.exp(np.minimum(x, 2.5)),
)
TURNING: tuple[Curve, ...] = (
    *RISING[:3],
    lambda x: np.minimum(x * x, 9),
    np.abs,
    lambda x: np.sin(2 * x),
    lambda x: np.cos(2 * x),
)
SIZES = ((20, 500), (30, 1000), (20, 2000), (40, 1000), (30, 2000), (20, 5000))
PARENTS_EACH = 1.25


@dataclass(frozen=True)
class Kind:
    name: str
    curves: tuple[Curve, ...] = STRAIGHT
    # The share of the families of two or more in which two parents also act together.
    products: float = 0
    has_factors: bool = False
    # Each moves two or three columns.
    local_causes: int = 0
    reliability: float = 1


KINDS = (
    Kind("rising curves", RISING),
    Kind("U shapes and waves", TURNING),
    Kind("products", TURNING, products=0.6),
    Kind("hidden factors", has_factors=True),
    Kind("local hidden causes", local_causes=3),
    Kind("noisy measurements", reliability=0.8),
)


def _size(random: np.random.Generator, least: float = 0.5, most: float = 1.2) -> float:
    return random.uniform(least, most) * float(random.choice((-1, 1)))


def _push(kind: Kind, parents: list[Numbers], random: np.random.Generator) -> list[Numbers]:
    parts = [kind.curves[random.integers(len(kind.curves))](parent) for parent in parents]
    if len(parents) >= 2 and random.random() < kind.products:
        # Half of the products are all that their two parents do.
        parts = [*parts[2 * random.integers(2) :], parents[0] * parents[1]]
    return [_size(random) * standardised(part) for part in parts]


def simulate(kind: Kind, variables: int, rows: int, seed: int) -> tuple[Columns, list[Arc]]:
    random = np.random.default_rng(seed)
    pairs = list(combinations(range(variables), 2))
    chosen = random.choice(len(pairs), round(PARENTS_EACH * variables), replace=False)
    arcs = [pairs[place] for place in chosen]
    values = random.normal(size=(variables, rows))
    for _ in range(1 + seed % 3 if kind.has_factors else 0):
        loadings = [_size(random, 0.3, 0.9) * (random.random() < 0.8) for _ in range(variables)]
        values += np.outer(loadings, random.normal(size=rows))
    for _ in range(kind.local_causes):
        cause = random.normal(size=rows)
        for child in random.choice(variables, random.integers(2, 4), replace=False):
            values[child] += _size(random, 0.5, 1.0) * cause
    for head in range(variables):
        parents = [values[tail] for tail, own in arcs if own == head]
        values[head] = standardised(sum(_push(kind, parents, random), values[head]))
    values += np.sqrt(1 / kind.reliability - 1) * random.normal(size=values.shape)
    names = [f"v{number:02}" for number in random.permutation(variables)]
    columns = dict(sorted(zip(names, map(as_cells, values), strict=True)))
    return columns, [(names[tail], names[head]) for tail, head in arcs]


def problems_of(kind: Kind, seed: int) -> Iterator[Problem]:
    for number, (variables, rows) in enumerate(SIZES):
        drawn = simulate(kind, variables, rows, 1000 * seed + 12 * KINDS.index(kind) + number)
        name = f"{kind.name.replace(' ', '-')}-{variables}x{rows}-{seed}"
        yield problems.saved(kind.name, name, *drawn)
