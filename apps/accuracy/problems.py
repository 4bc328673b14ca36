"""The files that the accuracy is measured on, each with its true network."""

import csv
import re
import subprocess
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from graphs import Arc
from mixed_columns import KINDS, STYLES, Cells, Style, as_cells, simulate, standardised

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = ROOT / "build" / "bin" / "dagboot"
FOLDER = ROOT / "build" / "accuracy"
NETWORKS = ROOT.parent / "shared" / "networks"
Columns = dict[str, Cells]

MIXED_SIZES = ((20, 300), (30, 500), (20, 1000), (30, 1000), (20, 3000), (30, 3000))
CATEGORICAL_SIZES = (
    ("child", 2000),
    *((name, 5000) for name in ("alarm", "insurance", "hailfinder", "hepar2", "win95pts", "water")),
    ("alarm", 500),
    ("insurance", 500),
    ("hepar2", 1000),
    ("win95pts", 1000),
)


@dataclass(frozen=True)
class Problem:
    group: str
    path: Path
    rows: int
    arcs: list[Arc]


def saved(group: str, name: str, columns: Columns, arcs: list[Arc]) -> Problem:
    path = FOLDER / f"{name}.csv"
    path.parent.mkdir(parents=True, exist_ok=True)
    rows = list(zip(*columns.values(), strict=True))
    with path.open("w", newline="") as file:
        csv.writer(file).writerows([list(columns), *rows])
    return Problem(group, path, len(rows), arcs)


def mixed(seed: int) -> Iterator[Problem]:
    for number, style in enumerate(STYLES):
        for size, (variables, rows) in enumerate(MIXED_SIZES):
            drawn = simulate(style, variables, rows, 1000 * seed + 10 * number + size)
            yield saved("mixed", f"mixed-{style.name}-{variables}x{rows}-{seed}", *drawn)


def drawn_from(network: str, rows: int, seed: int) -> tuple[Columns, list[Arc]]:
    """With the columns shuffled, since a network's own order is often a causal one."""
    path = NETWORKS / f"{network}.bif"
    command = [str(PROGRAM), "sample", str(path), "--rows", str(rows), "--seed", str(seed)]
    lines = subprocess.run(command, capture_output=True, check=True, text=True).stdout.splitlines()
    columns = list(zip(*csv.reader(lines), strict=True))
    order = np.random.default_rng(seed).permutation(len(columns))
    families = re.findall(r"probability \( (\S+) \| ([^)]+) \)", path.read_text())
    arcs = [(parent, child) for child, parents in families for parent in parents.split(", ")]
    return {columns[place][0]: list(columns[place][1:]) for place in order}, arcs


def categorical(seed: int) -> Iterator[Problem]:
    for network, rows in CATEGORICAL_SIZES:
        yield saved("categorical", f"{network}-{rows}-{seed}", *drawn_from(network, rows, seed))


def linear_gaussian(
    variables: int, rows: int, seed: int, parents_each: float, effects: tuple[float, float]
) -> tuple[Columns, list[Arc]]:
    """Nothing is rescaled, so late columns can follow their parents very closely."""
    random = np.random.default_rng(seed)
    values = random.normal(size=(variables, rows))
    names = [f"v{number:02}" for number in random.permutation(variables)]
    arcs = []
    for head in range(variables):
        for tail in np.flatnonzero(random.random(head) < 2 * parents_each / (variables - 1)):
            values[head] += random.uniform(*effects) * random.choice((-1, 1)) * values[tail]
            arcs.append((names[tail], names[head]))
    return dict(sorted(zip(names, map(as_cells, values), strict=True))), arcs


def gaussian(seed: int) -> Iterator[Problem]:
    shapes = ((20, 200, 1.0), (20, 1000, 2.0), (50, 1000, 1.5), (30, 5000, 2.0))
    for name, effects in (("weak", (0.2, 0.8)), ("strong", (0.5, 1.5))):
        for size, (variables, rows, parents_each) in enumerate(shapes):
            drawn = linear_gaussian(variables, rows, 100 * seed + size, parents_each, effects)
            yield saved("linear Gaussian", f"gaussian-{name}-{variables}x{rows}-{seed}", *drawn)


def alarm_variants(seed: int) -> Iterator[Problem]:
    random = np.random.default_rng(seed)
    columns, arcs = drawn_from("alarm", 5000, seed)
    yield saved("as it is", f"alarm-words-{seed}", columns, arcs)

    codes = {name: np.unique(cells, return_inverse=True)[1] for name, cells in columns.items()}
    numbers = {
        name: as_cells(random.permutation(own.max() + 1)[own]) for name, own in codes.items()
    }
    yield saved("levels as whole numbers", f"alarm-numbers-{seed}", numbers, arcs)

    pulse = standardised(codes["HR"].astype(float)) + random.normal(size=len(codes["HR"]))
    with_pulse = {**columns, "pulse": as_cells(80 + 10 * pulse)}
    yield saved(
        "one measurement added", f"alarm-pulse-{seed}", with_pulse, [*arcs, ("HR", "pulse")]
    )


def _rare_columns(rows: int, random: np.random.Generator) -> Columns:
    """A few rows hold all their variance, so that chance agreements look strong."""
    columns = {}
    for number in range(4):
        is_set = random.random((2, rows)) < random.uniform(0.02, 0.1)
        columns[f"flag{number}"] = ["yes" if yes else "no" for yes in is_set[0]]
        columns[f"claim{number}"] = as_cells(is_set[1] * random.lognormal(3, 1, rows))
    columns["town"] = [f"t{min(town, 40)}" for town in random.zipf(1.6, rows)]
    return columns


def unrelated(seed: int, gaps: float) -> Iterator[Problem]:
    mixes = (KINDS, ("zeros", "skewed"), ("rating",), ("yes-no", "label"), ("normal",))
    sizes = ((6, 100), (12, 300), (20, 600), (10, 2000))
    for number, (kinds, (variables, rows)) in enumerate((k, s) for k in mixes for s in sizes):
        random = np.random.default_rng([seed, number])
        columns, _ = simulate(Style("", kinds=kinds), variables, rows, 100 * seed + number, 0)
        if len(kinds) > 1:
            columns |= _rare_columns(rows, random)
        # Half of the gaps fall in the same rows, as when a form was left unfinished.
        is_careless = random.random(rows) < gaps
        for cells in columns.values():
            for row in np.flatnonzero(random.random(rows) < gaps / 2 + is_careless / 2):
                cells[row] = ""
        group = f"{gaps:.0%} gaps" if gaps else "no gaps"
        yield saved(group, f"unrelated-{number}-{round(100 * gaps)}-{seed}", columns, [])
