"""The R package, and one result from every front."""

import json
import os
import shutil
import signal
import subprocess

import pytest
from commands import output_of

import dagboot as python


def test_its_own_tests_and_examples_pass(root, with_r_package, tmp_path):
    for script in "frames.R", "questions.R":
        output_of("Rscript", root / "apps/r/tests" / script, env=with_r_package)
    pages = sorted(page.stem for page in (root / "apps/r/man").glob("*.Rd"))
    examples = ";".join(f"example({page}, 'dagboot', ask = FALSE)" for page in pages)
    assert "firm" in output_of("Rscript", "-e", examples, env=with_r_package, cwd=tmp_path)


@pytest.mark.parametrize("page", ["README.md", "docs/r.md", "docs/tutorial.md"])
def test_the_snippets_run(root, snippets, with_r_package, tmp_path, page):
    shutil.copytree(root / "examples", tmp_path / "examples")
    (tmp_path / "page.R").write_text("".join(snippets(page, "r")))
    telling = "One more unit of Dose lowers" if "tutorial" in page else "firm"
    assert telling in output_of("Rscript", "page.R", cwd=tmp_path, env=with_r_package)


def test_an_interrupt_stops_the_work_and_not_r(with_r_package, example):
    script = f"""
    started <- FALSE
    tell <- function(done, total) if (!started) {{ started <<- TRUE; cat("started\\n") }}
    work <- function() dagboot::run("{example}", replicates = 1e6, progress = tell)
    stopped <- tryCatch(work(), interrupt = function(e) TRUE)
    cat(stopped && nrow(dagboot::learn("{example}")$arcs) > 0)
    """
    options = {"env": with_r_package, "stdout": subprocess.PIPE, "text": True}
    with subprocess.Popen(["Rscript", "-e", script], **options) as process:
        assert process.stdout.readline() == "started\n"
        process.send_signal(signal.SIGINT)
        assert process.communicate(timeout=60)[0] == "TRUE"


def test_every_front_gives_one_result_and_opens_the_folder_of_another(
    root, dagboot, with_r_package, build_outside, tmp_path
):
    data = root / "examples/trial-simulated.csv"
    cpp = build_outside(root / "examples/saved_run") / "saved_run"
    in_r = "a <- commandArgs(TRUE); cat(dagboot::analyze(a[1], out = a[2])$json)"

    def by_cpp(folder):
        # Only the program has a whole command to mend.
        answer, _, _ = dagboot("analyze", data).stdout.partition("advice, run:")
        assert output_of(cpp, data, folder).startswith(answer + "advice, add:")
        return json.loads((folder / "result.json").read_text())

    fronts = [
        lambda folder: dagboot.json("analyze", data, "--out", folder),
        by_cpp,
        lambda folder: python.analyze(data, out=folder).to_dict(),
        lambda folder: json.loads(
            output_of("Rscript", "-e", in_r, data, folder, env=with_r_package)
        ),
    ]
    results = [front(tmp_path / str(place)) for place, front in enumerate(fronts)]
    logs = {path: path.read_bytes() for path in tmp_path.glob("*/replicates.log")}
    results += [front(tmp_path / str((place + 1) % 4)) for place, front in enumerate(fronts)]
    assert all(result | {"environment": 0} == results[0] | {"environment": 0} for result in results)
    assert len(logs) == 4 and all(path.read_bytes() == log for path, log in logs.items())


@pytest.mark.release
def test_the_tarball_installs_and_passes_r_cmd_check(root, tmp_path):
    output_of("make", "-C", root, "r-package")
    tarball = max((root / "dist").glob("dagboot_*.tar.gz"))
    environment = os.environ | {"_R_CHECK_FORCE_SUGGESTS_": "false"}
    log = output_of("R", "CMD", "check", "--no-manual", tarball, cwd=tmp_path, env=environment)
    assert "Status: " in log and "ERROR" not in log and "WARNING" not in log, log


@pytest.mark.release
def test_it_installs_from_a_git_url(root, tmp_path):
    script = f"""
    url <- "{root.as_uri()}"
    remotes::install_git(url, subdir = "apps/r", git = "external", dependencies = FALSE)
    print(dagboot::analyze(iris))
    """
    assert "firm" in output_of("Rscript", "-e", script, env=os.environ | {"R_LIBS": str(tmp_path)})


@pytest.mark.release
def test_bnlearn_takes_the_results(root, install_r_package, tmp_path):
    """Debian has no bnlearn, so this takes conda-forge's with its R."""
    conda = root / "build/conda-r"
    if not conda.exists():
        packages = ["r-bnlearn", "r-cpp11", "r-jsonlite"]
        output_of("micromamba", "create", "--yes", "-p", conda, "-c", "conda-forge", *packages)
    # The package must be compiled as the libraries were.
    makevars = tmp_path / "Makevars"
    makevars.write_text("CXX20 = g++\nCXX20FLAGS = -O1\nCPPFLAGS =\nLDFLAGS =\n")
    environment = install_r_package(tmp_path, conda / "bin/R", R_MAKEVARS_USER=str(makevars))
    script = f"library(bnlearn); source('{root / 'apps/r/tests/bnlearn.R'}'); cat(class(strengths))"
    assert "bn.strength" in output_of(conda / "bin/Rscript", "-e", script, env=environment)
