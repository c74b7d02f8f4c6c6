"""Opens a report in headless Chromium, for the tests and for bench/report.py."""

import json
import os
import shutil
from contextlib import contextmanager

from selenium import webdriver
from selenium.webdriver.chrome.service import Service

QUIET = "headless disable-gpu disable-quic no-first-run disable-background-networking"
QUIET += " disable-component-update disable-sync disable-dev-shm-usage hide-scrollbars"


def program(*names):
    found = next(filter(None, map(shutil.which, names)), None)
    assert found, f"{names[0]} is not on PATH: run scripts/install-packages.sh test"
    return found


class Page:
    def __init__(self, driver):
        self.driver = driver

    def resize(self, width, height=900):
        size = {"width": width, "height": height, "deviceScaleFactor": 1, "mobile": False}
        self.driver.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", size)

    def open(self, path, width=1200):
        self.driver.get("about:blank")
        self.resize(width)
        self.requests()
        self.driver.get(path.resolve().as_uri())
        assert self.console() == []
        assert self.run("return document.body.dataset.ready") == "true"
        return self

    def run(self, script, *arguments):
        return self.driver.execute_script(script, *arguments)

    def console(self):
        """What was logged since the last call."""
        return [entry["message"] for entry in self.driver.get_log("browser")]

    def requests(self):
        """The addresses asked for since the last call."""
        events = [json.loads(e["message"])["message"] for e in self.driver.get_log("performance")]
        sent = [event for event in events if event["method"] == "Network.requestWillBeSent"]
        return [event["params"]["request"]["url"] for event in sent]

    def find(self, selector):
        return self.driver.find_element("css selector", selector)

    def texts(self, selector):
        script = "return [...document.querySelectorAll(arguments[0])].map(e => e.textContent)"
        return self.run(script, selector)

    def table(self, name):
        """The visible rows, each as a dictionary from column keys to text."""
        return self.run(
            """return [...document.querySelectorAll(`#${arguments[0]}-table tbody tr`)].map(row =>
                Object.fromEntries([...row.cells].map(c => [c.dataset.key, c.firstChild.data])))""",
            name,
        )


@contextmanager
def chromium():
    options = webdriver.ChromeOptions()
    options.binary_location = program("chromium", "chromium-browser", "google-chrome")
    for flag in QUIET.split() + (["no-sandbox"] if os.geteuid() == 0 else []):
        options.add_argument("--" + flag)
    options.set_capability("goog:loggingPrefs", {"browser": "ALL", "performance": "ALL"})
    driver = webdriver.Chrome(service=Service(program("chromedriver")), options=options)
    try:
        yield Page(driver)
    finally:
        driver.quit()
