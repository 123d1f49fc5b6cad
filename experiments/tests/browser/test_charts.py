"""Naming a chart's points, saving a figure, and the charts that follow the controls."""

from __future__ import annotations

import re

import pytest
from playwright.sync_api import expect

from reports import Reports
from runs import CHOICE, STUDY, Run
from screens import PHONE_WIDTH, Screens, answer, box, centre, field, slider

PARETO = "#chart-data-pareto-encode-speed"


@pytest.mark.parametrize("phone", [False, True])
def test_hovering_or_tapping_names_each_point(report: Reports, show: Screens, phone: bool) -> None:
    page = show(report(CHOICE), phone=phone)
    points = page.locator(f"{PARETO} .point:visible")
    expect(points).to_have_count(12)
    tooltip = page.get_by_role("tooltip")
    for point in points.all():
        point.evaluate("point => point.scrollIntoView({block: 'center'})")
        (page.touchscreen.tap if phone else page.mouse.move)(*centre(point))
        expect(tooltip).to_contain_text(point.get_attribute("data-name") or "no name")
        left, _, right, _ = box(tooltip)
        assert left >= 0 and right <= (PHONE_WIDTH if phone else 1366)
    (page.touchscreen.tap if phone else page.mouse.move)(2, 300)
    expect(tooltip).to_be_hidden()


@pytest.mark.parametrize("run", [CHOICE, STUDY], ids=["choice", "study"])
def test_the_keyboard_names_every_point_of_every_chart(
    report: Reports, show: Screens, run: Run
) -> None:
    page = show(report(run))
    tooltip = page.get_by_role("tooltip")
    for figure in page.locator("figure").all():
        names = figure.locator(".point").evaluate_all("all => all.map(one => one.dataset.name)")
        assert names and all(names), figure.get_attribute("id")
        figure.locator("figcaption a").focus()
        for place, name in enumerate(names):
            page.keyboard.press("ArrowRight" if place else "Tab")
            assert tooltip.inner_text().split("\n")[0] == name.split("\n")[0]
        page.keyboard.press("Escape")
        expect(tooltip).to_be_hidden()
        page.keyboard.press("Tab")
        expect(figure.get_by_role("link", name="PDF")).to_be_focused()


@pytest.mark.parametrize("run", [CHOICE, STUDY], ids=["choice", "study"])
def test_every_figure_and_the_results_can_be_saved(
    report: Reports, show: Screens, run: Run
) -> None:
    made = report(run)
    page = show(made)
    for figure in page.locator("figure").all():
        assert figure.locator(".save a").all_inner_texts() == ["PDF", "PNG", "SVG"]
    paths = page.locator("a[download]").evaluate_all("all => all.map(a => a.getAttribute('href'))")
    assert "results.csv" in paths
    assert [path for path in paths if not (made.folder / path).is_file()] == []
    with page.expect_download() as download:
        page.get_by_role("link", name="results.csv").click()
    assert download.value.path().read_bytes() == (made.folder / "results.csv").read_bytes()


def test_the_marker_follows_the_slider_and_lies_on_the_picks_bar(
    report: Reports, show: Screens
) -> None:
    page = show(report(CHOICE, "--link=1mbit"))
    left, top, right, bottom = box(slider(page, "link"))
    page.mouse.move(left + 10, (top + bottom) / 2)
    page.mouse.down()
    places, picks = [], set()
    for share in [0.2, 0.5, 0.65, 0.95]:
        page.mouse.move(left + share * (right - left), (top + bottom) / 2)
        places.append(centre(page.locator(".by-link .marker"))[0])
        start, _, end, _ = box(page.locator(".by-link .chosen .solid"))
        assert start <= places[-1] <= end
        name = page.locator(".by-link .chosen b").inner_text()
        expect(page.locator(".ranking td").first).to_contain_text(name)
        assert page.locator(".by-link .line").inner_text() in answer(page)
        picks.add(name)
    page.mouse.up()
    assert places == sorted(set(places)) and len(picks) > 2
    page.wait_for_url("**/report.html?link=" + field(page, "link").input_value())


def test_the_limits_change_the_charts(report: Reports, show: Screens) -> None:
    page = show(report(CHOICE))
    for limit in ["", "200MB/s"]:
        field(page, "encode-speed").fill(limit)
        flags = [f"--require=encode-speed>={limit}"] if limit else []
        drawn = (report(CHOICE, *flags).folder / "figures/best-by-link.svg").read_text()
        ranges = re.findall(r">\s*((?:up to|from|\S+ \w*bit/s to) \S+ \w*bit/s)\s*<", drawn)
        assert ranges and page.locator(".by-link .lead span").all_inner_texts() == ranges
    kept = page.locator(f"{PARETO} .point:not(.excluded)")
    cases = kept.evaluate_all("all => all.map(one => one.dataset.case)")
    assert set(cases) == {"store", "lz4", "snappy", "fastlz:level=1", "zstd:level=1"}
    expect(page.get_by_text("The files show the run")).to_be_visible()
