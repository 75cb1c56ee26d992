import json
import os
import shutil
from pathlib import Path

import pytest

import egz_ref
from tests.optional import need

BROWSER = shutil.which(os.environ.get("EGZ_BROWSER", "chromium"))


@pytest.mark.parametrize("problem", ["egz", "subset-sum"])
@pytest.mark.parametrize("method", egz_ref.METHODS)
def test_every_method_is_told_to_its_checked_answer(egz, method, problem):
    ran = egz("explain", "--method", method, "--problem", problem)
    assert ran.status == 0 and ran.out.endswith("The oracle has checked this answer.\n")


def test_the_example_shows_each_part_of_the_practical_method(egz):
    told = egz("explain").out
    for part in (
        "Sort by",
        "Mark 1*1",
        "Collision on",
        "Proposition 8",
        "W = ",
        "Unmark",
        "Lemma 23",
        "Undo",
    ):
        assert part in told


def test_composite_n_and_growth_are_told(egz):
    assert "6 = 3*2: make 3 groups" in egz("explain", "-", stdin="6 0 0 0 0 0 1 1 1 1 1 2").out
    case = egz("gen", "uniform", 53, "--problem", "subset-sum", "--plain", "--seed", 49).out
    flags = ["--problem", "subset-sum", "--method", "theoretical", "--constants", "small"]
    assert "Pairing: merge" in egz("explain", *flags, stdin=case).out


def test_what_cannot_be_explained(egz):
    assert "too large to watch" in egz("explain", stdin=egz("gen", "uniform", 129).out).err
    assert egz("explain", "--method", "fast").status == egz("explain", "-").status == 2


@pytest.mark.skipif(not BROWSER and "CI" not in os.environ, reason="needs chromium, or EGZ_BROWSER")
def test_the_page_in_a_browser(egz):
    sync_playwright = need("playwright.sync_api").sync_playwright
    egz("solve", "--transcript", "t", stdin="7  0 0 0 0 0 0 1 1 1 2 6 6 6")
    hostile = "</script><img src=x onerror=alert(1)>"
    Path("t").write_text(Path("t").read_text().replace('"trim"', json.dumps(hostile)))
    assert egz("explain", "--transcript", "t", "--html", "run.html").status == 0
    url, problems, requests = Path("run.html").resolve().as_uri(), [], []
    with sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=BROWSER).new_page()
        page.on("console", lambda message: problems.append(message.text))
        page.on("pageerror", problems.append)
        page.on("request", lambda request: requests.append(request.url))
        page.goto(url)
        assert page.inner_text("#statement") == "Theorem 1"
        texts = []
        while "Collision" not in page.inner_text("#text"):
            page.keyboard.press("ArrowRight")
            texts.append(page.inner_text("#text"))
        assert any(hostile in text for text in texts) and page.locator("img").count() == 0
        assert (page.locator("#ring .cell").count(), page.locator("#ring .hit").count()) == (7, 1)
        assert page.locator("#rows tr").first.inner_text().split() == ["1", "2", "1"]
        page.click("#previous")
        assert page.locator("#ring .hit").count() == 0
        page.click("#last")
        page.keyboard.press("ArrowRight")
        assert "= 0 (mod 7). The oracle has checked this answer." in page.inner_text("#text")
    assert (problems, requests) == ([], [url])
