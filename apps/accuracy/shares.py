"""How the tables write their figures."""

from collections.abc import Iterator

Rows = Iterator[list[str]]


def share(part: int, whole: int) -> str:
    return f"{part / whole:.1%} ({part} of {whole})" if whole else "none"
