"""Opening a report on a screen, and reading what a person would see there."""

from __future__ import annotations

from playwright.sync_api import Browser, Locator, Page

from reports import Report

PHONE_WIDTH = 390


class Screens:
    """Opens pages as files, and collects the errors of their scripts."""

    def __init__(self, browser: Browser) -> None:
        """Start with none open."""
        self.browser = browser
        self.errors: list[str] = []

    def __call__(self, report: Report, query: str = "", *, phone: bool = False) -> Page:
        """Return `report` on a laptop, or on a phone with a touch screen."""
        width, height = (PHONE_WIDTH, 700) if phone else (1366, 700)
        page = self.browser.new_page(
            viewport={"width": width, "height": height}, has_touch=phone, is_mobile=phone
        )
        page.on("pageerror", lambda error: self.errors.append(str(error)))
        page.goto(report.page.as_uri() + query)
        return page


def field(page: Page, name: str) -> Locator:
    """Return the text field for the link, for a metric's limit, or for a whole requirement."""
    return page.locator(f".limits [name={name}]").first


def slider(page: Page, name: str) -> Locator:
    """Return the slider beside that field."""
    return page.locator(f".limits [name={name}] ~ [type=range]")


def message(page: Page, name: str) -> Locator:
    """Return the line under that field."""
    return page.locator(f".limits [name={name}] ~ .message").first


def answer(page: Page) -> str:
    """Return the answer's sentences."""
    return " ".join(page.locator(".pick, .reasons").all_inner_texts()).strip()


def specs(page: Page, only: str = "") -> list[str]:
    """Return the spec on each line of the table of all results that matches the selector `only`."""
    cells = page.locator(f"#table-summary tbody tr{only} .codec")
    script = "cells => cells.map(c => c.querySelector('code')?.textContent ?? c.textContent)"
    return [spec.lower() for spec in cells.evaluate_all(script)]


def box(element: Locator) -> tuple[float, float, float, float]:
    """Return the left, top, right and bottom of `element` on the screen."""
    place = element.bounding_box()
    assert place, "it is not shown"
    return place["x"], place["y"], place["x"] + place["width"], place["y"] + place["height"]


def centre(element: Locator) -> tuple[float, float]:
    """Return the middle of `element` on the screen."""
    left, top, right, bottom = box(element)
    return (left + right) / 2, (top + bottom) / 2


def is_in_sight(element: Locator) -> bool:
    """Return whether the middle of `element` is on the screen, with nothing over it."""
    script = "(it, [x, y]) => it.contains(document.elementFromPoint(x, y))"
    return bool(element.evaluate(script, list(centre(element))))
