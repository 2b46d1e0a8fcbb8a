"""The farm page as a user drives it."""

from pathlib import Path

from playwright.sync_api import expect

from workbench.ui import links

expect.set_options(timeout=60_000)

ROWS = b"name,x,y,depth\n<b>A</b>,0,0,33\nB,40000,0,33\n=1+1,80000,0,33\n"
LAYOUT = {"name": "three.csv", "mimeType": "text/csv", "buffer": ROWS}


def test_a_layout_is_uploaded_and_a_position_leads_to_the_design_page(page, voila_url, check_page):
    page.goto(f"{voila_url}farm.ipynb")
    expect(page.get_by_role("link", name="Position Reference")).to_be_visible()
    page.get_by_label("Open layout").set_input_files(LAYOUT)
    chart = page.get_by_role("region", name="Map", exact=True)
    expect(chart).to_contain_text("<b>A</b>")
    target, _, design = chart.get_by_role("link", name="Position B").get_attribute("href").partition("#design=")
    assert target == "design.ipynb" and links.decode(design).site.water_depth == 33
    chart.get_by_role("link").first.press("ArrowRight")
    expect(chart.get_by_role("link", name="Position B")).to_be_focused()
    first = chart.get_by_role("link").first
    for key in "+++":
        page.keyboard.press(key)
    expect(first).not_to_be_in_viewport()
    page.keyboard.press("Home")
    expect(first).to_be_in_viewport()
    check_page(page, "Farm")
    with page.expect_download() as download:
        chart.get_by_role("button", name="CSV").click()
    rows = Path(download.value.path()).read_text(encoding="utf-8-sig").splitlines()
    assert [row.split(",")[0] for row in rows] == ["name", "<b>A</b>", "B", "'=1+1"]
