"""Measures the answers of `--outcome`, `effect` and `groups` where the truth is known."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import partial
from itertools import combinations, permutations
from os import cpu_count
from pathlib import Path
from statistics import NormalDist, median
from typing import Any, TypeVar

import answers
import numpy as np
import problems
from graphs import Arc, ancestors_of, pattern_of
from known_effects import LONG_SAMPLE, Model, random_model
from mixed_columns import Numbers
from shares import Rows, share

SHAPES = {"mixed": False, "mixed, with curves": True}
VARIABLES = 12
# Only the network on all rows and the shuffles decide what is measured here.
UNGRADED = ("--replicates", 2, "--chance", 0)
Found = TypeVar("Found")
Span = tuple[float, float]


def _on_each(count: int, measure: Callable[[int], Found]) -> list[Found]:
    with ThreadPoolExecutor(cpu_count()) as pool:
        return list(pool.map(measure, range(count)))


def _ask(*arguments: object) -> Any:
    return answers.output(*arguments, "--draws", 0, "--threads", 1)


def _saved(name: str, columns: problems.Columns) -> Path:
    return problems.saved("", name, columns, []).path


def outcome(seed: int) -> Rows:
    yield ["nothing bears on the outcome", "files in which a link is listed"]
    for name, has_curves in SHAPES.items():

        def lists_a_link(number: int, has_curves: bool = has_curves) -> bool:
            model = random_model(VARIABLES, has_curves, 1000 * seed + number)
            lone = random_model(4, False, number)
            rows = (100, 300, 1000)[number % 3]
            columns = model.cells(model.draw(rows, number))
            columns["y"] = lone.cells(lone.draw(rows, 10**6 + number))["v00"]
            path = _saved(f"outcome-{number}", columns)
            found = _ask("analyze", path, "--outcome", "y", "--fixed", min(columns), *UNGRADED)
            links = found["learners"][0]["outcome"]["links"]
            return any(link["variable"] != min(columns) for link in links)

        listed = _on_each(300, lists_a_link)
        yield [name, share(sum(listed), len(listed))]


def _regression(model: Model, values: dict[str, Numbers], ends: Arc, held: set[str]) -> Span:
    """The robust 95% interval of least squares, or 0 where the outcome is among those held."""
    cause, outcome = ends
    if outcome in held:
        return 0.0, 0.0
    blocks = [values[cause][:, None], np.ones((len(values[cause]), 1))]
    for name in sorted(held):
        is_label = model.kinds[name] == "label"
        blocks.append(values[name][:, None] == (1, 2, 3) if is_label else values[name][:, None])
    design = np.hstack(blocks)
    inverse = np.linalg.pinv(design)
    slopes = inverse @ values[outcome]
    margin = 1.96 * np.linalg.norm(inverse[0] * (values[outcome] - design @ slopes))
    return float(slopes[0] - margin), float(slopes[0] + margin)


def _by_ida(model: Model, values: dict[str, Numbers], ends: Arc, path: Path) -> Span:
    """Spans the intervals of every set of parents that one learned CPDAG allows."""
    heads = answers.learn(path, "boss:score=auto")
    sides = {(set(pair) - {ends[0]}).pop(): head for pair, head in heads.items() if ends[0] in pair}
    parents = {name for name, head in sides.items() if head == ends[0]}
    undirected = [name for name, head in sides.items() if head is None]
    spans = [
        _regression(model, values, ends, parents | set(more))
        for size in range(len(undirected) + 1)
        for more in combinations(undirected, size)
        if all(frozenset(two) in heads for two in combinations(more, 2))
    ]
    return min(low for low, _ in spans), max(high for _, high in spans)


@dataclass(frozen=True)
class Trial:
    truth: float
    has_path: bool
    spans: dict[str, Span]


def _effect_trial(has_curves: bool, seed: int, number: int) -> Trial:
    model = random_model(VARIABLES, has_curves, 1000 * seed + number)
    # A label has no one effect. Random pairs seldom have a path, so every other pair must.
    pairs = [
        (cause, outcome)
        for cause, outcome in permutations(model.kinds, 2)
        if "label" not in (model.kinds[cause], model.kinds[outcome])
        and (number % 2 == 0 or cause in ancestors_of(outcome, model.arcs))
    ]
    ends = cause, outcome = pairs[np.random.default_rng(number).integers(len(pairs))]
    values = model.draw((500, 1000, 2000)[number % 3], 1 + number)
    path = _saved(f"effect-{number}", model.cells(values))
    question = ("effect", path, "--from", cause, "--to", outcome, "--chance", 0)
    plain, in_order = _ask(*question), _ask(*question, "--tiers", ";".join(model.kinds))
    true_parents = {tail for tail, head in model.arcs if head == cause}
    spans = {
        "`effect`": (plain["lower"], plain["upper"]),
        "`effect` with tiers": (in_order["lower"], in_order["upper"]),
        "a regression on all columns": _regression(model, values, ends, set(values) - set(ends)),
        "IDA on one learned graph": _by_ida(model, values, ends, path),
        "the true graph": _regression(model, values, ends, true_parents),
    }
    has_path = cause in ancestors_of(outcome, model.arcs)
    truth = model.true_effect(cause, outcome) if has_path else 0
    return Trial(truth, has_path, spans)


def effect(seed: int) -> Rows:
    yield ["problems", "interval", "covers, of random pairs", "of pairs with a path", "width"]
    for name, has_curves in SHAPES.items():
        trials = _on_each(100, partial(_effect_trial, has_curves, seed))
        for method in trials[0].spans:
            # A refusal gives no interval, and counts as a miss.
            def covers(trial: Trial, method: str = method) -> bool:
                low, high = trial.spans[method]
                return low is not None and low <= trial.truth <= high

            of_random = [covers(trial) for trial in trials[::2]]
            with_path = [covers(trial) for trial in trials if trial.has_path]
            widths = [
                np.ptp(trial.spans[method]) / np.ptp(trial.spans["the true graph"])
                for trial in trials
                if trial.has_path and trial.spans[method][0] is not None
            ]
            coverage = (share(sum(each), len(each)) for each in (of_random, with_path))
            yield [name, method, *coverage, f"{median(widths):.2f}"]


def _size_of(model: Model, arc: Arc) -> float:
    """The partial correlation of normal scores, as an edge's effect has it."""
    values = model.draw(LONG_SAMPLE // 10, 0)
    quantiles = np.array([NormalDist().inv_cdf(place / 2001) for place in range(1, 2001)])
    scores = {
        name: quantiles[values[name].argsort().argsort() * 2000 // len(values[name])]
        for name in arc
    }
    others = [model.signal(own, values) for own in model.influences[arc[1]] if own.tail != arc[0]]
    given = np.column_stack([np.ones(len(values[arc[0]])), *others])
    ends = np.column_stack(list(scores.values()))
    return float(np.corrcoef((ends - given @ np.linalg.lstsq(given, ends)[0]).T)[0, 1])


def _with_size(model: Model, arc: Arc, size: float) -> Model:
    low, high = 0.0, 2.0
    for _ in range(9):
        middle = (low + high) / 2
        low, high = (
            (middle, high) if _size_of(model.with_arc(arc, middle), arc) < size else (low, middle)
        )
    return model.with_arc(arc, low)


def _compare(name: str, model: Model, groups: list[dict[str, Numbers]]) -> Any:
    values = {key: np.concatenate([group[key] for group in groups]) for key in model.kinds}
    labels = [f"g{place}" for place, own in enumerate(groups) for _ in next(iter(own.values()))]
    return _ask(
        "groups", _saved(name, {**model.cells(values), "g": labels}), "--by", "g", *UNGRADED
    )


def _finds_a_difference(has_curves: bool, seed: int, number: int) -> bool:
    model = random_model(VARIABLES, has_curves, 1000 * seed + number)
    sizes = ((300, 300), (100, 500), (80, 200, 400))[number % 3]
    groups = [model.draw(rows, 3 * number + place) for place, rows in enumerate(sizes)]
    random = np.random.default_rng(number)
    for name, kind in model.kinds.items():
        if number % 2 == 1 and kind in ("normal", "skewed"):
            groups[0][name] = random.normal() + random.uniform(0.4, 2.5) * groups[0][name]
    return bool(_compare(f"groups-{number}", model, groups)["p"] < 0.05)


def _edges_that_differ(has_curves: bool, seed: int, number: int) -> tuple[bool, bool]:
    """Whether the changed edge is found, and whether another is."""
    arcs: list[Arc] = []
    for attempt in range(100):
        model = random_model(VARIABLES, has_curves, 1000 * (seed + attempt) + number)
        if arcs := [
            a for a in model.arcs if {model.kinds[end] for end in a} <= {"normal", "skewed"}
        ]:
            break
    lower = (0, 0.15, 0.3)[number % 3]
    groups = [
        _with_size(model, arcs[0], lower + 0.3 * place).draw(400, 2 * number + place)
        for place in (0, 1)
    ]
    differences = _compare(f"groups-{number}", model, groups)["differences"]
    found = {frozenset((own["from"], own["to"])) for own in differences if own["p_adjusted"] < 0.05}
    return frozenset(arcs[0]) in found, bool(found - pattern_of(arcs[:1]).keys())


def groups(seed: int) -> Rows:
    yield [
        "problems",
        "p < 0.05 with one network",
        "an edge that differs by 0.3 is found",
        "another is",
    ]
    for name, has_curves in SHAPES.items():
        same = _on_each(100, partial(_finds_a_difference, has_curves, seed))
        found = _on_each(100, partial(_edges_that_differ, has_curves, seed))
        yield [name, *(share(sum(each), len(each)) for each in (same, *zip(*found, strict=True)))]
