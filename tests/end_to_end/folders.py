"""Helpers for tests of a run's folder."""

import contextlib
import json
import subprocess
import time
import zlib


def saved_result(folder):
    result = json.loads((folder / "result.json").read_text())
    del result["environment"]
    return result


def log_records(folder):
    """The records of the replicate log, read as its documentation says."""
    first, *lines, _torn = (folder / "replicates.log").read_bytes().split(b"\n")
    assert first == b"dagboot replicate log 1"
    for line in lines:
        checksum, text = line.split(b" ", 1)
        assert int(checksum, 16) == zlib.crc32(text)
        yield json.loads(text)


def logged_replicates(folder):
    return sorted(record["replicate"] for record in log_records(folder) if "replicate" in record)


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


class Gate:
    """An external learner that answers a number of times, and then waits until it is opened."""

    def __init__(self, folder, answers):
        self.folder = folder
        folder.mkdir()
        script = folder / "learner"
        script.write_text(
            f"""#!/bin/sh
            cd '{folder}'
            echo $PPID >> calls
            while [ $(wc -l < calls) -gt {answers} ] && [ ! -e open ] && kill -0 $PPID; do
              touch waiting
              sleep 0.02
            done
            echo from,to
            """
        )
        script.chmod(0o755)
        self.options = ("--learner", "hc", "--learner", f"exec:{script}")

    def calls(self):
        return len((self.folder / "calls").read_text().split())

    def open(self):
        (self.folder / "open").touch()

    @contextlib.contextmanager
    def holding(self, command, **options):
        """Starts the command, and yields its process once the learner waits."""
        with subprocess.Popen(command, stdout=subprocess.DEVNULL, **options) as process:
            try:
                deadline = time.monotonic() + 60
                while not (self.folder / "waiting").exists():
                    assert process.poll() is None and time.monotonic() < deadline
                    time.sleep(0.01)
                yield process
            finally:
                self.open()
