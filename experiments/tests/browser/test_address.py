"""The address holds the settings, so the controls and what they show never part."""

from __future__ import annotations

from playwright.sync_api import Page, expect

from reports import Reports
from runs import CHOICE
from screens import Screens, answer, field, message, slider, specs

OWN = ["--link=1mbit", "--require=decode-time < 2ms", "--require=ratio<50%"]


def seen(page: Page) -> list[object]:
    """Return the values of the controls, and all that follows from them."""
    values = "all => all.map(one => one.type == 'checkbox' ? one.checked : one.value)"
    return [
        page.locator("input:not([type=range])").evaluate_all(values),
        answer(page),
        page.locator(".ranking").inner_text(),
        page.locator(".by-link").inner_text(),
        specs(page),
        specs(page, ".excluded"),
    ]


def test_back_reload_and_a_shared_address_show_the_same(report: Reports, show: Screens) -> None:
    made = report(CHOICE)
    page = show(made)
    at_first = seen(page)
    field(page, "link").press_sequentially("100mbit")
    field(page, "encode-speed").press_sequentially("200MB/s")
    page.locator("#table-summary [type=search]").press_sequentially("zstd")
    page.get_by_label("Pareto-optimal only").check()
    page.locator("#table-summary").get_by_role("button", name="Ratio").click()
    chosen = seen(page)
    assert all(now != before for now, before in zip(chosen, at_first, strict=True))
    assert specs(page) == ["zstd:level=19", "zstd:level=3", "zstd:level=1"]

    page.goto((made.folder / "figures/best-by-link.svg").as_uri())
    page.go_back()
    assert seen(page) == chosen
    page.reload()
    assert seen(page) == chosen
    assert seen(show(made, page.evaluate("location.search"))) == chosen


def test_back_within_the_page_restores_the_earlier_settings(report: Reports, show: Screens) -> None:
    page = show(report(CHOICE))
    field(page, "ratio").fill("0.5")
    earlier = seen(page)
    page.locator("nav").get_by_role("link", name="Tables").click()
    assert seen(page) == earlier
    field(page, "ratio").fill("0.3")
    page.locator("#table-summary [type=search]").fill("xz")
    later = seen(page)
    page.go_back()
    expect(field(page, "ratio")).to_have_value("0.5")
    assert seen(page) == earlier
    page.go_forward()
    expect(field(page, "ratio")).to_have_value("0.3")
    assert seen(page) == later


def test_the_runs_own_question_can_be_changed_removed_and_restored(
    report: Reports, show: Screens
) -> None:
    made = report(CHOICE, *OWN)
    page = show(made)
    names = ["link", "decode-time", "ratio"]
    assert [field(page, name).input_value() for name in names] == ["1mbit", "2ms", "50%"]
    assert answer(page) == made.answer()
    at_first = seen(page)
    for name in names:
        field(page, name).clear()
    page.reload()
    assert answer(page) == report(CHOICE).answer()
    page.get_by_role("button", name="Reset").click()
    assert seen(page) == at_first
    expect(page).to_have_url(made.page.as_uri())


def test_a_wrong_address_gets_messages_and_stays_text(report: Reports, show: Screens) -> None:
    query = "?link=fast&require=<img src=x onerror=window.ran=1>&require=ratio<&sort.summary=99"
    page = show(report(CHOICE), query)
    expect(message(page, "link")).to_have_text("Begin with a number, 0 or more.")
    expect(message(page, "require")).to_contain_text("There is no such metric.")
    expect(page.locator("[aria-invalid=true]")).to_have_count(3)
    assert (page.evaluate("window.ran"), len(specs(page))) == (None, 12)


def test_the_address_keeps_up_with_a_key_that_is_held_down(report: Reports, show: Screens) -> None:
    page = show(report(CHOICE))
    slider(page, "link").focus()
    for _ in range(70):
        page.keyboard.press("ArrowRight")
    assert field(page, "link").input_value() == "1.6Gbit"
    page.wait_for_url("**/report.html?link=1.6Gbit")
