"""Files that other programs write: statistics packages, workbooks with notes, and networks."""

import gzip

import numpy as np
import pandas as pd
import pyagrum
import pyreadstat
import pytest

MOODS = {1: "grim", 2: "so-so", 3: "cheerful"}


@pytest.fixture(scope="module")
def survey():
    random = np.random.default_rng(1)
    mood = random.integers(1, 4, 200)
    return pd.DataFrame(
        {
            "mood": mood,
            "sleep": (5 + mood + random.normal(0, 0.5, 200)).round(3),
            "town": random.choice(["Olm", "Ash"], 200),
        }
    )


def learned(dagboot, path, *flags):
    result = dagboot.json("learn", path, *flags)
    return result["data"]["rows"], result["data"]["variables"], result["arcs"]


def twin(dagboot, frame, tmp_path, *flags):
    frame.to_csv(tmp_path / "twin.csv", index=False)
    return learned(dagboot, tmp_path / "twin.csv", *flags)


@pytest.mark.parametrize("compression", [{}, {"compress": True}, {"row_compress": True}])
def test_spss_labels_and_declared_gaps(dagboot, survey, tmp_path, compression):
    coded = survey.assign(mood=survey.mood.mask(survey.index < 4, 9))
    pyreadstat.write_sav(
        coded.assign(seen=pd.date_range("2024-01-01", periods=200)),
        tmp_path / "data",
        variable_value_labels={"mood": MOODS | {9: "refused"}},
        variable_measure={"mood": "ordinal"},
        missing_ranges={"mood": [9]},
        **compression,
    )
    labelled = coded.assign(mood=coded.mood.map(MOODS))
    expected = twin(dagboot, labelled, tmp_path, "--levels", "mood=grim,so-so,cheerful")
    assert learned(dagboot, tmp_path / "data") == expected
    assert expected[0] == 196
    assert learned(dagboot, tmp_path / "data", "--continuous", "mood")[1][0]["type"] == "continuous"
    assert dagboot.json("inspect", tmp_path / "data")["data"]["dialect"]["format"] == "spss"


@pytest.mark.parametrize("version", [114, 117, 118])
def test_stata_labels(dagboot, survey, tmp_path, version):
    path = tmp_path / "data"
    survey.astype({"sleep": "float32"}).to_stata(
        path, version=version, write_index=False, value_labels={"mood": MOODS}
    )
    expected = twin(dagboot, survey.assign(mood=survey.mood.map(MOODS)), tmp_path)
    assert learned(dagboot, path) == expected
    path.write_bytes(path.read_bytes()[:-900])
    assert "cannot read the file" in dagboot.refuses("inspect", path)


@pytest.mark.parametrize("write", [pyreadstat.write_xport, pyreadstat.write_por])
def test_transport_files(dagboot, survey, tmp_path, write):
    path = tmp_path / "data"
    frame = survey.rename(columns=str.upper)
    write(frame, path)
    path.write_bytes(gzip.compress(path.read_bytes()))
    assert learned(dagboot, path, "--decimal", "comma") == twin(dagboot, frame, tmp_path)


def test_a_sheet_of_notes_gives_way(dagboot, survey, tmp_path):
    notes = pd.DataFrame({"Study": ["Year", "Place", "Source", "Rows"], "": [2020, "a", "b", 200]})
    with pd.ExcelWriter(tmp_path / "book.xlsx") as book:
        notes.to_excel(book, sheet_name="Sheet1", index=False)
        survey.to_excel(book, sheet_name="Sheet2", index=False)
    assert learned(dagboot, tmp_path / "book.xlsx") == twin(dagboot, survey, tmp_path)
    assert "notes (--sheet" in dagboot("learn", tmp_path / "book.xlsx").stderr


@pytest.mark.parametrize("suffix", ["net", "xdsl", "bifxml"])
def test_networks_from_pyagrum(dagboot, write, tmp_path, suffix):
    network = pyagrum.fastBN("A{x|y}->C{p|q}<-B{u|v|w}")
    for parent in "AB":
        network.cpt(parent).fillWith(1).normalize()
    for a in "xy":
        for b in "uvw":
            network.cpt("C")[{"A": a, "B": b}] = [0, 1] if (a, b) == ("x", "v") else [1, 0]
    path = tmp_path / f"network.{suffix}"
    pyagrum.saveBN(network, str(path))
    data = write("data.csv", dagboot("sample", path, "--rows", "500").stdout)
    rows = pd.read_csv(data)
    assert ((rows.C == "q") == ((rows.A == "x") & (rows.B == "v"))).all()
    result = dagboot.json("run", data, "--truth", path, "--replicates", "4", "--learner", "hc")
    assert "skeleton_f1" in result["learners"][0]["accuracy"]
