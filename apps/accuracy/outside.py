"""Measures `analyze` on data that others made, beside Tetrad."""

import csv
from collections.abc import Iterable
from statistics import mean

import answers
import other_libraries
from graphs import Pair
from problems import ROOT, Problem
from shares import Rows

FOLDER = ROOT.parent / "shared" / "outside"
SETS = (
    "light_tunnel",
    "sachs_obs",
    "sachs_conditions",
    "lucas_num",
    "ecoli70",
    "dream4_1",
    "syntren_1",
    "sergio_ds4",
    "bayesys_sports_latent",
)
SERIES = ("netsim_4", "fmri_feedback", "it_storm", "it_middleware", "rivers_danube")
# It says which experiment a row is from, and the true graph does not have it.
UNSCORED = "condition"


def _problem(name: str) -> Problem:
    with (FOLDER / f"{name}.truth.csv").open() as file:
        arcs = [(tail, head) for tail, head, *_ in list(csv.reader(file))[1:]]
    return Problem(name, FOLDER / f"{name}.csv", 0, arcs)


def _scored(edges: Iterable[Iterable[str]]) -> set[Pair]:
    """Pairs of different series, whatever their lags."""
    pairs = {frozenset(name.split("[t-")[0] for name in edge) for edge in edges}
    return {pair for pair in pairs if len(pair) == 2 and UNSCORED not in pair}


def _f1(edges: Iterable[Pair], problem: Problem) -> float:
    found, truth = _scored(edges), _scored(problem.arcs)
    return 2 * len(found & truth) / (len(found) + len(truth))


def _table(
    names: Iterable[str], options: tuple[str, ...], peers: dict[str, other_libraries.Peer]
) -> Rows:
    yield ["set", "F1", "firm edges that are true", *(f"F1 of {peer}" for peer in peers)]
    scores, true, firm = [], 0, 0
    for problem in map(_problem, names if FOLDER.exists() else ()):
        analysis = answers.analyze(problem.path, *options)
        own = [_f1(analysis.network, problem), *(_f1(p(problem), problem) for p in peers.values())]
        called = _scored(analysis.firm)
        right = len(called & _scored(problem.arcs))
        first, *others = (f"{score:.2f}" for score in own)
        yield [problem.group, first, f"{right} of {len(called)}", *others]
        scores.append(own)
        true, firm = true + right, firm + len(called)
    if scores:
        first, *others = (f"{mean(column):.3f}" for column in zip(*scores, strict=True))
        yield ["mean, or total", first, f"{true} of {firm}", *others]


def outside(options: tuple[str, ...]) -> Rows:
    return _table(SETS, options, other_libraries.tetrad_scores(without=UNSCORED))


def outside_series(options: tuple[str, ...]) -> Rows:
    return _table(SERIES, ("--lags", "1", *options), {})
