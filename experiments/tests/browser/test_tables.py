"""Sorting, filtering, paging and printing tables."""

from __future__ import annotations

import subprocess

import pytest
from playwright.sync_api import expect

from reports import Reports
from runs import CHOICE, HOSTILE, HOSTILE_NAMES, MANY_INPUTS, WIDE
from screens import Screens, field, specs


def test_the_pareto_filter_keeps_what_the_charts_and_the_cards_name(
    report: Reports, show: Screens
) -> None:
    page = show(report(CHOICE))
    page.get_by_label("Pareto-optimal only").check()
    cases = "all => all.map(one => one.dataset.case)"
    kept = set(page.locator("#table-summary tbody tr").evaluate_all(cases))
    assert kept == set(page.locator(".point.front").evaluate_all(cases))
    assert "snappy" in kept and len(kept) < 12
    cards = page.locator(".best [title]").evaluate_all("all => all.map(one => one.title)")
    assert len(cards) == 4 and "snappy" in cards and set(cards) <= set(specs(page))


@pytest.mark.parametrize("lang", ["en", "pt"])
def test_the_filter_finds_a_codec_by_its_name_in_a_chart_or_by_its_spec(
    report: Reports, show: Screens, lang: str
) -> None:
    page = show(report(CHOICE, lang=lang))
    search = page.locator("#table-summary [type=search]")
    points = page.locator("#chart-data-pareto-encode-speed .point")
    named = points.evaluate_all("all => all.map(({dataset}) => [dataset.name, dataset.case])")
    assert len(named) == 12
    for name, case in named:
        label, spec = name.split(": ")[0], case.split(" ")[0]
        for typed in [label, spec]:
            search.fill(typed)
            assert specs(page) == [spec], typed
        expect(page.locator("#table-summary td.codec")).to_contain_text(label)
    for typed, found in [
        ("4k", ["lz77:window=4k,lookahead=16", "lz77:window=8k,lookahead=4k"]),
        ("data W = 4k", ["lz77:window=4k,lookahead=16"]),
        ("ZSTD " + {"en": "level", "pt": "nivel"}[lang] + " 1", ["zstd:level=1"]),
        ("zstd 19", ["zstd:level=19"]),
        ("snap", ["snappy"]),
        ("64", ["lz77:window=64k,lookahead=16"]),
        ("9", []),
        ("gzip", []),
    ]:
        search.fill(typed)
        assert specs(page) == found, typed


def test_the_table_fades_the_codecs_that_miss_a_limit(report: Reports, show: Screens) -> None:
    page = show(report(CHOICE))
    field(page, "encode-speed").fill("400MB/s")
    page.locator("#table-summary").get_by_role("button", name="Ratio").click()
    assert specs(page, ":not(.excluded)") == ["lz4", "snappy", "store"]


def test_sorting_and_filtering_reach_the_lines_beyond_the_first_screen(
    report: Reports, show: Screens
) -> None:
    table = show(report(MANY_INPUTS, lang="pt")).locator("#table-summary")
    lines, first = table.locator("tbody tr"), table.locator("tbody tr:first-child td")
    expect(lines).to_have_count(200)
    table.get_by_role("button", name="Mostrar mais").click()
    expect(lines).to_have_count(400)
    size = table.get_by_role("button", name="Comprimido")
    for key, cell in [("Enter", "1.000"), ("Space", "250.001"), ("Enter", "1.000")]:
        size.press(key)
        expect(first.nth(2)).to_have_text(cell)
    table.get_by_role("button", name="Entrada").dblclick()
    expect(first.first).to_have_text("f250")
    table.get_by_role("searchbox").fill("F24")
    expect(lines).to_have_count(2)
    table.get_by_role("searchbox").fill("f249")
    table.get_by_role("checkbox").press("Space")
    expect(first.nth(1)).to_contain_text("LZW")
    expect(table.locator("output")).to_contain_text("1 de 1 linhas encontradas (500 no total)")


def test_no_name_runs_a_script_or_becomes_markup(report: Reports, show: Screens) -> None:
    page = show(report(HOSTILE))
    page.locator("#table-summary [type=search]").fill("209")
    assert specs(page) == [f"209 {HOSTILE_NAMES[1]}"]
    page.locator(".point").first.focus()
    expect(page.get_by_role("tooltip")).to_contain_text(HOSTILE_NAMES[0])
    expect(page.locator(".ranking")).to_contain_text(HOSTILE_NAMES[2])
    facts = "[window.ran, document.scripts.length, document.images.length]"
    assert page.evaluate(facts) == [None, 1, 0]


def test_printing_keeps_every_line_and_every_column(report: Reports, show: Screens) -> None:
    # The second has a table so wide that its pages lie on their side.
    for run, last_value in [(MANY_INPUTS, "249.001"), (WIDE, "700.000")]:
        paper = show(report(run, lang="pt")).pdf(prefer_css_page_size=True)
        done = subprocess.run(["pdftotext", "-", "-"], input=paper, capture_output=True, check=True)
        text = done.stdout.decode()
        assert last_value in text
        assert any(line.endswith("Pareto") for line in text.splitlines())
