"""Help, bad input, exit statuses and the terminal."""

import os
import pty
import re
import signal
import subprocess
from pathlib import Path

import pytest


def test_the_version_names_the_kernels(dagboot):
    version = dagboot("--version", env={"DAGBOOT_SIMD": "portable"}).stdout
    assert re.fullmatch(r"dagboot \d+\.\d+\.\d+ \(portable kernels\)\n", version)


def test_every_option_of_every_command_is_in_the_docs(dagboot):
    docs = "".join(page.read_text() for page in (Path(__file__).parents[2] / "docs").glob("*.md"))
    commands = re.findall(r"^  (\w+)  +[A-Z]", dagboot("--help").stdout, re.MULTILINE)
    assert {"run", "learn", "stats", "inspect", "sample", "benchmark", "merge"} <= set(commands)
    # Whole words, or --skip-footer would vouch for --skip.
    documented = set(re.findall(r"--[\w-]+", docs))
    for command in commands:
        options = re.findall(r"^  (--[\w-]+)", dagboot(command, "--help").stdout, re.MULTILINE)
        assert "--quiet" in options
        assert set(options) - documented == set()


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("--replicates 0", "--replicates is '0'"),
        ("--replicates -5", "--replicates is '-5'"),
        ("--replicates 1.5", "whole number"),
        ("--replicates 99999999999999999999", "too large"),
        ("--replicates 9999999999999", "memory"),
        ("--replicate 5", "the nearest is --replicates"),
        ("--seed 1 --seed 2", "more than once"),
        ("--threads 0", "--threads is '0'"),
        ("--threads 1000000", "threads is 1000000"),
        ("--threshold nan", "from 0 to 1"),
        ("--bootstrap bayesian", "nonparametric, parametric, subsample"),
        ("--bootstrap subsample --sample-size 999999", "sample size"),
        ("--bootstrap subsample --model hc", "parametric"),
        ("--learner hill", "hill"),
        ("--learner hc:colour=red", "colour"),
        ("--learner hc:score=bge", "bge"),
        ("--truth absent.csv", "absent.csv"),
        ("--out --json", "--out needs a value"),
        ("--json=no", "takes no value"),
        ("--shard 1/2", "needs --out"),
        ("--shard 0/2", "at least 1"),
        ("--shard 3/2", "from 1 to N"),
        ("second.csv", "one argument too many"),
    ],
)
def test_a_bad_option_gets_one_sentence(dagboot, example, options, cause):
    assert cause in dagboot.refuses("run", example, *options.split())


@pytest.mark.parametrize("text", ["", "a,b\n", "a,b\nx,y\ny,x\nx,y,z\ny,y\n", "a\nx\ny\nx\n"])
def test_a_bad_file_is_refused_and_leaves_no_folder(dagboot, write, tmp_path, text):
    dagboot.refuses("run", write("bad.csv", text), "--out", tmp_path / "out")
    assert not (tmp_path / "out").exists()


def test_missing_things_are_named(dagboot):
    assert "absent.csv" in dagboot.refuses("run", "absent.csv")
    assert "DATA is missing" in dagboot.refuses("learn")
    assert "the nearest is run" in dagboot.refuses("rnu")
    assert "--seed needs a value" in dagboot("run", "a.csv", "--seed", status=2).stderr
    assert "command is missing" in dagboot(status=2).stderr


@pytest.mark.parametrize(
    ("option", "arcs", "cause"),
    [
        ("--require", "left,right\nright,left", "cycle"),
        ("--truth", "left,right\nright,left", "cycle"),
        ("--forbid", "left,rihgt", "did you mean 'right'"),
    ],
)
def test_bad_knowledge_is_refused(dagboot, write, option, arcs, cause):
    data = write("data.csv", "left,right\n" + "x,x\ny,y\n" * 10)
    assert cause in dagboot.refuses("run", data, option, write("arcs.csv", f"from,to\n{arcs}\n"))


def test_a_failed_write_is_a_failure(dagboot, example):
    with Path("/dev/full").open("w") as full:
        assert "No space left" in dagboot("learn", example, stdout=full, status=1).stderr
    reading, writing = os.pipe()
    os.close(reading)
    assert dagboot("learn", example, "--quiet", stdout=writing, status=1).stderr == ""
    os.close(writing)


def test_logs_go_to_standard_error(dagboot, example):
    command = ("run", example, "--replicates", 20, "--json")
    assert dagboot(*command, "--quiet").stderr == ""
    verbose = dagboot(*command, "--verbose")
    assert "20 of 20 replicates" in verbose.stderr
    assert verbose.stdout.startswith("{")


def test_a_terminal_shows_progress_until_ctrl_c(dagboot, example):
    screen, terminal = pty.openpty()
    command = dagboot.command("run", example, "--replicates", 1_000_000)
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=terminal) as process:
        os.close(terminal)
        try:
            shown = b""
            while not re.search(rb"\d+/1000000 replicates, .* left", shown):
                shown += os.read(screen, 1000)
        finally:
            process.send_signal(signal.SIGINT)
        assert process.wait(10) == 130
        assert process.stdout.read() == b""
    os.close(screen)
