"""Runs: new ones, and those that were saved."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, Unpack, overload

from dagboot import _core
from dagboot._advice import Call
from dagboot._data import Data, FilePath, encoded_paths, read
from dagboot._keywords import LoadOptions, RunOptions
from dagboot._learners import Learner
from dagboot._messages import Progress, log_notices, progress_callback
from dagboot._options import request_for, takes_options
from dagboot._result import RunResult

Learners = Learner | Iterable[Learner]


@overload
def analyze(
    data: Data,
    learners: Learners | None = None,
    replicates: int | None = None,
    *,
    progress: Progress = None,
    shard: None = None,
    **options: Unpack[RunOptions],
) -> RunResult: ...
@overload
def analyze(
    data: Data,
    learners: Learners | None = None,
    replicates: int | None = None,
    *,
    progress: Progress = None,
    shard: str,
    **options: Unpack[RunOptions],
) -> None: ...
@takes_options(_core.Task.analyze)
def analyze(
    data: Data,
    learners: Learners | None = None,
    replicates: int | None = None,
    *,
    progress: Progress = None,
    **options: Any,
) -> RunResult | None:
    """Finds the network in the data, and calls each of its edges firm, likely or doubtful.

    It is `run` with other defaults, which may get better from release to release.
    """
    keywords = {"learners": learners, "replicates": replicates, **options}
    return _run_task(_core.Task.analyze, data, keywords, progress)


@overload
def run(
    data: Data,
    learners: Learners | None = None,
    replicates: int | None = None,
    *,
    progress: Progress = None,
    shard: None = None,
    **options: Unpack[RunOptions],
) -> RunResult: ...
@overload
def run(
    data: Data,
    learners: Learners | None = None,
    replicates: int | None = None,
    *,
    progress: Progress = None,
    shard: str,
    **options: Unpack[RunOptions],
) -> None: ...
@takes_options(_core.Task.run)
def run(
    data: Data,
    learners: Learners | None = None,
    replicates: int | None = None,
    *,
    progress: Progress = None,
    **options: Any,
) -> RunResult | None:
    """Learns a network from each of many resamples, and measures how much they vary.

    A learner is a spec such as "hc:score=bde", or a function from a DataFrame to (from, to) pairs.
    `progress` is True, False or a function of (done, total). A `shard` returns None.
    """
    keywords = {"learners": learners, "replicates": replicates, **options}
    return _run_task(_core.Task.run, data, keywords, progress)


@takes_options(_core.Task.summarize)
def load(folder: FilePath | Iterable[FilePath], **options: Unpack[LoadOptions]) -> RunResult:
    """Summarises a saved run, or the shards of one, without the data and without learning."""
    request = request_for(_core.Task.summarize, options)
    return _announced(*_core.load(encoded_paths(folder), request))


def _run_task(
    task: _core.Task, data: Data, keywords: dict[str, Any], progress: Progress
) -> RunResult | None:
    request = request_for(task, keywords)
    dataset = read(data, request)
    with progress_callback(progress) as callback:
        notices, findings = _core.run(dataset, request, callback)
    if findings is None:
        log_notices(notices)
        return None
    return _announced(notices, findings, Call.of(task, data, keywords))


def _announced(notices: list[str], findings: _core.Findings, call: Call | None = None) -> RunResult:
    log_notices([*notices, *findings.doubts()])
    return RunResult(findings, call)
