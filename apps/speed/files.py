"""The files that the speed is measured on, tidy and untidy. Each is made once."""

import importlib
from pathlib import Path

import numpy as np
from program import ROOT, sample

pandas = importlib.import_module("pandas")
SHARED = ROOT.parent / "shared"


def categorical(name: str, rows: int = 5000) -> Path:
    given = SHARED / "data" / f"{name}-{rows}.csv"
    return given if given.exists() else sample(SHARED / "networks" / f"{name}.bif", rows)


def gaussian_network(variables: int) -> str:
    return f"random:nodes={variables},degree=2,gaussian"


def continuous(variables: int, rows: int) -> Path:
    return sample(gaussian_network(variables), rows)


def untidy(rows: int, columns: int, levelled: float, gaps: float = 0, dense: bool = False) -> Path:
    """A share of the columns is cut into levels, and some of the others are skewed.

    A column follows one or two others, or if `dense` all follow three hidden factors closely, as
    many measurements of one thing do.
    """
    path = ROOT / "build/speed" / f"untidy-{rows}x{columns}-{levelled}-{gaps}-{dense}.csv"
    if path.exists():
        return path
    random = np.random.default_rng([rows, columns])
    values = random.normal(size=(columns, rows))
    if dense:
        values = 0.3 * values + random.normal(size=(columns, 3)) @ random.normal(size=(3, rows))
    for child in range(1, 0 if dense else columns):
        for parent in random.choice(child, min(child, 1 + child % 2), replace=False):
            values[child] += random.uniform(0.4, 0.9) * values[parent] / values[parent].std()
    table = {}
    for place, column in enumerate(random.permutation(columns)):
        cells = values[column] / values[column].std()
        if place < round(levelled * columns):
            steps = np.digitize(cells, np.linspace(-1.2, 1.2, 3 + place % 3)[1:-1])
            cells = np.array(["red", "blue", "green", "grey"])[steps]
        elif place % 3 == 0:
            cells = np.exp(cells / 2)
        table[f"v{column}"] = pandas.Series(cells).mask(random.random(rows) < gaps)
    path.parent.mkdir(exist_ok=True)
    pandas.DataFrame(table).to_csv(path, index=False, float_format="%.5g")
    return path


def curved(rows: int, columns: int) -> Path:
    """A column follows one or two others, along a U, a wave or an S."""
    path = ROOT / "build/speed" / f"curved-{rows}x{columns}.csv"
    random = np.random.default_rng([rows, columns])
    values = random.normal(size=(columns, rows))
    for child in range(1, columns):
        for parent in random.choice(child, min(child, 1 + child % 2), replace=False):
            push = (np.square, np.sin, np.tanh)[random.integers(3)](1.5 * values[parent])
            values[child] += random.uniform(0.5, 1) * push / push.std()
        values[child] = (values[child] - values[child].mean()) / values[child].std()
    path.parent.mkdir(exist_ok=True)
    table = pandas.DataFrame(random.permutation(values).T).add_prefix("v")
    table.to_csv(path, index=False, float_format="%.5g")
    return path


def with_names(data: Path, names: int) -> Path:
    """The same table with a column of so many names, which follow its first column loosely."""
    table = pandas.read_csv(data)
    random = np.random.default_rng(names)
    places = (table.iloc[:, 0].rank() + random.normal(0, len(table) / 5, len(table))).rank()
    table["name"] = [
        f"name {code}"
        for code in random.permutation(names)[(places.astype(int) - 1) * names // len(table)]
    ]
    path = data.with_stem(f"{data.stem}-{names}-names")
    table.to_csv(path, index=False)
    return path
