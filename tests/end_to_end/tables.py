"""Compares what the program reads from two files."""

import json
from pathlib import Path
from typing import Any


def table_read(dagboot: Any, path: Path, *flags: str) -> tuple[list[dict[str, Any]], str]:
    """What tells a table from any other: its variables, its gaps, and a hash of every cell."""
    out = path.with_name(f"{path.name}-run")
    dagboot("run", path, "--learner", "hc", "--replicates", 2, "--out", out, "--overwrite", *flags)
    header = json.loads((out / "replicates.log").read_text().splitlines()[1][9:])
    return header["data"]["variables"], header["data_hash"]
