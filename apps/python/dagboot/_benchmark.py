"""Samples from known networks, and learners compared on them."""

import json
from collections.abc import Iterable
from typing import Any, Unpack

import pandas as pd

from dagboot import _core
from dagboot._data import FilePath, encoded_path, encoded_paths, frame_of
from dagboot._keywords import BenchmarkOptions, SampleOptions
from dagboot._learners import Learner
from dagboot._messages import InputError, Progress, progress_callback
from dagboot._options import request_for, takes_options, whole_number


class BenchmarkResult:
    """What `benchmark` measured."""

    __module__ = "dagboot"

    def __init__(self, native: _core.Benchmark) -> None:
        self._native: _core.Benchmark | None = native
        self._json_text = native.json()
        self._summary = native.text()
        self._trial_seconds = native.trial_seconds()

    @property
    def results(self) -> pd.DataFrame:
        """A row for each network, sample size, learner and repeat, as in benchmark.csv."""
        table = pd.DataFrame(self.to_dict()["results"])
        return table.assign(seconds_per_replicate=self._trial_seconds)

    def to_dict(self) -> dict[str, Any]:
        """All that `dagboot benchmark --json` prints."""
        document: dict[str, Any] = json.loads(self._json_text)
        return document

    def save(self, folder: FilePath, *, overwrite: bool = False) -> None:
        """Writes report.html, result.json and benchmark.csv."""
        if self._native is None:
            raise InputError("a benchmark that was pickled has no report; save it before that")
        self._native.save(encoded_path(folder), overwrite)

    def __getstate__(self) -> dict[str, Any]:
        return vars(self) | {"_native": None}

    def __repr__(self) -> str:
        return self._summary.rstrip()


@takes_options(_core.Task.sample)
def sample(network: FilePath, rows: int, **options: Unpack[SampleOptions]) -> pd.DataFrame:
    """Draws rows from a network's file, or from one such as "random:nodes=50,degree=2,levels=3"."""
    request = request_for(_core.Task.sample, options)
    return frame_of(_core.sample(encoded_path(network), whole_number("rows", rows), request))


@takes_options(_core.Task.benchmark)
def benchmark(
    networks: FilePath | Iterable[FilePath],
    learners: Learner | Iterable[Learner] | None = None,
    *,
    progress: Progress = None,
    **options: Unpack[BenchmarkOptions],
) -> BenchmarkResult:
    """Bootstraps every learner on the same samples from each network, against the truth."""
    request = request_for(_core.Task.benchmark, {"learners": learners, **options})
    with progress_callback(progress) as callback:
        native = _core.Benchmark(encoded_paths(networks), request, callback)
    return BenchmarkResult(native)
