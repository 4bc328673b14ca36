"""What the package tells its user besides results: errors, notices and progress."""

import logging
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import Any

from tqdm import tqdm

from dagboot import _core

ProgressCallback = Callable[[int, int], object]
Progress = bool | ProgressCallback | None


class InputError(ValueError):
    """A fault in the data or the arguments. The message names the place, cause and remedy."""

    __module__ = "dagboot"


def log_notices(notices: Iterable[str]) -> None:
    for notice in notices:
        logging.getLogger("dagboot").warning("note: %s", _core.spell(notice))


def spelled_checks(checks: Iterable[_core.Check]) -> list[dict[str, Any]]:
    return [
        {"kind": check.kind, "columns": check.columns, "message": _core.spell(check.message)}
        for check in checks
    ]


@contextmanager
def progress_callback(progress: Progress) -> Iterator[ProgressCallback | None]:
    if callable(progress):
        yield progress
        return
    is_watched = "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())
    if not (is_watched if progress is None else progress):
        yield None
        return
    with tqdm(unit=" replicates", leave=False, delay=0 if progress else 0.5) as bar:

        def show(done: int, total: int) -> None:
            bar.total = total
            bar.update(done - bar.n)

        yield show
