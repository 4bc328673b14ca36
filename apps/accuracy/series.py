"""Measures `analyze --lags` on simulated series, beside Tigramite's PCMCI."""

import importlib
from statistics import mean

import answers
import numpy as np
import problems
from graphs import Arc, Pair
from mixed_columns import Numbers, as_cells
from problems import Problem
from shares import Rows, share

SERIES = 10
STEPS = 500
LAGS = 2


def _name(series: int, lag: int) -> str:
    return f"s{series}[t-{lag}]" if lag else f"s{series}"


def _simulated(name: str, weights: Numbers, random: np.random.Generator) -> Problem:
    """`weights[lag - 1, head, tail]` is the effect of one series on another."""
    values = random.normal(size=(STEPS + 100, SERIES))
    for step in range(LAGS, len(values)):
        values[step] += sum(weights[lag] @ values[step - 1 - lag] for lag in range(LAGS))
    arcs: list[Arc] = [
        (_name(tail, lag + 1), _name(head, 0)) for lag, head, tail in np.argwhere(weights)
    ]
    columns = {_name(series, 0): as_cells(values[100:, series]) for series in range(SERIES)}
    return problems.saved("series", name, columns, arcs)


def autoregression(seed: int) -> Problem:
    """Each series follows itself, and about one and a half others. It does not drift off."""
    random = np.random.default_rng(seed)
    while True:
        shape = (LAGS, SERIES, SERIES)
        weights = random.uniform(0.2, 0.5, shape) * random.choice((-1, 1), shape)
        weights *= (random.random(shape) < 0.08) & ~np.eye(SERIES, dtype=bool)
        weights[0] += np.diag(random.uniform(0.3, 0.7, SERIES))
        companion = np.vstack([np.hstack(list(weights)), np.eye(SERIES, 2 * SERIES)])
        if np.abs(np.linalg.eigvals(companion)).max() < 0.95:
            return _simulated(f"autoregression-{seed}", weights, random)


def unrelated_series(seed: int, memory: float) -> Problem:
    weights = np.stack([memory * np.eye(SERIES), np.zeros((SERIES, SERIES))])
    return _simulated(f"series-{memory}-{seed}", weights, np.random.default_rng(seed))


def pcmci(problem: Problem) -> set[Pair]:
    """With partial correlations, and the false discovery rate held to 5%."""
    frame = importlib.import_module("tigramite.data_processing").DataFrame
    test = importlib.import_module("tigramite.independence_tests.parcorr").ParCorr()
    data = frame(np.loadtxt(problem.path, delimiter=",", skiprows=1))
    method = importlib.import_module("tigramite.pcmci").PCMCI(data, test)
    found = method.run_pcmci(tau_min=1, tau_max=LAGS, alpha_level=0.05, fdr_method="fdr_bh")
    links = np.argwhere(found["graph"] == "-->")
    return {frozenset((_name(tail, lag), _name(head, 0))) for tail, head, lag in links}


def _f1(found: set[Pair], problem: Problem) -> float:
    return 2 * len(found & set(map(frozenset, problem.arcs))) / (len(found) + len(problem.arcs))


def _joins_two_series(pairs: set[Pair]) -> bool:
    return any(len({name.split("[")[0] for name in pair}) == 2 for pair in pairs)


def series(seed: int) -> Rows:
    yield [f"{SERIES} series of {STEPS} steps", f"`analyze --lags {LAGS}`", "PCMCI"]
    group = [autoregression(100 * seed + number) for number in range(20)]
    ours = mean(_f1(set(answers.analyze(p.path, "--lags", LAGS).network), p) for p in group)
    theirs = mean(_f1(pcmci(problem), problem) for problem in group)
    yield [f"skeleton F1 of {len(group)} autoregressions", f"{ours:.3f}", f"{theirs:.3f}"]
    for name, memory in ("autocorrelation 0.8", 0.8), ("random walks", 1.0):
        group = [unrelated_series(100 * seed + number, memory) for number in range(40)]
        firm = [answers.analyze(problem.path, "--lags", LAGS).firm for problem in group]
        counts = (sum(map(_joins_two_series, found)) for found in (firm, map(pcmci, group)))
        cells = [share(count, len(group)) for count in counts]
        yield [f"unrelated, {name}: files with a firm cross edge", *cells]
