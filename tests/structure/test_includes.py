"""The walls between the parts of the code, and between the folders of each."""

import graphlib
import json
import re
import shlex
import subprocess
from collections import Counter, defaultdict
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
# The folder that each part's includes start from, and the parts whose private headers it may see.
BELOW = {
    "stats/src": [],
    "engine/core": [],
    "engine/readers": ["core"],
    "engine/model": ["core", "readers"],
    "engine/checks": ["core", "readers"],
    "engine/pipeline": ["core", "readers", "model", "checks"],
    "engine/report": ["core", "readers", "model", "checks", "pipeline"],
    "engine/study": ["core", "readers", "model", "checks", "pipeline", "report"],
    "learners/src": ["core"],
    "apps/cli": ["core"],
}


def sources(*folders):
    return [path for folder in folders for path in (ROOT / folder).rglob("*.[ch]pp")]


def includes(path):
    return re.findall(r'^\s*#\s*include "([^"]+)"', path.read_text(), re.MULTILINE)


def folder_graph(part, depth):
    """For each folder so far below the part, the others there that its files include from."""
    graph = defaultdict(set)
    for path in sources(part):
        own = path.relative_to(ROOT / part).parent.parts[:depth]
        for name in includes(path):
            if (ROOT / part / name).is_file():
                graph[own] |= {Path(name).parent.parts[:depth]} - {own}
    return graph


def cycle_in(graph):
    try:
        graphlib.TopologicalSorter(graph).prepare()
    except graphlib.CycleError as error:
        return ["/".join(folder) for folder in error.args[1]]
    return []


def test_every_part_of_the_engine_is_listed():
    folders = {f"engine/{path.name}" for path in (ROOT / "engine").iterdir() if path.is_dir()}
    assert folders == {part for part in BELOW if part.startswith("engine/")}


@pytest.mark.parametrize("depth", [1, 2])
@pytest.mark.parametrize("part", BELOW)
def test_no_folders_include_each_other(part, depth):
    assert cycle_in(folder_graph(part, depth)) == []


def test_one_include_against_the_flow_is_a_cycle():
    graph = folder_graph("learners/src", 1)
    graph[("kernels",)].add(("scores",))
    assert "kernels" in cycle_in(graph)


def test_no_two_parts_of_the_engine_have_a_folder_of_one_name():
    names = [path.name for path in ROOT.glob("engine/*/*/") if path.name != "include"]
    assert sorted(names) == sorted(set(names))


def test_no_two_headers_define_a_type_of_one_name():
    """No compiler sees both where they are in two parts, and the linker would mix them up."""
    pattern = re.compile(r"^(?:struct|class|enum class) (\w+)(?: final)? [:{]", re.MULTILINE)
    paths = sources("stats", "engine", "learners", "apps/cli")
    names = Counter(
        name
        for path in paths
        if path.suffix == ".hpp"
        for name in pattern.findall(path.read_text())
    )
    assert [name for name, count in names.items() if count > 1] == []


def test_no_include_climbs_or_names_a_src_folder():
    paths = sources("stats", "engine", "learners", "apps", "tests", "examples")
    pattern = re.compile(r'^\s*#\s*include ["<](?:.*/)?(?:\.\.|src)/.*', re.MULTILINE)
    assert [(path, line) for path in paths for line in pattern.findall(path.read_text())] == []


def include_options(part):
    """The distinct include paths with which the build compiles a part's sources."""
    found = set()
    for unit in json.loads((ROOT / "build/compile_commands.json").read_text()):
        is_joined = "/Unity/" in unit["file"]
        compiled = includes(Path(unit["file"])) if is_joined else [unit["file"]]
        if any(Path(path).is_relative_to(ROOT / part) for path in compiled):
            words = shlex.split(re.sub(r"-(isystem|iquote) ", "-I", unit["command"]))
            found.add(tuple(word for word in words if word.startswith("-I")))
    assert found
    return found


def finds(options, header):
    command = ["c++", "-std=c++20", *options, "-E", "-xc++", "-"]
    source = f'#if !__has_include("{header}")\n#error\n#endif\n'
    done = subprocess.run(command, input=source.encode(), capture_output=True, cwd=ROOT / "docs")
    return done.returncode == 0


@pytest.mark.parametrize("part", BELOW)
def test_the_compiler_finds_only_the_headers_of_the_parts_below(part):
    seen = [part, *(f"engine/{name}" for name in BELOW[part])]
    for options in include_options(part):
        for other in BELOW:
            headers = sorted((ROOT / other).glob("*/*.hpp"))[:1]
            if part != "apps/cli":
                headers += sorted((ROOT / other).glob("include/*/*/*.hpp"))[:1]
            for path in headers:
                name = str(path.relative_to(ROOT / other)).removeprefix("include/")
                assert finds(options, name) == (other in seen), (name, options)
                assert not finds(options, path.relative_to(ROOT)), (path, options)
