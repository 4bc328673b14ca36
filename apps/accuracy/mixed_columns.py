"""Simulates tables in which columns of any kind cause columns of any other."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from graphs import Arc
from numpy.typing import NDArray

Numbers = NDArray[np.float64]
Cells = list[str]
KINDS = ("normal", "skewed", "zeros", "rating", "yes-no", "label")
LABELS = ("north", "east", "south", "west")


@dataclass(frozen=True)
class Style:
    """The ways in which generators of such tables differ."""

    name: str
    effects: tuple[float, float] = (0.5, 1.0)
    # Children follow an amount itself, and not its logarithm.
    raw_amounts: bool = False
    # Every effect passes through one of the `BENDS`.
    bends: bool = False
    # A label is a stretch of one scale, and not the best of four utilities.
    labels_on_a_scale: bool = False
    labels_as_numbers: bool = False
    # Whether an amount is zero is drawn apart from its size.
    hurdle: bool = False
    kinds: tuple[str, ...] = KINDS


STYLES = (
    Style("plain"),
    Style("weak", effects=(0.35, 0.7), labels_on_a_scale=True, hurdle=True),
    Style("raw", effects=(0.4, 0.9), raw_amounts=True, labels_on_a_scale=True),
    Style("bent", effects=(0.5, 1.1), bends=True, hurdle=True),
    Style("coded", effects=(0.6, 1.2), labels_as_numbers=True),
)

BENDS: tuple[Callable[[Numbers], Numbers], ...] = (
    np.tanh,
    lambda values: np.logaddexp(0, values),
    lambda values: values + values**3 / 10,
)


def standardised(values: Numbers) -> Numbers:
    return (values - float(values.mean())) / (float(values.std()) or 1.0)


def as_cells(values: Numbers) -> Cells:
    return [f"{value:.6g}" for value in values]


class Simulation:
    def __init__(self, style: Style, rows: int, random: np.random.Generator) -> None:
        self.style = style
        self.rows = rows
        self.random = random
        self.cells: dict[str, Cells] = {}
        self.kinds: dict[str, str] = {}
        # What a column's children respond to; for a label, its number.
        self.signals: dict[str, Numbers] = {}

    def add(self, name: str, kind: str, parents: list[str]) -> None:
        self.kinds[name] = kind
        if kind == "label":
            self.signals[name], self.cells[name] = self._label(parents)
        else:
            self.signals[name], self.cells[name] = self._graded(kind, self._push(parents))

    def _effect(self, parent: str) -> Numbers:
        signal = self.signals[parent]
        if self.kinds[parent] == "label":
            signal = self.random.normal(size=len(LABELS))[signal.astype(int)]
        elif self.style.bends:
            signal = BENDS[self.random.integers(len(BENDS))](standardised(signal))
        size = self.random.uniform(*self.style.effects) * float(self.random.choice((-1, 1)))
        return size * standardised(signal)

    def _push(self, parents: list[str]) -> Numbers:
        return sum((self._effect(parent) for parent in parents), np.zeros(self.rows))

    def _with_noise(self, push: Numbers) -> Numbers:
        return standardised(push + self.random.normal(size=self.rows))

    def _graded(self, kind: str, push: Numbers) -> tuple[Numbers, Cells]:
        latent = self._with_noise(push)
        if kind == "skewed":
            amounts = np.exp(self.random.uniform(0.5, 1.0) * latent)
            return amounts if self.style.raw_amounts else latent, as_cells(40 * amounts)
        if kind == "zeros":
            excess = np.maximum(0, latent - self.random.uniform(0.1, 1.0))
            if self.style.hurdle:
                excess = (excess > 0) * np.logaddexp(0, 1 + self._with_noise(push) / 2)
            amounts = np.expm1(excess)
            return amounts if self.style.raw_amounts else excess, as_cells(20 * amounts)
        if kind == "rating":
            ratings = np.clip(np.rint(self.random.uniform(3.3, 4.7) + 1.5 * latent), 1, 7)
            return ratings, as_cells(ratings)
        if kind == "yes-no":
            is_yes = latent > self.random.uniform(0, 0.9)
            return is_yes.astype(float), ["yes" if yes else "no" for yes in is_yes]
        return latent, as_cells(50 + 10 * latent)

    def _label(self, parents: list[str]) -> tuple[Numbers, Cells]:
        count = len(LABELS)
        if self.style.labels_on_a_scale:
            stretches = np.digitize(self._with_noise(self._push(parents)), (-0.67, 0, 0.67))
            chosen = self.random.permutation(count)[stretches]
        else:
            utilities = self.random.gumbel(size=(self.rows, count))
            for parent in parents:
                leanings = standardised(self.random.normal(size=count))
                utilities += np.outer(self._effect(parent), leanings)
            chosen = utilities.argmax(axis=1)
        names = ("1", "2", "3", "4") if self.style.labels_as_numbers else LABELS
        return chosen.astype(float), [names[label] for label in chosen]


def simulate(
    style: Style, variables: int, rows: int, seed: int, parents_each: float = 1.25
) -> tuple[dict[str, Cells], list[Arc]]:
    """The columns in a random order, and the arcs among them."""
    random = np.random.default_rng(seed)
    names = [f"v{number:02}" for number in random.permutation(variables)]
    pairs = [(names[i], names[j]) for j in range(variables) for i in range(j)]
    count = min(len(pairs), round(parents_each * variables))
    arcs = [pairs[place] for place in sorted(random.choice(len(pairs), count, replace=False))]
    simulation = Simulation(style, rows, random)
    for name in names:
        kind = style.kinds[random.integers(len(style.kinds))]
        simulation.add(name, kind, [tail for tail, head in arcs if head == name])
    return dict(sorted(simulation.cells.items())), arcs
