"""The keywords of each function, which come from the library's table of options."""

from __future__ import annotations

import inspect
import operator
import os
import textwrap
from collections.abc import Callable, Iterable, Mapping
from numbers import Real
from typing import Any, TypeVar

import numpy as np

from dagboot import _core
from dagboot._data import encoded_path
from dagboot._learners import name_pairs, native_learners
from dagboot._messages import InputError

Function = TypeVar("Function", bound=Callable[..., Any])


def takes_options(
    task: _core.Task, named_otherwise: tuple[str, ...] = ()
) -> Callable[[Function], Function]:
    """Shows the task's options in a function's signature and help, in place of **options."""

    def describe(function: Function) -> Function:
        signature = inspect.signature(function)
        parameters = {
            name: each for name, each in signature.parameters.items() if name != "options"
        }
        lines = [inspect.getdoc(function) or "", "", "Options:"]
        for option in _core.describe_options(task):
            if option.name in named_otherwise:
                continue
            own = inspect.Parameter(option.name, inspect.Parameter.KEYWORD_ONLY, default=None)
            parameter = parameters.get(option.name, own)
            if parameter.default is not inspect.Parameter.empty:
                parameters[option.name] = parameter.replace(default=_default(option))
            entry = f"{option.name}: {_core.spell(option.help)}"
            lines += textwrap.wrap(entry, 88, initial_indent="  ", subsequent_indent="      ")
        function.__dict__["__signature__"] = signature.replace(parameters=list(parameters.values()))
        function.__doc__ = "\n".join(lines)
        return function

    return describe


def request_for(task: _core.Task, keywords: Mapping[str, Any]) -> _core.Request:
    """A keyword that is None has its default."""
    types = {option.name: option.type.name for option in _core.describe_options(task)}
    for name in keywords.keys() - types.keys():
        raise TypeError(f"unexpected keyword argument '{name}'")
    given = {name: value for name, value in keywords.items() if value is not None}
    return _core.Request(task, {name: _native(types[name], value) for name, value in given.items()})


def whole_number(name: str, value: Any) -> int:
    """For an argument that is no option."""
    if not hasattr(value, "__index__") or value < 0:
        raise InputError(f"{name} is {value!r}, but must be a whole number, and not negative")
    return operator.index(value)


def _default(option: _core.Option) -> object:
    kind = option.type.name
    if not option.default:
        return False if kind == "flag" else None
    values = [int(text) if text.isdigit() else text for text in option.default]
    if len(values) > 1:
        return tuple(values)
    return float(values[0]) if kind == "number" else values[0]


def _native(kind: str, value: Any) -> _core.OptionValue:
    if kind == "learners":
        return kind, native_learners(value), ""
    if isinstance(value, os.PathLike) or (
        isinstance(value, str) and kind in ("path", "arcs", "tiers")
    ):
        return "texts", [encoded_path(value)], ""
    if kind == "arcs":
        return kind, name_pairs(value), ""
    if kind == "tiers":
        return kind, _tiers(value), ""
    if kind == "path":
        raise InputError(f"{value!r} is not a path; give one as text, or leave the keyword out")
    return "texts", option_texts(kind, value), repr(value)


def _tiers(value: Any) -> list[list[str]]:
    """From lists of names, earliest first, or from a mapping of each name to its tier's number."""
    if not isinstance(value, Mapping):
        return [option_texts("list", tier) for tier in value]
    if not all(isinstance(tier, Real) for tier in value.values()):
        raise InputError("a mapping for tiers must give each variable the number of its tier")
    numbers = sorted(set(value.values()))
    return [[str(name) for name in value if value[name] == number] for number in numbers]


def option_texts(kind: str, value: Any) -> list[str]:
    if kind in ("flag", "toggle", "yes_or_no") and isinstance(value, int | np.bool_ | np.integer):
        return ["yes" if value else "no"]
    if kind not in ("texts", "list") or isinstance(value, str) or not isinstance(value, Iterable):
        return [str(value)]
    if isinstance(value, Mapping):
        return [
            f"{column}={','.join(option_texts(kind, items))}" for column, items in value.items()
        ]
    return [str(item) for item in value]
