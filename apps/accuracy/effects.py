"""Measures the signs and intervals of effects against their values in a very long sample."""

from collections.abc import Iterator
from statistics import NormalDist

import answers
import numpy as np
import problems
from graphs import Arc
from mixed_columns import KINDS, STYLES, Cells, Numbers, Style, simulate
from problems import Columns
from shares import Rows, share

LONG_SAMPLE = 100_000


def _scores(cells: Cells) -> Numbers:
    """A column of normal scores, or one for each of a label's levels."""
    levels, codes = np.unique(cells, return_inverse=True)
    if levels[0].isalpha() and len(levels) > 2:
        return np.eye(len(levels))[codes]
    values = codes if levels[0].isalpha() else np.array(cells, float)
    _, codes, counts = np.unique(values, return_inverse=True, return_counts=True)
    middles = (np.cumsum(counts) - counts / 2) / len(cells)
    return np.array([NormalDist().inv_cdf(middle) for middle in middles])[codes, None]


def true_effect(scores: dict[str, Numbers], arcs: list[Arc], arc: Arc) -> float:
    tail, head = arc
    others = [scores[parent] for parent, child in arcs if child == head and parent != tail]
    given = np.hstack([np.ones((len(scores[tail]), 1)), *others])
    ends = np.hstack([scores[tail], scores[head]])
    return float(np.corrcoef((ends - given @ np.linalg.lstsq(given, ends)[0]).T)[0, 1])


def _sources(seed: int) -> Iterator[tuple[str, Columns, list[Arc]]]:
    for number, style in enumerate(STYLES[:4]):
        yield "mixed", *simulate(style, 24, LONG_SAMPLE, 50 * seed + number)
    for number in range(2):
        graded = Style("graded", kinds=KINDS[:5])
        yield "mixed", *simulate(graded, 24, LONG_SAMPLE, 50 * seed + 10 + number)
        drawn = problems.linear_gaussian(24, LONG_SAMPLE, 50 * seed + number, 1.5, (0.3, 0.9))
        yield "linear Gaussian", *drawn


def effects(seed: int) -> Rows:
    yield ["problems", "signs of firm edges that are right", "intervals that cover the true size"]
    outcomes: dict[str, tuple[list[bool], list[bool]]] = {}
    for group, columns, arcs in _sources(seed):
        signs, covers = outcomes.setdefault(group, ([], []))
        scores = {name: _scores(cells) for name, cells in columns.items()}
        signed = [arc for arc in arcs if scores[arc[0]].shape[1] == scores[arc[1]].shape[1] == 1]
        truth = {frozenset(arc): true_effect(scores, arcs, arc) for arc in signed}
        for rows in 300, 1000, 3000:
            part = {name: cells[rows : 2 * rows] for name, cells in columns.items()}
            path = problems.saved(group, f"effects-{len(covers)}-{group}-{seed}", part, arcs).path
            for pair, edge in answers.analyze(path).edges.items():
                if pair not in truth:
                    continue
                effect = edge["effect"]
                covers.append(effect["lower"] <= truth[pair] <= effect["upper"])
                if edge["verdict"] == "firm":
                    signs.append(effect["sign"] == ("+" if truth[pair] > 0 else "-"))
    for group, found in outcomes.items():
        yield [group, *(share(sum(each), len(each)) for each in found)]
