"""The report's signs, plots and paths, in headless Chromium."""

import re

import numpy as np
import pandas as pd
import pytest
from names import HOSTILE_NAMES
from selenium.webdriver import ActionChains
from selenium.webdriver.support.select import Select

DOSE, LEVEL, ILL, WARD, DIET = HOSTILE_NAMES[:5]


@pytest.fixture
def frame():
    random = np.random.default_rng(2)
    dose = random.normal(size=600)
    ill = dose + random.normal(size=600) < 0
    ward = random.integers(3, size=600)
    return pd.DataFrame(
        {
            DOSE: np.exp(dose),
            LEVEL: 70 + 9 * (dose + random.normal(size=600)),
            ILL: np.where(ill, "yes", "no"),
            WARD: np.array(["<b>n", "east", "west"])[ward],
            DIET: np.array(["fish", "meat", "</text>"])[
                np.where(random.random(600) < 0.6, ward, random.integers(3, size=600))
            ],
        }
    )


@pytest.fixture
def page(report, frame, tmp_path):
    frame.to_csv(tmp_path / "data.csv", index=False)
    return report("analyze", tmp_path / "data.csv", "--replicates", 40, "--chance", 10)


def click(page, element):
    page.browser.execute_script("arguments[0].scrollIntoView({block: 'center'})", element)
    ActionChains(page.browser).click(element).perform()


def test_each_sign_has_a_colour_and_a_mark_and_shows_its_data(page):
    for tone, mark, plot in [
        ("rising", "+", "scatter"),
        ("falling", "\N{MINUS SIGN}", "box"),
        ("unsigned", "~", "mosaic"),
    ]:
        assert page.texts(f"#graph .link.{tone} text") == [mark]
        click(page, page.find(f"#graph .link.{tone} circle"))
        assert page.texts(f"#graph .chosen.{tone}") and page.texts(f"#edge-data .chart.{plot}")
        tips = " ".join(page.texts("#edge-data .chart title"))
        assert sum(map(int, re.findall(r": (\d+) rows?", tips))) == 600
    assert re.search(
        r"(east.*meat|west.*</text>|<b>n.*fish)|(meat.*east|</text>.*west|fish.*<b>n)",
        page.texts("#edge-data p")[1],
    )
    assert page.browser.execute_script("return window.hacked") is None


def test_the_table_shows_an_edges_data_too(page):
    words = page.column("#verdict-table", 7)
    click(page, page.find("#verdict-table tr:last-child button.plain"))
    assert page.texts("#edge-data h3") == words[-1:] != words[:1]


def test_the_page_holds_no_ones_measurement(page, frame):
    assert not [
        value for value in (*frame[DOSE], *frame[LEVEL]) if f"{value:.7f}"[:-1] in page.source
    ]


def test_two_variables_light_up_their_paths_with_the_figures_of_query(
    dagboot, report, example, tmp_path
):
    page = report("analyze", example, "--replicates", 50, "--chance", 0)
    for first, second in [("Smoker", "Breathless"), ("Age", "Fatigue"), ("Cough", "ChestPain")]:
        Select(page.find("#path-from")).select_by_visible_text(first)
        Select(page.find("#path-to")).select_by_visible_text(second)
        (found,) = dagboot.json("query", tmp_path / "out", "--from", first, "--to", second)[
            "results"
        ]
        shares = [found[key] for key in ("connected", "adjacent", "directed_path", "reverse_path")]
        shares += [path["share"] for path in found["paths"][:3]]
        assert page.texts("#path-answer b") == [f"{share:.0%}" for share in shares]
    lit = {"Cough", "Bronchitis", "Smoker", "HeartDisease", "ChestPain"}
    assert set(page.texts("#graph .node:not(.faded) text")) == lit

    for node in 1, 2:
        click(page, page.find(f"#graph .node:nth-child({node})"))
    assert page.texts("#graph .picked text") == ["Age", "Breathless"]
    assert page.texts("#path-answer p")[0].startswith("Age and Breathless are related")
