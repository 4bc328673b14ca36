"""Measures the figures of docs/accuracy.md and prints them as Markdown tables."""

import argparse
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import combinations
from statistics import mean
from subprocess import TimeoutExpired

import answers
import hard_problems
import numpy as np
import other_libraries
import problems
import questions
from effects import effects
from graphs import Pattern, agreement, ancestors_of, pattern_of
from mixed_columns import STYLES, simulate
from outside import outside, outside_series
from problems import Columns, Problem
from series import series
from shares import Rows, share

# The network and the checks do not depend on the replicates.
NETWORK_ONLY = ("--replicates", 2, "--chance", 0)


@dataclass(frozen=True)
class Settings:
    seed: int
    options: tuple[str, ...]

    @cached_property
    def groups(self) -> dict[str, list[Problem]]:
        found = {"mixed": list(problems.mixed(self.seed))}
        if problems.NETWORKS.exists():
            found["categorical"] = list(problems.categorical(self.seed))
        return found | {"linear Gaussian": list(problems.gaussian(self.seed))}

    def analyze(self, problem: Problem) -> answers.Analysis:
        return answers.analyze(problem.path, *self.options)


def f1_and_shd(group: list[Problem], networks: Iterable[Pattern]) -> list[str]:
    found = [agreement(net, pattern_of(p.arcs)) for p, net in zip(group, networks, strict=True)]
    return [f"{mean(a.skeleton_f1 for a in found):.3f}", f"{mean(a.shd for a in found):.2f}"]


def edges(settings: Settings) -> Rows:
    yield [
        "problems",
        "F1",
        "SHD",
        "firm edges that are true",
        "true edges that are firm",
        "arrows that point the true way",
        "files with a hidden factor",
    ]
    for name, files in settings.groups.items():
        analyses = [settings.analyze(problem) for problem in files]
        group = [replace(p, arcs=a.to_find(p.arcs)) for p, a in zip(files, analyses, strict=True)]
        firm = firm_and_true = found_in_long = true_in_long = 0
        arrows = []
        for problem, analysis in zip(group, analyses, strict=True):
            for arc in problem.arcs:
                if head := analysis.network.get(frozenset(arc)):
                    arrows.append(head == arc[1])
            found = len(analysis.firm & pattern_of(problem.arcs).keys())
            firm += len(analysis.firm)
            firm_and_true += found
            if problem.rows >= 1000:
                found_in_long += found
                true_in_long += len(problem.arcs)
        yield [
            f"{len(group)} {name}",
            *f1_and_shd(group, (analysis.network for analysis in analyses)),
            share(firm_and_true, firm),
            share(found_in_long, true_in_long),
            share(sum(arrows), len(arrows)),
            str(sum(analysis.hidden_factors > 0 for analysis in analyses)),
        ]


def hard(settings: Settings) -> Rows:
    yield [
        "problems",
        "F1",
        "firm edges that are true",
        "true edges that are firm",
        "`shown` causes that are causes",
        "files with a hidden factor",
    ]
    for kind in hard_problems.KINDS:
        group = list(hard_problems.problems_of(kind, settings.seed))
        analyses = [settings.analyze(problem) for problem in group]
        firm_and_true = 0
        are_causes = []
        for problem, analysis in zip(group, analyses, strict=True):
            firm_and_true += len(analysis.firm & pattern_of(problem.arcs).keys())
            shown = [edge for edge in analysis.edges.values() if edge["cause"] == "shown"]
            are_causes += [edge["from"] in ancestors_of(edge["to"], problem.arcs) for edge in shown]
        yield [
            f"{len(group)} with {kind.name}",
            f1_and_shd(group, (analysis.network for analysis in analyses))[0],
            share(firm_and_true, sum(len(analysis.firm) for analysis in analyses)),
            share(firm_and_true, sum(len(problem.arcs) for problem in group)),
            share(sum(are_causes), len(are_causes)),
            str(sum(analysis.hidden_factors > 0 for analysis in analyses)),
        ]


def _where_it_finishes(learn: other_libraries.Peer, group: list[Problem]) -> str:
    networks = {}
    for place, problem in enumerate(group):
        with suppress(TimeoutExpired):
            networks[place] = learn(problem)
    if not networks:
        return "finished none"
    figures = " / ".join(f1_and_shd([group[place] for place in networks], networks.values()))
    return figures + (f", on {len(networks)}" if len(networks) < len(group) else "")


def peers(settings: Settings) -> Rows:
    def own(spec: str) -> other_libraries.Peer:
        return lambda problem: answers.learn(problem.path, spec)

    learners = {f"dagboot `{spec}`": own(spec) for spec in ("boss:score=auto", "boss", "hc")}
    yield ["learner", *settings.groups]
    for name, learn in (learners | other_libraries.installed()).items():
        yield [name, *(_where_it_finishes(learn, group) for group in settings.groups.values())]


