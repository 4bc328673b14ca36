"""Simulates mixed tables from a model in which any column can be set, so that effects are known."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from itertools import combinations

import numpy as np
from graphs import Arc
from hard_problems import STRAIGHT, TURNING, Curve
from mixed_columns import LABELS, Cells, Numbers, as_cells, standardised
from problems import Columns

KINDS = ("normal", "normal", "skewed", "rating", "yes-no", "label")
PARENTS_EACH = 1.25
# Enough to know a true effect to a tenth of the margin that 2,000 rows give.
LONG_SAMPLE = 200_000


@dataclass(frozen=True)
class Influence:
    tail: str
    size: float
    curve: Curve
    # A label's effect, level by level.
    by_level: Numbers


@dataclass(frozen=True)
class Model:
    # Both are in a causal order.
    kinds: dict[str, str]
    influences: dict[str, list[Influence]]

    @property
    def arcs(self) -> list[Arc]:
        return [(own.tail, head) for head, parents in self.influences.items() for own in parents]

    def with_arc(self, arc: Arc, size: float) -> "Model":
        tail, head = arc
        others = [own for own in self.influences[head] if own.tail != tail]
        added = Influence(tail, size, STRAIGHT[0], np.zeros(len(LABELS)))
        return replace(self, influences={**self.influences, head: [*others, added]})

    def draw(
        self, rows: int, seed: int, given: Mapping[str, Numbers] | None = None
    ) -> dict[str, Numbers]:
        """One seed gives the same noise, whatever is `given` in place of a column's own values."""
        random = np.random.default_rng(seed)
        values: dict[str, Numbers] = {}
        for name, kind in self.kinds.items():
            parents = self.influences[name]
            push = sum((own.size * self.signal(own, values) for own in parents), np.zeros(rows))
            spread = np.sqrt(1 + sum(own.size**2 for own in parents))
            drawn = _of_kind(kind, (push + random.normal(size=rows)) / spread)
            values[name] = (given or {}).get(name, drawn)
        return values

    def signal(self, influence: Influence, values: dict[str, Numbers]) -> Numbers:
        own = values[influence.tail]
        kind = self.kinds[influence.tail]
        if kind == "label":
            return influence.by_level.take(own.astype(int))
        if kind == "yes-no":
            return 2 * own - 0.8
        centre, spread = {"normal": (0, 1), "skewed": (1.13, 0.6), "rating": (4, 1.5)}[kind]
        return influence.curve((own - centre) / spread)

    def cells(self, values: dict[str, Numbers]) -> Columns:
        return {name: _spelled(self.kinds[name], values[name]) for name in sorted(values)}

    def true_effect(self, cause: str, outcome: str) -> float:
        """For yes against no, or the mean change when every row gains one unit."""
        own = self.draw(LONG_SAMPLE, 0)[cause]
        if self.kinds[cause] == "yes-no":
            low, high, step = np.zeros_like(own), np.ones_like(own), 1.0
        else:
            step = 0.2 * float(own.std())
            low, high = own - step / 2, own + step / 2
        ends = [self.draw(LONG_SAMPLE, 0, {cause: each})[outcome].mean() for each in (low, high)]
        return float(ends[1] - ends[0]) / step


def _of_kind(kind: str, latent: Numbers) -> Numbers:
    if kind == "skewed":
        return np.exp(latent / 2)
    if kind == "rating":
        return np.clip(np.rint(4 + 1.5 * latent), 1, 7)
    if kind == "yes-no":
        return (latent > 0.25).astype(float)
    return np.digitize(latent, (-0.67, 0, 0.67)).astype(float) if kind == "label" else latent


def _spelled(kind: str, values: Numbers) -> Cells:
    words = {"label": LABELS, "yes-no": ("no", "yes")}.get(kind)
    return [words[int(value)] for value in values] if words else as_cells(values)


def _evened(curve: Curve) -> Curve:
    """With mean 0 and variance 1 on a bell."""
    heights = curve(np.random.default_rng(0).normal(size=10_000))
    return lambda values: (curve(values) - heights.mean()) / heights.std()


def random_model(variables: int, has_curves: bool, seed: int) -> Model:
    random = np.random.default_rng(seed)
    names = [f"v{number:02}" for number in random.permutation(variables)]
    kinds = {name: KINDS[random.integers(len(KINDS))] for name in names}
    pairs = list(combinations(names, 2))
    curves = TURNING[:5] if has_curves else STRAIGHT
    influences: dict[str, list[Influence]] = {name: [] for name in names}
    for place in random.choice(len(pairs), round(PARENTS_EACH * variables), replace=False):
        tail, head = pairs[place]
        size = random.uniform(0.35, 0.9) * float(random.choice((-1, 1)))
        curve = _evened(curves[random.integers(len(curves))])
        by_level = standardised(random.normal(size=len(LABELS)))
        influences[head].append(Influence(tail, size, curve, by_level))
    return Model(kinds, influences)
