"""The page on a phone, and with the keyboard alone."""

from __future__ import annotations

import pytest
from playwright.sync_api import expect

from reports import Reports
from runs import CHOICE, STUDY, WIDE, Run
from screens import PHONE_WIDTH, Screens, answer, box, field, is_in_sight, slider


@pytest.mark.parametrize("lang", ["en", "pt"])
@pytest.mark.parametrize("run", [CHOICE, STUDY], ids=["choice", "study"])
def test_a_phone_needs_no_sideways_scrolling_and_can_read_the_charts(
    report: Reports, show: Screens, run: Run, lang: str
) -> None:
    page = show(report(run, lang=lang), phone=True)
    assert page.evaluate("document.documentElement.scrollWidth") == PHONE_WIDTH
    overflows = "all => all.filter(one => one.scrollWidth > one.clientWidth).length"
    assert page.locator(".chart").evaluate_all(overflows) == 0
    pixels = "all => all.map(text => text.getAttribute('font-size') * text.getScreenCTM().a)"
    assert min(page.locator("svg:visible text:not([transform])").evaluate_all(pixels)) >= 9.5


@pytest.mark.parametrize("phone", [False, True])
def test_a_study_opens_with_its_verdicts(report: Reports, show: Screens, phone: bool) -> None:
    page = show(report(STUDY), phone=phone)
    counts, failed = page.locator(".verdicts h2"), page.locator(".verdicts li a")
    expect(counts).to_contain_text("2")
    expect(failed).to_have_text("It is tiny")
    assert is_in_sight(counts) and is_in_sight(failed)
    assert box(page.locator("#chart-time"))[1] < 700


@pytest.mark.parametrize("lang", ["en", "pt"])
def test_a_phone_keeps_the_pick_in_sight_while_a_wide_slider_is_tapped(
    report: Reports, show: Screens, lang: str
) -> None:
    page = show(report(CHOICE, lang=lang), phone=True)
    for name in ["link", "encode-speed", "decode-speed", "ratio", "encode-memory"]:
        control = slider(page, name)
        control.evaluate("slider => slider.scrollIntoView({block: 'center'})")
        left, top, right, bottom = box(control)
        assert right - left > 300 and bottom - top >= 24
        before = answer(page)
        page.touchscreen.tap((left + right) / 2, (top + bottom) / 2)
        assert field(page, name).input_value() and answer(page) != before
        assert is_in_sight(page.locator(".pick")) and is_in_sight(control)


@pytest.mark.parametrize("run", [CHOICE, STUDY, WIDE], ids=["one input", "two", "long names"])
def test_a_line_keeps_its_names_when_its_table_is_scrolled(
    report: Reports, show: Screens, run: Run
) -> None:
    page = show(report(run, lang="pt"), phone=True)
    scroll = page.locator("#table-summary .scroll")
    scroll.evaluate("box => { box.scrollIntoView({block: 'center'}); box.scrollLeft = 9999; }")
    assert scroll.evaluate("box => box.scrollLeft") > 100
    line = scroll.locator("tbody tr").first
    names = line.locator(".name").all()
    assert len(names) == (1 if run == CHOICE else 2)
    assert all(map(is_in_sight, [*names, line.locator("td").last]))
    assert box(names[-1])[2] < 0.65 * PHONE_WIDTH


@pytest.mark.parametrize("phone", [False, True])
def test_the_tab_key_reaches_every_control_and_each_is_then_in_sight(
    report: Reports, show: Screens, phone: bool
) -> None:
    page = show(report(CHOICE, "--link=1mbit"), phone=phone)
    stops = page.locator(":is(a, input, button, [tabindex='0']):visible").count()
    is_uncovered = """() => {
        const it = document.activeElement, { x, y, width, height } = it.getClientRects()[0];
        it.dataset.reached = "";
        const top = document.elementFromPoint(x + width / 2, y + height / 2);
        const area = it.closest(".chart") ?? it;
        return area.contains(top) || it.outerHTML;
    }"""
    for key in ["Tab"] * stops + ["Shift+Tab"] * (stops - 1):
        page.keyboard.press(key)
        assert page.evaluate(is_uncovered) is True
    expect(page.locator("[data-reached]")).to_have_count(stops)
