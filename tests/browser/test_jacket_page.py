"""The jacket page as a user drives it."""

import zipfile

from playwright.sync_api import expect

import workbench as wb
from workbench.ui.links import encode

expect.set_options(timeout=60_000)


def card(page, name):
    return page.get_by_role("region", name=name, exact=True)


def first_frequencies(page):
    return card(page, "A against B").get_by_role("row", name="First frequency").get_by_role("cell")


def is_clipped(view):
    return view.locator(".wb-results-table").evaluate("table => table.scrollWidth > table.clientWidth")


def show(page, tab):
    page.locator(".lm-TabBar-tab", has_text=tab).click()


def test_the_study_is_solved_carried_between_pages_and_exported(page, voila_url, check_page):
    mine = wb.example("four-leg-jacket").updated({"name": "Mine"})
    page.goto(f"{voila_url}jacket.ipynb#design={encode(mine)}")
    expect(first_frequencies(page)).to_contain_text(["0.303", "0.258"])
    show(page, "Sweep and solve")
    card(page, "B: sweep").get_by_role("button", name="Solve").click()
    expect(page.locator('[data-path="substructure.width.bottom"] input[type=text]:visible')).to_have_value("18.704")
    page.wait_for_url("**/*second=*")
    page.get_by_role("link", name="Design").click()
    expect(card(page, "First frequency")).to_contain_text("0.304")
    page.get_by_role("button", name="Pin baseline").click()
    show(page, "Damage map")
    expect(card(page, "Worst joints").locator("tbody tr")).to_have_count(27)
    assert not is_clipped(card(page, "Worst joints"))
    page.set_viewport_size({"width": 1024, "height": 768})
    # By the lesson's link, and before the kernel has seen the last edit.
    page.get_by_label("Design name").fill("Wide")
    page.get_by_role("link", name="2. Three legs").click()
    expect(page.get_by_role("button", name="B Wide")).to_have_attribute("aria-pressed", "true")
    expect(first_frequencies(page)).to_contain_text(["0.303", "0.304"])
    expect(page.get_by_role("button", name="A Mine")).to_be_visible()
    assert "&baseline=" in page.url
    check_page(page, "Jackets")

    show(page, "Joint fatigue")
    expect(card(page, "B: damage").locator("canvas")).to_be_visible()
    expect(card(page, "B: worst joints").locator("tbody tr")).to_have_count(27)
    assert not is_clipped(card(page, "B: worst joints"))
    show(page, "Bladed")
    expect(card(page, "B: tables for Bladed")).to_contain_text("members")
    with page.expect_download() as download:
        card(page, "B: tables for Bladed").get_by_role("button").click()
    assert len(zipfile.ZipFile(download.value.path()).namelist()) == 4
