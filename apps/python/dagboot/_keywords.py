"""The types of the keywords. Written by scripts/python-keywords from the table of options."""

import os
from collections.abc import Iterable, Mapping
from typing import Any, Literal, TypedDict

Path = str | os.PathLike[str]
Texts = str | float | Iterable[str | float] | Mapping[str, Any]
# Pairs (from, to), a DataFrame of them, a NetworkX graph, or a path.
Arcs = Path | Iterable[Any]


class RunOptions(TypedDict, total=False):
    columns: Texts | None
    drop: Texts | None
    categorical: Texts | None
    continuous: Texts | None
    levels: Texts | None
    discretize: int | None
    one_hot: Literal["keep", "merge"] | None
    copies: Literal["keep", "drop"] | None
    skipped: Literal["keep", "gaps"] | None
    survival: Texts | None
    missing: Literal["auto", "drop", "level", "impute"] | None
    na: Texts | None
    weights: str | int | None
    cluster: str | int | None
    lags: int | None
    time: str | int | None
    separator: str | int | None
    decimal: str | int | None
    encoding: str | int | None
    skip: int | None
    skip_footer: int | None
    header: bool | None
    sheet: str | int | None
    keep_case: bool | None
    settle: float | None
    bootstrap: Literal["nonparametric", "parametric", "subsample", "halves"] | None
    chance: int | None
    hidden_factors: str | int | None
    sample_size: int | None
    order: Literal["random", "file"] | None
    seed: int | None
    model: Path | None
    threads: int | None
    require: Arcs | None
    forbid: Arcs | None
    tiers: Path | Iterable[str | Iterable[str]] | None
    fixed: Texts | None
    ignore_check: Texts | None
    threshold: float | None
    truth: Arcs | None
    held_out: bool | None
    draws: int | None
    outcome: str | int | None
    out: Path | None
    overwrite: bool | None


class EffectOptions(TypedDict, total=False):
    columns: Texts | None
    drop: Texts | None
    categorical: Texts | None
    continuous: Texts | None
    levels: Texts | None
    discretize: int | None
    one_hot: Literal["keep", "merge"] | None
    copies: Literal["keep", "drop"] | None
    skipped: Literal["keep", "gaps"] | None
    survival: Texts | None
    missing: Literal["auto", "drop", "level", "impute"] | None
    na: Texts | None
    weights: str | int | None
    cluster: str | int | None
    lags: int | None
    time: str | int | None
    separator: str | int | None
    decimal: str | int | None
    encoding: str | int | None
    skip: int | None
    skip_footer: int | None
    header: bool | None
    sheet: str | int | None
    keep_case: bool | None
    learners: Any | None
    replicates: int | None
    settle: float | None
    bootstrap: Literal["nonparametric", "parametric", "subsample", "halves"] | None
    chance: int | None
    hidden_factors: str | int | None
    sample_size: int | None
    order: Literal["random", "file"] | None
    seed: int | None
    threads: int | None
    require: Arcs | None
    forbid: Arcs | None
    tiers: Path | Iterable[str | Iterable[str]] | None
    fixed: Texts | None
    ignore_check: Texts | None
    threshold: float | None
    truth: Arcs | None
    held_out: bool | None
    draws: int | None
    out: Path | None
    overwrite: bool | None


class GroupsOptions(TypedDict, total=False):
    columns: Texts | None
    drop: Texts | None
    categorical: Texts | None
    continuous: Texts | None
    levels: Texts | None
    discretize: int | None
    one_hot: Literal["keep", "merge"] | None
    copies: Literal["keep", "drop"] | None
    skipped: Literal["keep", "gaps"] | None
    survival: Texts | None
    missing: Literal["auto", "drop", "level", "impute"] | None
    na: Texts | None
    weights: str | int | None
    cluster: str | int | None
    lags: int | None
    time: str | int | None
    separator: str | int | None
    decimal: str | int | None
    encoding: str | int | None
    skip: int | None
    skip_footer: int | None
    header: bool | None
    sheet: str | int | None
    keep_case: bool | None
    learners: Any | None
    replicates: int | None
    settle: float | None
    bootstrap: Literal["nonparametric", "parametric", "subsample", "halves"] | None
    chance: int | None
    hidden_factors: str | int | None
    sample_size: int | None
    order: Literal["random", "file"] | None
    seed: int | None
    threads: int | None
    require: Arcs | None
    forbid: Arcs | None
    tiers: Path | Iterable[str | Iterable[str]] | None
    fixed: Texts | None
    ignore_check: Texts | None
    threshold: float | None
    truth: Arcs | None
    held_out: bool | None
    draws: int | None
    shuffles: int | None
    out: Path | None
    overwrite: bool | None


class LoadOptions(TypedDict, total=False):
    threads: int | None
    ignore_check: Texts | None
    threshold: float | None
    truth: Arcs | None
    draws: int | None
    out: Path | None
    overwrite: bool | None


class LearnOptions(TypedDict, total=False):
    columns: Texts | None
    drop: Texts | None
    categorical: Texts | None
    continuous: Texts | None
    levels: Texts | None
    discretize: int | None
    one_hot: Literal["keep", "merge"] | None
    copies: Literal["keep", "drop"] | None
    skipped: Literal["keep", "gaps"] | None
    survival: Texts | None
    missing: Literal["auto", "drop", "level", "impute"] | None
    na: Texts | None
    weights: str | int | None
    cluster: str | int | None
    lags: int | None
    time: str | int | None
    separator: str | int | None
    decimal: str | int | None
    encoding: str | int | None
    skip: int | None
    skip_footer: int | None
    header: bool | None
    sheet: str | int | None
    keep_case: bool | None
    seed: int | None
    threads: int | None
    require: Arcs | None
    forbid: Arcs | None
    tiers: Path | Iterable[str | Iterable[str]] | None
    fixed: Texts | None


class VariabilityOptions(TypedDict, total=False):
    seed: int | None
    threads: int | None
    draws: int | None


class BenchmarkOptions(TypedDict, total=False):
    rows: Texts | None
    repeats: int | None
    replicates: int | None
    seed: int | None
    threads: int | None
    out: Path | None
    overwrite: bool | None


class SampleOptions(TypedDict, total=False):
    seed: int | None
