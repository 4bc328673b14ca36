"""Records what a program built from release 1.1 prints and saves: python record.py PROGRAM"""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

from release_1_1 import AUTO_RUNS, COMMANDS, DATA, DEFAULTS, QUESTIONS, RECORDED, SAVED_RUNS


def output_of(program, command):
    arguments = ["dagboot", *command.split(), "--quiet"]
    return subprocess.check_output(arguments, executable=program, cwd=DATA)


def cut_short(folder):
    """Leaves what a kill would: replicates out of order, work of each kind to do, a torn line."""
    first, header, *records = (folder / "replicates.log").read_bytes().splitlines(keepends=True)

    def line(kind, number):
        (found,) = (record for record in records if json.loads(record[9:]).get(kind) == number)
        return found

    kept = [line("shuffled_copy", 2), *(line("replicate", number) for number in (2, 1, 3, 4, 7))]
    target = folder.with_name(f"{folder.name}-half")
    target.mkdir()
    torn = line("replicate", 5)[:40]
    (target / "replicates.log").write_bytes(b"".join([first, header, *kept, torn]))


def record(program):
    assert subprocess.check_output([program, "--version"]).startswith(b"dagboot 1.1.0 ")
    shutil.rmtree(RECORDED / "runs", ignore_errors=True)
    for name, command in SAVED_RUNS.items():
        folder = RECORDED / "runs" / name
        typed = command.removesuffix(f" {DEFAULTS}=auto")
        output_of(program, f"{typed} --threads 1 --out {os.path.relpath(folder, DATA)}")
        cut_short(folder)
        (folder / "report.html").unlink()
        if name not in AUTO_RUNS:
            for path in {*folder.iterdir()} - {folder / "result.json", folder / "replicates.log"}:
                path.unlink()
    network = shutil.copy(RECORDED / "runs/gaps/network.json", RECORDED)
    for name, command in (COMMANDS | QUESTIONS).items():
        document = json.loads(output_of(program, f"{command} --json"))
        (RECORDED / f"{name}.json").write_text(json.dumps(document) + "\n")
    sample = [program, "sample", network, "--rows", "40", "--seed", "4"]
    (RECORDED / "sample.csv").write_bytes(subprocess.check_output(sample))


if __name__ == "__main__":
    record(Path(sys.argv[1]).resolve())
