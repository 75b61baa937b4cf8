import os

import pytest
from playwright.sync_api import expect

from tests.browser import driver

expect.set_options(timeout=30_000)  # Only a failure waits this long.


@pytest.fixture(scope="session")
def browser():
    if driver.CHROMIUM is None:
        reason = "no Chromium on PATH: install it, or name it in WEIBULL_CHROMIUM"
        (pytest.fail if os.environ.get("WEIBULL_REQUIRE_BROWSER") else pytest.skip)(reason)
    with driver.chromium() as browser:
        yield browser


@pytest.fixture(scope="session")
def url(browser):
    with driver.server() as (url, _):
        yield url


@pytest.fixture
def page(browser):
    """A page that must stay on this machine and free of errors."""
    context = browser.new_context(viewport={"width": 1400, "height": 1500}, has_touch=True)
    page, faults = context.new_page(), []
    page.on("pageerror", lambda error: faults.append(str(error)))
    page.on(
        "request",
        lambda request: (
            request.url.startswith(("http://127.0.0.1:", "data:", "blob:")) or faults.append(request.url)
        ),
    )
    yield page
    assert driver.errors_on(page) == []
    context.close()
    assert faults == []
