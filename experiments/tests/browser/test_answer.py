"""The page answers, and reads what is typed, exactly as `experiments report` does."""

from __future__ import annotations

import itertools
import re
import shlex
import tomllib
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from playwright.sync_api import Page, expect

from reports import Report, Reports
from runs import ALL_ALIKE, CHOICE, NOTHING_SHRINKS, UNTIMED, Run
from screens import Screens, answer, field, message

SIGNS = {"encode-speed": ">=", "decode-speed": ">=", "ratio": "<=", "encode-memory": "<="}
Settings = dict[str, str]

LINKS: list[Settings] = [{}, {"link": "1mbit"}, {"link": "300 Mbit/s"}, {"link": "10gbit"}]
LIMITS: list[Settings] = [
    {},
    {"encode-speed": "200MB/s"},
    {"decode-speed": "2.45GB/s", "ratio": "60%"},
    {"encode-memory": "16.5KiB"},
]
GRID = [link | limits for link, limits in itertools.product(LINKS, LIMITS)] + [
    {"link": "1.49gbit"},
    {"link": "100mbit", "ratio": "0.3"},
    {"link": "1kbit", "require": "encode-heap<=1k"},
    {"require": "ratio<0.3"},
    {"ratio": "0.2999"},
    {"encode-speed": "400MB/s", "ratio": "0.4"},
    {"require": "decode-rss<1g"},
]
OTHER_RUNS = [
    pytest.param(NOTHING_SHRINKS, {}, "no codec shrinks the data", id="nothing shrinks"),
    pytest.param(NOTHING_SHRINKS, {"link": "1kbit"}, "no codec shrinks", id="and with a link"),
    pytest.param(UNTIMED, {"link": "1kbit"}, "has no times", id="untimed"),
    pytest.param(ALL_ALIKE, {"encode-speed": "102MB/s"}, "and 2 more", id="many near misses"),
]


def flags(settings: Settings) -> list[str]:
    return [
        f"--link={value}"
        if name == "link"
        else f"--require={name + SIGNS[name] if name in SIGNS else ''}{value}"
        for name, value in settings.items()
    ]


def enter(page: Page, settings: Settings, before: Settings) -> None:
    for name in before.keys() - settings.keys():
        field(page, name).clear()
    for name, value in settings.items():
        field(page, name).fill(value)


def reports_for(report: Reports, grid: list[Settings], lang: str) -> list[Report]:
    with ThreadPoolExecutor(2) as pool:
        return list(pool.map(lambda settings: report(CHOICE, *flags(settings), lang=lang), grid))


@pytest.mark.parametrize("lang", ["en", "pt"])
def test_the_answer_is_that_of_report_over_a_grid(
    report: Reports, show: Screens, lang: str
) -> None:
    page = show(report(CHOICE, lang=lang))
    expected = reports_for(report, GRID, lang)
    for before, settings, wanted in zip([{}, *GRID[:-1]], GRID, expected, strict=True):
        enter(page, settings, before)
        assert answer(page) == wanted.answer(), settings
        if wanted.status == 0:
            assert answer(page) in " ".join(wanted.stdout.split()), settings


def test_the_grid_leads_to_every_sentence_of_an_answer(report: Reports) -> None:
    said = [one.answer() for one in [*reports_for(report, GRID, "en"), report(NOTHING_SHRINKS)]]
    root = Path(__file__).parents[3] / "crates/report"
    sentences = tomllib.loads((root / "lang/en/page.toml").read_text())["choice"]
    keys = set(re.findall(r"choice\.(\w+)[,) ]", (root / "src/answer/wording.rs").read_text()))
    patterns = {
        key: ".+".join(map(re.escape, re.split(r"\{\w+\}", sentences[key])))
        for key in keys & sentences.keys()
    }
    unused = {key for key in patterns if not any(re.search(patterns[key], one) for one in said)}
    # The next test has the first two. A run with no candidate has no controls.
    assert unused == {"untimed", "and_more", "no_candidate"}


@pytest.mark.parametrize(("run", "settings", "words"), OTHER_RUNS)
def test_runs_of_other_kinds_get_the_same_answer_too(
    report: Reports, show: Screens, run: Run, settings: Settings, words: str
) -> None:
    wanted = report(run, *flags(settings))
    assert answer(show(wanted)) == wanted.answer()
    assert words in wanted.answer()


TYPED: list[Settings] = [
    {name: value}
    for name, values in {
        "link": ["0", "10G", "100", "0mbit", "50mb/s", "1,5gbit", "-1mbit", "1e3mbit", "2000tbit"],
        "encode-speed": ["500", "1MiB", "5MBPS", ".", "2 gibps", "240MiB/S"],
        "ratio": ["0", "40%", "0.4x", "1.2.3", "0." + "3" * 100],
        "encode-memory": ["1MiB", "1 024", "1ib", "16920"],
        "require": ["ratio", "ratio>=4", "speed>1MB/s", "decode-time<5", " Decode_Time ≤ 400 µs"],
    }.items()
    for value in values
]


def test_a_typed_value_is_read_as_the_command_line_reads_it_or_gets_a_message(
    report: Reports, show: Screens
) -> None:
    page = show(report(CHOICE))
    expected = reports_for(report, TYPED, "en")
    assert {one.status for one in expected} == {0, 1, 2}
    for before, settings, wanted in zip([{}, *TYPED[:-1]], TYPED, expected, strict=True):
        enter(page, settings, before)
        (name,) = settings
        is_refused = wanted.status == 2
        assert field(page, name).get_attribute("aria-invalid") == str(is_refused).lower(), settings
        if is_refused:
            expect(message(page, name)).to_be_visible()
            assert answer(page).startswith("There is no answer until you correct"), settings
            expect(page.locator(".ranking tr")).to_have_count(0)
        else:
            assert answer(page) == wanted.answer(), settings


def test_a_number_copied_from_a_portuguese_page_is_not_misread_in_silence(
    report: Reports, show: Screens
) -> None:
    page = show(report(CHOICE, lang="pt"))
    field(page, "decode-speed").press_sequentially("2.500 MB/s")
    expect(message(page, "decode-speed")).to_have_text("Lido como 2,50 MB/s.")
    field(page, "encode-memory").press_sequentially("16,5 KiB")
    expect(message(page, "encode-memory")).to_contain_text("ponto decimal")


def test_a_cards_own_value_as_a_limit_says_by_how_little_it_misses(
    report: Reports, show: Screens
) -> None:
    page = show(report(CHOICE))
    field(page, "encode-memory").press_sequentially(page.locator(".best b").last.inner_text())
    sentence = "lz4 misses encode-memory<=16.5 KiB by only 24 B."
    assert sentence in answer(page)
    expect(message(page, "encode-memory")).to_have_text(sentence)
    expect(page.locator(".best .card").last.locator(".excluded")).to_have_text("LZ4")


def test_the_command_on_the_page_asks_the_same(report: Reports, show: Screens) -> None:
    page = show(report(CHOICE))
    enter(page, {"link": "300 Mbit/s", "require": "decode-time < 1ms", "ratio": "0.9"}, {})
    command = shlex.split(page.locator(".same code").inner_text())
    assert command[:3] == ["experiments", "report", "DIR"]
    assert report(CHOICE, *command[3:]).answer() == answer(page)