def alarm(settings: Settings) -> Rows:
    yield ["alarm, 5,000 rows", "F1"]
    for problem in problems.alarm_variants(settings.seed) if problems.NETWORKS.exists() else ():
        network = answers.analyze(problem.path, *NETWORK_ONLY).network
        yield [problem.group, f1_and_shd([problem], [network])[0]]


def unrelated(settings: Settings) -> Rows:
    yield ["unrelated columns", "files with an edge", "with a firm one"]
    for gaps in 0.0, 0.1, 0.3:
        group = [p for step in range(3) for p in problems.unrelated(3 * settings.seed + step, gaps)]
        joined = [p for p in group if answers.analyze(p.path, *NETWORK_ONLY).network]
        firm = [problem for problem in joined if settings.analyze(problem).firm]
        yield [group[0].group, share(len(joined), len(group)), share(len(firm), len(group))]


def checks(settings: Settings) -> Rows:
    yield ["clean files", "a check fires in", "kinds"]
    groups = settings.groups | {"unrelated": list(problems.unrelated(settings.seed, 0))}
    for name, group in groups.items():
        fired = [answers.analyze(problem.path, *NETWORK_ONLY).checks for problem in group]
        kinds = Counter(kind for found in fired for kind in sorted(found))
        listed = ", ".join(f"`{kind}` {count}" for kind, count in kinds.items())
        yield [name, share(sum(map(bool, fired)), len(group)), listed]


def _pieces(name: str, columns: Columns, rows: int, count: int) -> Iterator[Problem]:
    """Files of separate rows, each with its own order of columns, as the halves have."""
    for piece in range(count):
        names = np.random.default_rng(piece).permutation(list(columns))
        own = {key: columns[key][piece * rows : (piece + 1) * rows] for key in names}
        yield problems.saved("", f"piece-{name}-{rows}-{piece}", own, [])


def repeats(settings: Settings) -> Rows:
    yield ["data", "rows", "`repeat_distance`", "fresh samples of half the rows", "ratio"]
    seed = settings.seed
    sources: dict[str, Callable[[int], Columns]] = {
        "mixed, 30 columns": lambda rows: simulate(STYLES[1], 30, rows, seed)[0],
        "linear Gaussian, 30 columns": (
            lambda rows: problems.linear_gaussian(30, rows, seed, 1.5, (0.1, 0.6))[0]
        ),
    }
    if problems.NETWORKS.exists():
        sources["insurance"] = lambda rows: problems.drawn_from("insurance", rows, seed)[0]
    for name, source in sources.items():
        for rows in 300, 2000:
            columns = source(12 * rows)
            told = mean(
                answers.analyze(piece.path, "--replicates", 16, "--chance", 0).repeat_distance
                for piece in _pieces(name, columns, rows, 6)
            )
            fresh = [
                answers.learn(piece.path, "boss:score=auto").keys()
                for piece in _pieces(name, columns, rows // 2, 24)
            ]
            real = mean(len(first ^ second) for first, second in combinations(fresh, 2))
            yield [name, f"{rows:,}", f"{told:.1f}", f"{real:.1f}", f"{told / real:.2f}"]


TABLES: dict[str, Callable[[Settings], Rows]] = {
    "outside": lambda settings: outside(settings.options),
    "outside-series": lambda settings: outside_series(settings.options),
    **{table.__name__: table for table in (hard, edges, peers, alarm, unrelated, checks, repeats)},
    "effects": lambda settings: effects(settings.seed),
    "series": lambda settings: series(settings.seed),
    "outcome": lambda settings: questions.outcome(settings.seed),
    "what-if": lambda settings: questions.effect(settings.seed),
    "groups": lambda settings: questions.groups(settings.seed),
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tables", nargs="*", help=f"some of {', '.join(TABLES)}; all by default")
    parser.add_argument("--seed", type=int, default=1, help="of the simulated files")
    parser.add_argument("--options", default="", help="for analyze, such as '--replicates 50'")
    arguments = parser.parse_args()
    if unknown := set(arguments.tables) - set(TABLES):
        parser.error(f"there is no table {', '.join(sorted(unknown))}")
    if not problems.NETWORKS.exists():
        print(f"Without {problems.NETWORKS}, the outside and categorical problems are left out.\n")
    settings = Settings(arguments.seed, tuple(arguments.options.split()))
    for name in arguments.tables or TABLES:
        for number, row in enumerate(TABLES[name](settings)):
            print("|", " | ".join(row), "|", flush=True)
            if number == 0:
                print("|---" * len(row) + "|")
        print()


if __name__ == "__main__":
    main()
