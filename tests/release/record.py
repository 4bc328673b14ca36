"""Records what a program built from release 1.0 prints and saves: python record.py PROGRAM"""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

from release import COMMANDS, DATA, RECORDED, SAVED_RUNS


def output_of(program, command):
    arguments = ["dagboot", *command.split(), "--json", "--quiet"]
    return subprocess.check_output(arguments, executable=program, cwd=DATA)


def cut_short(folder, name):
    """Leaves what a kill would: replicates out of order, one of them missing, and a torn line."""
    first, header, *records = (folder / "replicates.log").read_bytes().splitlines(keepends=True)
    target = folder.with_name(name)
    target.mkdir()
    kept = [first, header, records[1], records[0], records[2], records[4], records[3][:40]]
    (target / "replicates.log").write_bytes(b"".join(kept))


def record(program):
    assert subprocess.check_output([program, "--version"]).startswith(b"dagboot 1.0.0 ")
    shutil.rmtree(RECORDED / "runs", ignore_errors=True)
    for name, command in SAVED_RUNS.items():
        folder = RECORDED / "runs" / name
        output_of(program, f"{command} --threads 1 --out {os.path.relpath(folder, DATA)}")
        cut_short(folder, f"{name}-half")
        (folder / "report.html").unlink()
        if name != "clinic":
            for path in folder.glob("*-[hg][cs].*"):
                path.unlink()
    for name, command in COMMANDS.items():
        document = json.loads(output_of(program, command))
        (RECORDED / f"{name}.json").write_text(json.dumps(document) + "\n")
    sample = [program, "sample", DATA / "clinic.bif", "--rows", "20", "--seed", "4"]
    (RECORDED / "sample.csv").write_bytes(subprocess.check_output(sample))


if __name__ == "__main__":
    record(Path(sys.argv[1]).resolve())
