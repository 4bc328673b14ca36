"""Compares a learned network with the true one."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import combinations

Arc = tuple[str, str]
Pair = frozenset[str]
# For each joined pair, the end that its arrow points to, or None.
Pattern = dict[Pair, str | None]


def pattern_of(dag: Iterable[Arc]) -> Pattern:
    """The CPDAG: the v-structures, and what Meek's first three rules add to them."""
    arcs = set(dag)
    parents: dict[str, set[str]] = {node: set() for arc in arcs for node in arc}
    for tail, head in arcs:
        parents[head].add(tail)
    heads: Pattern = {frozenset(arc): None for arc in arcs}

    def apart(first: str, second: str) -> bool:
        return first != second and frozenset((first, second)) not in heads

    def points(tail: str, head: str) -> bool:
        return heads.get(frozenset((tail, head))) == head

    def is_forced(tail: str, head: str) -> bool:
        arrows = [other for other in parents[head] if points(other, head)]
        beside = [other for other in arrows if heads.get(frozenset((tail, other)), "") is None]
        return (
            any(apart(other, tail) for other in parents[head])
            or any(points(other, tail) and apart(other, head) for other in parents[tail])
            or any(points(tail, other) for other in arrows)
            or any(apart(*two) for two in combinations(beside, 2))
        )

    while forced := [arc for arc in arcs if not points(*arc) and is_forced(*arc)]:
        heads.update({frozenset(arc): arc[1] for arc in forced})
    return heads


def ancestors_of(node: str, dag: list[Arc]) -> set[str]:
    found: set[str] = set()
    while more := {tail for tail, head in dag if head in found or head == node} - found:
        found |= more
    return found


@dataclass(frozen=True)
class Agreement:
    skeleton_f1: float
    # Between the CPDAGs, per true edge: the empty graph has 1.
    shd: float


def agreement(found: Pattern, truth: Pattern) -> Agreement:
    differing = sum(found.get(pair, "") != truth.get(pair, "") for pair in found.keys() | truth)
    shared = len(found.keys() & truth)
    return Agreement(2 * shared / (len(found) + len(truth)), differing / len(truth))
