import os
import shutil
from pathlib import Path

import pytest

from tests.optional import need
from tests.oracle.test_transcripts import as_bytes

pytest.register_assert_rewrite("tests.explaining.pictures")
BROWSER = shutil.which(os.environ.get("EGZ_BROWSER", "chromium"))


@pytest.fixture(scope="module")
def browser():
    if not BROWSER and "CI" not in os.environ:
        pytest.skip("it needs chromium, or EGZ_BROWSER")
    with need("playwright.sync_api").sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=BROWSER)


@pytest.fixture
def page_of(egz, browser):
    """Opens the page of a transcript. It may log nothing, and ask for nothing but itself."""
    page, problems, requests = browser.new_page(viewport={"width": 1366, "height": 768}), [], []
    page.on("console", lambda message: problems.append(message.text))
    page.on("pageerror", lambda error: problems.append(error))
    page.on("dialog", lambda dialog: problems.append(dialog))
    page.on("request", lambda request: requests.append(request.url.partition("#")[0]))
    url = Path("run.html").resolve().as_uri()

    def open_page(steps, status=0):
        ran = egz("explain", "--transcript", "-", "--html", "run.html", stdin=as_bytes(steps))
        assert ran.status == status, ran
        page.goto(url)
        return page

    yield open_page
    page.close()
    assert (problems, set(requests)) == ([], {url})
