"""In a real browser, each picture of each frame is read back, and held to the transcript."""

import sys
from pathlib import Path

import pytest

import egz_ref
from egz_lab.explaining.examples import EXAMPLES
from tests.explaining.pictures import check_every_picture, numbers
from tests.explaining.runs import steps_of
from tests.marks import long

READ, OVERLAPS = (Path(__file__).with_name(x).read_text() for x in ("reading.js", "overlaps.js"))
EVERY_RUN = ["default", *map(long, [*EXAMPLES, "in-rows", "large"])]


def frames_on(page, script=READ):
    """Steps through the whole page with the keyboard."""
    page.keyboard.press("Home")
    frames = [page.evaluate(script)]
    for _ in range(int(page.inner_text("#position").split()[-1]) - 1):
        page.keyboard.press("ArrowRight")
        frames.append(page.evaluate(script))
    return frames


PICTURES = {
    "default": {"sorted_items", "pairs", "ring", "trade", "ring_in_order", "stack", "way_back"},
    "trim": {"ring", "progressions", "trade"},
    "operation-2": {"coins"},
    "fillgap": {"ring_in_order", "stack", "calls"},
    "growth": {"histogram", "table_of_stages", "pigeonholes", "middle_multiples", "coins"},
    "recovery": {"way_back", "differences"},
    "reductions": {"values", "items", "sorted_items", "pairs", "levels"},
    "in-rows": {"ring", "pigeonholes"},
    "large": {"histogram", "table_of_stages", "pigeonholes"},
}


@pytest.mark.parametrize("name", EVERY_RUN)
def test_each_picture_shows_the_transcript(page_of, name):
    steps = steps_of(name)
    frames = frames_on(page_of(steps))
    assert check_every_picture(steps, frames) >= PICTURES[name]
    assert frames[-1]["line"] == len(steps) and Path("run.html").stat().st_size < 10**6


@pytest.mark.long
def test_the_calls_on_the_page_are_those_that_python_made(page_of):
    stack, stacks = [], []

    def watch(frame, event, _):
        if frame.f_code.co_name == "fillgap" and event == "call":
            stack.append([frame.f_locals["x"], frame.f_locals["y"]])
            stacks.append(stack.copy())
        elif frame.f_code.co_name == "fillgap" and event == "return":
            stack.pop()

    sys.setprofile(watch)
    egz_ref.subset_sum(*EXAMPLES["fillgap"].arguments)
    sys.setprofile(None)
    calls = [frame for frame in frames_on(page_of(steps_of("fillgap"))) if frame["kind"] == "call"]
    assert [[numbers(bar["label"]) for bar in x["figures"][1]["bars"]] for x in calls] == stacks
    counts = [sum(numbers(x["figures"][2]["bars"][0]["note"])) for x in calls]
    assert counts == [1, 2, 3, 4, 5, 6, 7, 8, 1, 2]


def faulty():
    steps = steps_of("default")
    row = max(k for k, step in enumerate(steps) if step["step"] == "operation-1")
    return [*steps[:row], steps[row] | {"times": 2}, *steps[row + 1 :]], row


@pytest.mark.long
def test_a_faulty_run_is_drawn_up_to_its_bad_step(page_of):
    steps, row = faulty()
    *good, bad = frames_on(page_of(steps, status=1))
    table = bad["figures"].pop(1)
    assert {"trade", "ring"} <= check_every_picture(steps, [*good, bad])
    assert (bad["line"], bad["statement"]) == (row, "Proposition 8")
    assert f"line {row + 1} (operation-1): needs 6 of 8" in bad["text"]
    assert ["times", "2", "1", "differs"] in table["rows"] and ["c", "4", "4", ""] in table["rows"]


@pytest.mark.long
@pytest.mark.parametrize("width", [1366, 360])
@pytest.mark.parametrize("name", PICTURES)
def test_nothing_overlaps_on_a_laptop_or_a_phone(page_of, name, width):
    page = page_of(steps_of(name))
    page.set_viewport_size({"width": width, "height": 740})
    assert [fault for faults in frames_on(page, OVERLAPS) for fault in faults] == []


@pytest.mark.long
def test_the_check_for_overlaps_can_fail(page_of):
    page = page_of(steps_of("default"))
    page.evaluate("document.querySelector('.cell .label').textContent = '1234567890'")
    assert {"1234567890 overlaps 1", "1234567890 is cut off"} <= set(page.evaluate(OVERLAPS))


def test_text_from_a_transcript_stays_text(page_of):
    hostile = "</script><img src=x onerror=alert(1)>"
    steps = [x | {"name": hostile} if x["step"] == "stage" else x for x in steps_of("trim")]
    steps[-1] = {"step": "stage", "name": "<b>/* story */</b>", "<i>": "<i>"}
    page = page_of(steps, status=1)
    texts = frames_on(page, "() => [document.body.innerText, document.querySelector('img, b, i')]")
    assert any(hostile in text for text, _ in texts) and "<b>/* story */</b>" in texts[-1][0]
    assert not any(element for _, element in texts)


@pytest.mark.long
@pytest.mark.parametrize("width", [1366, 360])
def test_the_keyboard_reaches_everything(page_of, width):
    page = page_of(steps_of("default"))
    page.set_viewport_size({"width": width, "height": 740})
    page.reload()
    frames, press = frames_on(page), page.keyboard.press

    def after(*keys):
        for key in keys:
            press(key)
        return frames.index(page.evaluate(READ))

    first, second = (k for k, frame in enumerate(frames) if frame["kind"] == "collision")
    assert [after("Home", "c"), after("C"), after("c")] == [first, second, second]
    assert [after("End", "ArrowRight"), after("Home", "ArrowLeft")] == [len(frames) - 1, 0]
    starts = [k for k in range(1, len(frames)) if frames[k]["stage"] != frames[k - 1]["stage"]]
    assert [after("s") for _ in starts] == starts
    buttons = [after("Tab", "Enter") for _ in range(4)]
    assert [*buttons, after("Home", "Tab", "Enter")] == [0, 0, 1, len(frames) - 1, first]
    assert after("Tab", "ArrowUp") == first + 1
    press("Tab")
    if width < 1000:
        press("Enter")
    assert [after("Tab", "Enter") for _ in [0, *starts]] == [0, *starts]
    page.wait_for_url(f"**/run.html#{starts[-1] + 1}")
    page.reload()
    assert after() == starts[-1]
