"""Files that other programs write: statistics packages, workbooks with notes, and networks."""

import gzip
from datetime import datetime

import numpy as np
import openpyxl
import pandas as pd
import pyagrum
import pyreadstat
import pytest
from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH
from sas_files import write_sas7bcat, write_sas7bdat
from tables import table_read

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


@pytest.mark.parametrize("layout", [{}, {"compress": True}, {"is_64bit": False}])
def test_sas_values_gaps_and_dates(dagboot, survey, tmp_path, layout):
    path = tmp_path / "data"
    frame = survey.assign(
        sleep=survey.sleep.mask(survey.index < 20),
        town=survey.town.replace("Olm", "Ölm").mask(survey.index >= 190),
    )
    # SAS has the gaps .A to .Z besides the plain one.
    sleep = ["A"] * 5 + [*frame.sleep[5:]]
    stored = frame.assign(sleep=sleep, seen=23_000.0 + survey.index % 5)
    write_sas7bdat(stored, path, formats={"seen": "DATE9"}, **layout)
    frame.to_csv(tmp_path / "twin.csv", index=False)
    assert table_read(dagboot, path) == table_read(dagboot, tmp_path / "twin.csv")
    data = dagboot.json("inspect", path)["data"]
    assert data["dialect"]["format"] == "sas"
    assert [variable["gaps"] for variable in data["variables"]] == [0, 20, 10]
    assert data["variables"][2]["levels"] == ["Ash", "Ölm"]
    assert [column["name"] for column in data["left_out"]] == ["seen"]
    path.write_bytes(path.read_bytes()[:-900])
    assert "cannot read the file" in dagboot.refuses("inspect", path)


@pytest.mark.parametrize("catalogue", ["survey.sas7bcat", "formats.sas7bcat"])
def test_sas_labels_from_the_catalogue_beside(dagboot, survey, tmp_path, catalogue):
    path, csv = tmp_path / "survey.sas7bdat", tmp_path / "twin.csv"
    write_sas7bdat(survey, path, formats={"mood": "MOOD"})
    survey.to_csv(csv, index=False)
    assert table_read(dagboot, path) == table_read(dagboot, csv)
    codes = table_read(dagboot, csv, "--continuous", "mood")

    write_sas7bcat({"MOOD": MOODS}, tmp_path / catalogue)
    survey.assign(mood=survey.mood.map(MOODS)).to_csv(csv, index=False)
    labelled = table_read(dagboot, path)
    assert labelled == table_read(dagboot, csv)
    assert set(labelled[0][0]["levels"]) == set(MOODS.values())
    assert table_read(dagboot, path, "--continuous", "mood") == codes


@pytest.mark.parametrize("name", ["MOOD8", "mood12."])
def test_sas_labels_of_a_format_with_a_width(dagboot, survey, tmp_path, name):
    write_sas7bdat(survey, tmp_path / "survey.sas7bdat", formats={"mood": name})
    write_sas7bcat({"MOOD": MOODS}, tmp_path / "formats.sas7bcat")
    mood = dagboot.json("inspect", tmp_path / "survey.sas7bdat")["data"]["variables"][0]
    assert set(mood["levels"]) == set(MOODS.values())


def test_sas_dates_are_known_by_whole_names(dagboot, survey, tmp_path):
    dates = ["YYQ6", "YYQRD", "YYMON7", "MMYYS", "JULIAN", "DTDATE9", "NLDATE", "YEAR4", "EURDFDE"]
    others = ["YEARGRP", "DATECAT", "BEST12", "TIME8"]
    formats = {f"v{number}": name for number, name in enumerate(dates + others)}
    frame = pd.DataFrame(dict.fromkeys(formats, survey.sleep + 23_000))
    write_sas7bdat(frame, tmp_path / "data", formats=formats)
    left_out = dagboot.json("inspect", tmp_path / "data")["data"]["left_out"]
    assert [formats[column["name"]] for column in left_out] == dates


def test_merged_cells_and_lap_times(dagboot, survey, tmp_path):
    frame = survey.sort_values("town")[["town", "sleep"]]
    book = openpyxl.Workbook()
    book.active.append(["A title"])
    book.active.append(["town", "sleep"])
    for town, seconds in frame.itertuples(index=False):
        book.active.append([town, seconds / 86_400])
        book.active.cell(book.active.max_row, 2).number_format = "mm:ss.0"
    last_of_ash = 2 + sum(frame.town == "Ash")
    for cells in ["A1:B1", f"A3:A{last_of_ash}", f"A{last_of_ash + 1}:A202"]:
        book.active.merge_cells(cells)
    book.save(tmp_path / "book.xlsx")
    frame.to_csv(tmp_path / "twin.csv", index=False)
    assert table_read(dagboot, tmp_path / "book.xlsx") == table_read(dagboot, tmp_path / "twin.csv")


@pytest.mark.parametrize("epoch", [WINDOWS_EPOCH, MAC_EPOCH], ids=["1900", "1904"])
def test_a_workbook_has_its_dates_in_either_system(dagboot, tmp_path, epoch):
    # In the system of 1904, the first two lie around day 60, which that of 1900 skips.
    days = ["1904-02-29", "1904-03-01", "1970-01-01", "2024-02-29 18:30:00"]
    book = openpyxl.Workbook()
    book.epoch = epoch
    book.active.append(["day", "size"])
    for row, day in enumerate(days * 10):
        book.active.append([datetime.fromisoformat(day), row % 7 + 0.5])
    book.save(tmp_path / "book.xlsx")
    data = dagboot.json("inspect", tmp_path / "book.xlsx", "--categorical", "day")["data"]
    assert data["variables"][0]["levels"] == days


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
