"""Samples from known networks, and learners compared on them."""

import json
import os
from collections.abc import Iterable
from typing import Any

import pandas as pd

from dagboot import _core
from dagboot._data import FilePath, frame_of
from dagboot._learners import Learner, native_learners
from dagboot._messages import Progress, progress_callback


class BenchmarkResult:
    """What `benchmark` measured."""

    __module__ = "dagboot"

    def __init__(self, native: _core.Benchmark) -> None:
        self._native = native

    @property
    def results(self) -> pd.DataFrame:
        """A row for each network, sample size, learner and repeat, as in benchmark.csv."""
        table = pd.DataFrame(self.to_dict()["results"])
        return table.assign(seconds_per_replicate=self._native.trial_seconds())

    def to_dict(self) -> dict[str, Any]:
        """All that `dagboot benchmark --json` prints."""
        document: dict[str, Any] = json.loads(self._native.json())
        return document

    def save(self, folder: FilePath, *, overwrite: bool = False) -> None:
        """Writes report.html, result.json and benchmark.csv."""
        self._native.save(os.fsencode(folder), overwrite)

    def __repr__(self) -> str:
        return self._native.text().rstrip()


def sample(network: FilePath, rows: int, *, seed: int = 1) -> pd.DataFrame:
    """Draws rows from a BIF file, or from a network such as "random:nodes=50,degree=2,levels=3"."""
    return frame_of(_core.sample(os.fsencode(network), {"rows": rows, "seed": seed}))


def benchmark(
    networks: FilePath | Iterable[FilePath],
    learners: Learner | Iterable[Learner] = ("hc", "gs"),
    *,
    rows: int | Iterable[int] = (500, 5000),
    repeats: int = 5,
    replicates: int = 50,
    seed: int = 1,
    threads: int | None = None,
    progress: Progress = None,
) -> BenchmarkResult:
    """Bootstraps every learner on the same samples from each network, against the truth."""
    listed = [networks] if isinstance(networks, str | os.PathLike) else networks
    sources = [os.fsencode(network) for network in listed]
    keywords = {
        "rows": list(rows) if isinstance(rows, Iterable) else [rows],
        "repeats": repeats,
        "replicates": replicates,
        "seed": seed,
        "threads": threads,
    }
    with progress_callback(progress) as callback:
        native = _core.Benchmark(sources, native_learners(learners), keywords, callback)
    return BenchmarkResult(native)
