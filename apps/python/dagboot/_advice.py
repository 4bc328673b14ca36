"""The user's own call, mended by the advice of its result."""

from __future__ import annotations

import os
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from dagboot import _core
from dagboot._options import option_texts


@dataclass(frozen=True)
class Call:
    """A call of `analyze`, `run` or `effect`."""

    task: _core.Task
    data: str
    keywords: Mapping[str, Any]

    @staticmethod
    def of(task: _core.Task, data: object, keywords: Mapping[str, Any]) -> Call:
        given = {name: value for name, value in keywords.items() if value is not None}
        return Call(task, _source("data", data), given)

    def mended_text(self, words: list[str]) -> str:
        """The end of a summary; empty if the words of `suggested_options` change nothing."""
        added = suggested_keywords(words, self.keywords)
        if not added:
            return ""
        # The folder holds this run, and the mended one is another.
        keywords = {
            **self.keywords,
            **added,
            **({"overwrite": True} if "out" in self.keywords else {}),
        }
        arguments = [
            self.data,
            *(f"{name}={_source(name, value)}" for name, value in keywords.items()),
        ]
        call = f"dagboot.{self.task.name}({', '.join(arguments)})"
        return f"\nTo follow all of this advice, run:\n  {call}"


def suggested_keywords(words: list[str], given: Mapping[str, Any]) -> dict[str, Any]:
    """A list or the lags grow by the advice, and any other choice of the user's stands."""
    kinds = {option.name: option.type.name for option in _core.describe_options(_core.Task.run)}
    keywords: dict[str, Any] = {}
    for flag, value in zip(words[::2], words[1::2], strict=True):
        name = "learners" if flag == "--learner" else flag[2:].replace("-", "_")
        if kinds[name] in ("texts", "list"):
            keywords[name] = [*keywords.get(name, option_texts("list", given.get(name, []))), value]
        elif name not in given or name == "lags":
            keywords[name] = int(value) if kinds[name] == "whole_number" else value
    return keywords


def _source(name: str, value: object) -> str:
    """What has no literal, such as a DataFrame, goes by its argument's name."""
    if isinstance(value, os.PathLike):
        return repr(os.fspath(value))
    if isinstance(value, np.generic):
        return repr(value.item())
    return (
        repr(value) if _is_literal(value) and (name != "data" or isinstance(value, str)) else name
    )


def _is_literal(value: object) -> bool:
    if isinstance(value, dict):
        return all(map(_is_literal, value.items()))
    if isinstance(value, list | tuple | set):
        return all(map(_is_literal, value))
    return type(value) in (str, int, float, bool)
