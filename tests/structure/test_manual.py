"""The manual as a site, and the links that lead into it."""

import json
import re
import shutil
import subprocess
import sys

import pytest


def build(root, site):
    command = [sys.executable, "-m", "mkdocs", "build", "--strict", "--site-dir", site]
    return subprocess.run(command, cwd=root, capture_output=True, text=True)


@pytest.fixture(scope="module")
def site(root, tmp_path_factory):
    folder = tmp_path_factory.mktemp("site")
    done = build(root, folder)
    assert done.returncode == 0, done.stderr
    return folder


def test_the_search_knows_every_page(root, site):
    index = json.loads((site / "search/search_index.json").read_text())
    pages = {f"{page.stem}.html" for page in (root / "docs").glob("*.md")}
    assert pages <= {entry["location"] for entry in index["docs"]}


def test_the_python_reference_has_every_public_name(root, site):
    module = (root / "apps/python/dagboot/__init__.py").read_text()
    names = re.findall(r'"(\w+)"', module.partition("__all__")[2])
    reference = (site / "python-reference.html").read_text()
    assert "analyze" in names
    assert [name for name in names if f'id="dagboot.{name}"' not in reference] == []


@pytest.mark.parametrize("page", ["README.md", "CONTRIBUTING.md"])
def test_the_links_from_outside_lead_somewhere(root, site, page):
    for path, anchor in re.findall(r"\]\(([^):#]+)#?([^):]*)\)", (root / page).read_text()):
        target = root / path
        assert target.exists(), path
        if anchor and target.parent.name == "docs":
            assert f'id="{anchor}"' in (site / f"{target.stem}.html").read_text(), (path, anchor)


def test_the_readme_lists_every_page(root):
    listed = set(re.findall(r"\(docs/([\w-]+\.md)", (root / "README.md").read_text()))
    assert {page.name for page in (root / "docs").glob("*.md")} - listed == {"index.md"}


def test_broken_links_fail_the_build(root, tmp_path):
    for entry in root.iterdir():
        if entry.name not in {"docs", "mkdocs.yml"}:
            (tmp_path / entry.name).symlink_to(entry)
    shutil.copytree(root / "docs", tmp_path / "docs")
    shutil.copy(root / "mkdocs.yml", tmp_path)
    links = ["no-page.md", "data.md#no-heading", "../no-file.txt"]
    (tmp_path / "docs/index.md").write_text(" ".join(f"[a]({link})" for link in links))
    done = build(tmp_path, tmp_path / "broken-site")
    assert done.returncode != 0
    for name in "no-page.md", "no-heading", "no-file.txt":
        assert re.search(f"WARNING.*{name}", done.stderr), done.stderr
