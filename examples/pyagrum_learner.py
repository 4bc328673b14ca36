"""pyAgrum as a dagboot learner, for categorical data: a CSV comes in and arcs go out.

    pip install pyagrum
    dagboot run data.csv --learner hc \\
        --learner 'exec,label=pyagrum:python3 examples/pyagrum_learner.py {}'
"""

import argparse
import csv
import os
import sys
import tempfile
from pathlib import Path

import pyagrum as gum


def learn_arcs(columns: list[list[str]], algorithm: str) -> list[tuple[int, int]]:
    """The arcs between the positions of the columns."""
    # pyAgrum gets plain codes, since it reads some names and levels as numbers, gaps or comments.
    # It also refuses a column with one level, which a resample may well have.
    coded = {}
    for position, column in enumerate(columns):
        codes = {level: f"s{code}" for code, level in enumerate(sorted(set(column)))}
        if len(codes) > 1:
            coded[position] = [f"v{position}", *(codes[cell] for cell in column)]
    if len(coded) < 2:
        return []

    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "coded.csv")
        path.write_text("".join(",".join(row) + "\n" for row in zip(*coded.values(), strict=True)))
        learner = gum.BNLearner(str(path))  # type: ignore[no-untyped-call]
        learner.setNumberOfThreads(1)  # dagboot already runs one program on each core.
        if algorithm == "miic":
            learner.useMIIC()
        else:
            learner.useGreedyHillClimbing()
            learner.useScoreBIC()
            learner.useNoPrior()
        positions = list(coded)
        return sorted(
            (positions[tail], positions[head]) for tail, head in learner.learnDAG().arcs()
        )


def main() -> None:
    parser = argparse.ArgumentParser(description="Prints the arcs that pyAgrum learns from a CSV.")
    parser.add_argument("data", nargs="?", type=Path, default=Path("/dev/stdin"))
    parser.add_argument("--algorithm", choices=["hc", "miic"], default="hc")
    arguments = parser.parse_args()
    gum.initRandom(int(os.environ.get("DAGBOOT_SEED", "1")))

    with arguments.data.open(encoding="utf-8", newline="") as file:
        names, *rows = csv.reader(file)
    columns = [list(column) for column in zip(*rows, strict=True)]

    writer = csv.writer(sys.stdout, lineterminator="\n")
    writer.writerow(["from", "to"])
    for tail, head in learn_arcs(columns, arguments.algorithm):
        writer.writerow([names[tail], names[head]])


if __name__ == "__main__":
    main()
