"""Times the real program, from its start to its exit."""

import json
import os
import subprocess
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
BINARIES = ROOT / "build" / "bin"


@dataclass(frozen=True)
class Measurement:
    seconds: float
    cpu_seconds: float
    megabytes: float
    output: Any


def measure(*arguments: object, kernels: str = "", tries: int = 3) -> Measurement:
    """The quickest of some tries, since other work on the machine only ever adds time."""
    return min((_measure_once(arguments, kernels) for _ in range(tries)), key=lambda m: m.seconds)


def _measure_once(arguments: tuple[object, ...], kernels: str) -> Measurement:
    # GNU time reports the program's own peak; a child of this process would start from ours.
    command = ["time", "--format=%U %S %M", BINARIES / "dagboot", *arguments, "--json", "--quiet"]
    start = time.perf_counter()
    finished = subprocess.run(
        [str(part) for part in command],
        capture_output=True,
        check=True,
        env={**os.environ, "DAGBOOT_SIMD": kernels},
    )
    seconds = time.perf_counter() - start
    user, system, kilobytes = map(float, finished.stderr.split()[-3:])
    return Measurement(seconds, user + system, kilobytes / 1024, json.loads(finished.stdout))


def per_replicate(
    data: Path,
    learner: str = "hc",
    *,
    threads: int = 1,
    kernels: str = "",
    bootstrap: str = "nonparametric",
) -> float:
    """Seconds per replicate of a whole run, with as many as fit into about a second."""

    def run(replicates: int, tries: int) -> Measurement:
        options = ["--replicates", replicates, "--threads", threads, "--draws", 0]
        options += ["--bootstrap", bootstrap]
        return measure("run", data, "--learner", learner, *options, kernels=kernels, tries=tries)

    each = run(2 * threads, tries=1).output["environment"]["learners"][0]["seconds_per_replicate"][
        "mean"
    ]
    replicates = threads * max(5, min(2000, round(1 / each)))
    return run(replicates, tries=4).seconds / replicates


def sample(network: object, rows: int) -> Path:
    """A file of rows drawn from a network, made once."""
    name = "".join(c if c.isalnum() else "-" for c in Path(str(network)).stem)
    path = ROOT / "build" / "speed" / f"{name}-{rows}.csv"
    if not path.exists():
        path.parent.mkdir(exist_ok=True)
        with path.with_suffix(".part").open("wb") as file:
            command = [str(BINARIES / "dagboot"), "sample", str(network), "--rows", str(rows)]
            subprocess.run(command, stdout=file, check=True)
        path.with_suffix(".part").rename(path)
    return path


def row_by_row_ratio(data: Path) -> float:
    """How many times as long hill climbing takes if every table is counted row by row."""
    finished = subprocess.run([BINARIES / "row_by_row", data], capture_output=True, check=True)
    return float(finished.stdout)
