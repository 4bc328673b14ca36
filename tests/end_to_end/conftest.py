"""A browser for the tests of the report, and `analyze` on a data frame."""

import json
import re
import shutil
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from graded import QUICK
from owners import Owner
from selenium import webdriver
from selenium.webdriver.common.by import By


@pytest.fixture(scope="session")
def browser():
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium")
    # The sandbox cannot start as root, nor in most containers.
    for argument in ("--headless=new", "--no-sandbox", "--disable-dev-shm-usage"):
        options.add_argument(argument)
    options.add_argument("--window-size=1280,1000")
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    driver_path = shutil.which("chromedriver")
    assert driver_path, "install chromium-driver, or Selenium would download one"
    with webdriver.Chrome(options, webdriver.ChromeService(driver_path)) as driver:
        yield driver


class Page:
    def __init__(self, browser, folder):
        self.browser = browser
        self.result = json.loads((folder / "result.json").read_text(encoding="utf-8"))
        self.source = (folder / "report.html").read_text(encoding="utf-8")
        browser.get((folder / "report.html").as_uri())

    def find(self, selector):
        return self.browser.find_element(By.CSS_SELECTOR, selector)

    def texts(self, selector):
        script = "return [...document.querySelectorAll(arguments[0])].map((e) => e.textContent)"
        return self.browser.execute_script(script, selector)

    def press(self, within, label):
        button = self.find(within).find_element(By.XPATH, f".//button[starts-with(., '{label}')]")
        self.browser.execute_script("arguments[0].scrollIntoView({block: 'center'})", button)
        button.click()

    def column(self, table, number):
        return self.texts(f"{table} td:nth-child({number})")


@pytest.fixture
def report(dagboot, browser, tmp_path):
    """Runs a command and opens its report, which must end the test without a fault."""

    def open_report(*arguments, **options):
        dagboot(*arguments, "--out", tmp_path / "out", **options)
        return Page(browser, tmp_path / "out")

    yield open_report
    assert browser.get_log("browser") == []
    assert browser.execute_script("return performance.getEntriesByType('resource')") == []
    drawn = browser.execute_script(
        "return [...document.querySelectorAll('header, main')].map((e) => e.innerHTML).join()"
    )
    assert not re.findall(
        r"\b(?:NaN|nan|undefined|null|Infinity|inf|false(?! edge|\">))\b|\[object", drawn
    )


@pytest.fixture
def analyze(dagboot, tmp_path):
    def analyze_frame(frame, *options):
        pd.DataFrame(frame).to_csv(tmp_path / "data.csv", index=False)
        return dagboot.json("analyze", tmp_path / "data.csv", *QUICK, *options)

    return analyze_frame


@pytest.fixture
def owner(dagboot: object, tmp_path: Path) -> Owner:
    return Owner(dagboot, tmp_path)


@pytest.fixture(params=[1, 2, 3])
def random(request: pytest.FixtureRequest) -> np.random.Generator:
    return np.random.default_rng(request.param)
