"""The walls between libraries, and between the folders of each."""

import graphlib
import json
import re
import shlex
import subprocess
from collections import defaultdict
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
LIBRARIES = ["stats", "engine", "learners"]


def sources(*folders):
    return [path for folder in folders for path in (ROOT / folder).rglob("*.[ch]pp")]


def includes(path):
    return re.findall(r'^\s*#\s*include "([^"]+)"', path.read_text(), re.MULTILINE)


def folder_graph(paths):
    """For each folder, the other folders that its files include from."""
    shared = [*ROOT.glob("*/include"), *ROOT.glob("*/internal/*")]
    graph = defaultdict(set)
    for path in paths:
        above = [folder for folder in path.parents if folder.is_relative_to(ROOT)]
        places = [*above, above[-2] / "src", *shared]
        for name in includes(path):
            found = [place / name for place in places if (place / name).is_file()]
            assert found, f"{path} includes {name}, which is neither its library's nor shared"
            graph[path.parent] |= {found[0].parent} - {path.parent}
    return graph


def cycle_in(graph):
    try:
        graphlib.TopologicalSorter(graph).prepare()
    except graphlib.CycleError as error:
        return [str(folder.relative_to(ROOT)) for folder in error.args[1]]
    return []


@pytest.mark.parametrize("part", [*LIBRARIES, "apps"])
def test_no_folders_include_each_other(part):
    assert cycle_in(folder_graph(sources(part))) == []


def test_one_include_against_the_flow_is_a_cycle():
    graph = folder_graph(sources("learners"))
    graph[ROOT / "learners/src/kernels"].add(ROOT / "learners/src/scores")
    assert "learners/src/kernels" in cycle_in(graph)


def test_no_include_climbs_or_names_a_src_folder():
    paths = sources(*LIBRARIES, "apps", "tests", "examples")
    pattern = re.compile(r'^\s*#\s*include ["<](?:.*/)?(?:\.\.|src)/.*', re.MULTILINE)
    assert [(path, line) for path in paths for line in pattern.findall(path.read_text())] == []


def include_options(part):
    """The distinct include paths that the build gives to the targets of a top-level folder."""
    found = set()
    for unit in json.loads((ROOT / "build/compile_commands.json").read_text()):
        if any(Path(unit["file"]).is_relative_to(top / part) for top in (ROOT, ROOT / "build")):
            words = shlex.split(re.sub(r"-(isystem|iquote) ", "-I", unit["command"]))
            found.add(tuple(word for word in words if word.startswith("-I")))
    assert found
    return found


def finds(options, header):
    command = ["c++", "-std=c++20", *options, "-E", "-xc++", "-"]
    source = f'#if !__has_include("{header}")\n#error\n#endif\n'
    done = subprocess.run(command, input=source.encode(), capture_output=True, cwd=ROOT / "docs")
    return done.returncode == 0


@pytest.mark.parametrize("part", [*LIBRARIES, "apps"])
def test_the_compiler_finds_no_header_in_the_src_of_another_library(part):
    for library in LIBRARIES:
        path = min((ROOT / library / "src").glob("*/*.hpp"))
        short, long = path.relative_to(ROOT / library / "src"), path.relative_to(ROOT)
        for options in include_options(part):
            assert finds(options, short) == (part == library), (short, options)
            assert not finds(options, long), (long, options)
