"""The design page as a user drives it."""

import re

import pandas as pd
import pytest
from playwright.sync_api import expect

import workbench as wb
from workbench.design.site import Site
from workbench.ui.links import decode, encode

expect.set_options(timeout=60_000)

HORNSEA = wb.example("nrel5-monopile")
OVERVIEW = ["Mode shape", "Frequency diagram", "Frequency response", "Energy", "Fatigue along the structure"]


def control(page, path, kind="text"):
    return page.locator(f'[data-path="{path}"] input[type={kind}]')


def enter(page, path, text):
    control(page, path).fill(text)
    control(page, path).press("Enter")


def card(page, name):
    return page.get_by_role("region", name=name, exact=True)


def shows(page, design):
    expect(card(page, "First frequency").locator("strong")).to_have_text(f"{wb.modes(design).frequencies[0]:.3f}")
    expect(card(page, "Steel mass").locator("strong")).to_have_text(f"{wb.modes(design).steel_mass / 1e3:.0f}")


def ready(page):
    expect(page.locator(".js-plotly-plot:visible")).to_have_count(4)


def start_over(page):
    """Put a shared page back as it opened."""
    page.get_by_label("Open an example").select_option("nrel5-monopile")
    shows(page, HORNSEA)
    if (unpin := page.get_by_role("button", name="Unpin")).is_visible():
        unpin.click()
    for tab in ("Overview", "Structure"):
        page.get_by_role("tab", name=tab, exact=True).click()
    expect(page.locator(".wb-stale-badge:visible, .wb-busy")).to_have_count(0)
    ready(page)


@pytest.fixture(scope="module")
def voila_page(open_shared_page, voila_url):
    page = open_shared_page()
    errors = []
    page.on("pageerror", lambda error: errors.append(error))
    page.goto(voila_url)
    ready(page)
    shows(page, HORNSEA)
    yield page
    assert not errors


@pytest.fixture(scope="module")
def lab_page(open_shared_page, lab_url, run_all_cells):
    page = open_shared_page()
    page.goto(lab_url)
    run_all_cells(page)
    page.locator(".jp-CodeCell").last.scroll_into_view_if_needed()
    page.locator(".wb-page").scroll_into_view_if_needed()
    ready(page)
    shows(page, HORNSEA)
    return page


@pytest.fixture
def dashboard(voila_page):
    yield voila_page
    start_over(voila_page)


@pytest.fixture(params=["voila", "lab"])
def either(request):
    page = request.getfixturevalue(f"{request.param}_page")
    yield page
    start_over(page)


def test_the_tool_comes_first_and_fits_the_window(dashboard):
    for name in [*OVERVIEW, "First frequency", "1P / 3P margin", "Fatigue life", "Steel mass"]:
        expect(card(dashboard, name)).to_be_in_viewport(ratio=1)
    expect(control(dashboard, "foundation.embedment", "range")).to_be_in_viewport(ratio=1)


def test_the_mode_swings_until_paused(dashboard):
    picture = "() => document.querySelector('.wb-card canvas').toDataURL()"
    dashboard.wait_for_function(f"first => ({picture})() !== first", arg=dashboard.evaluate(picture))
    dashboard.get_by_role("button", name="Pause").click()
    still = dashboard.evaluate(picture)
    dashboard.wait_for_timeout(200)
    assert dashboard.evaluate(picture) == still
    card(dashboard, "Mode shape").get_by_role("combobox").select_option(index=3)
    dashboard.wait_for_function(f"first => ({picture})() !== first", arg=still)
    card(dashboard, "Mode shape").get_by_role("button", name="Play").click()


def test_an_impossible_design_is_named_marked_and_kept(dashboard):
    enter(dashboard, "foundation.embedment", "70")
    expect(dashboard.locator(".wb-error")).to_contain_text(re.compile("Embedment.*deeper than the soil profile"))
    expect(dashboard.locator(".wb-stale-badge:visible")).to_have_count(5)
    expect(control(dashboard, "foundation.embedment")).to_have_value("70")
    dashboard.get_by_role("tab", name="Soil").click()
    dashboard.get_by_label("Bottom, row 8").fill("75")
    dashboard.keyboard.press("Enter")
    shows(dashboard, HORNSEA.updated({"site.soil.7.bottom": 75, "foundation.embedment": 70}))
    expect(dashboard.locator(".wb-stale-badge:visible, .wb-error")).to_have_count(0)


def test_layers_are_added_and_removed_in_table_and_picture(dashboard):
    dashboard.get_by_role("tab", name="Soil").click()
    dashboard.get_by_role("button", name="Add to Soil layers").click()
    expect(dashboard.locator(".wb-layer")).to_have_count(9)
    dashboard.get_by_role("table", name="Soil layers").get_by_role("button", name="Remove row 3").click()
    expect(dashboard.locator(".wb-layer")).to_have_count(8)
    expect(dashboard.locator(".wb-layer.wb-api_clay")).to_have_count(1)


def test_the_sliders_follow_the_selected_sea_state(dashboard):
    dashboard.get_by_role("tab", name="Sea", exact=True).click()
    dashboard.get_by_label("Wind, row 9").click()
    control(dashboard, "site.states.8.hs", "range").fill("4")
    expect(dashboard.get_by_label("Hs, row 9")).to_have_value("4")
    life = wb.fatigue(HORNSEA.updated({"site.states.8.hs": 4})).life_years
    expect(card(dashboard, "Fatigue life").locator("strong")).to_have_text(f"{life:.3g}")


def test_every_view_shows_and_downloads_the_baseline(dashboard, tmp_path):
    dashboard.get_by_role("button", name="Pin baseline").click()
    enter(dashboard, "substructure.sections.0.wall", "100")
    expect(card(dashboard, "Steel mass")).to_contain_text(re.compile(r"baseline 1677 t, \+1"))
    downloaded = 0
    for tab in ("Overview", "Modes and damping", "Fatigue in detail"):
        dashboard.get_by_role("tab", name=tab).click()
        expect(dashboard.locator(".wb-card:visible").last).to_contain_text(re.compile("baseline"))
        for button in dashboard.locator(".wb-card:visible").get_by_role("button", name="Download").all():
            with dashboard.expect_download() as download:
                button.click()
            assert set(pd.read_csv(download.value.path())["design"]) == {"current", "baseline"}
            downloaded += 1
    assert downloaded == 11


def test_the_address_carries_the_design_and_names_stay_text(dashboard):
    name = "<img src=x onerror=alert(1)>"
    dashboard.get_by_label("Design name").fill(name)
    enter(dashboard, "foundation.embedment", "25")
    changed = HORNSEA.updated({"foundation.embedment": 25})
    shows(dashboard, changed)
    dashboard.wait_for_function(
        "link => location.hash === '#design=' + link", arg=encode(changed.updated({"name": name}))
    )
    dashboard.reload()
    shows(dashboard, changed)
    expect(dashboard.get_by_label("Design name")).to_have_value(name)
    expect(dashboard.locator(".wb-page img")).to_have_count(0)


def test_a_copied_link_holds_what_was_just_typed(dashboard):
    dashboard.context.grant_permissions(["clipboard-read", "clipboard-write"])
    control(dashboard, "foundation.embedment").fill("33")
    dashboard.get_by_role("button", name="Copy link").click()
    expect(dashboard.get_by_role("button", name="Copied")).to_be_visible()
    link = dashboard.evaluate("navigator.clipboard.readText()")
    assert decode(link.partition("#design=")[2]).foundation.embedment == 33


def test_results_fade_when_the_kernel_does_not_answer(dashboard):
    dashboard.evaluate("() => { window.realSend = WebSocket.prototype.send; WebSocket.prototype.send = () => {}; }")
    try:
        enter(dashboard, "foundation.embedment", "33")
        expect(dashboard.locator(".wb-page")).to_have_class(re.compile("wb-lost"))
    finally:
        dashboard.evaluate("() => { WebSocket.prototype.send = window.realSend; }")


def test_dragging_a_slider_redraws_every_view_with_the_last_value(either):
    page = either
    shows(page, HORNSEA)
    curves = [card(page, name).locator(".scatterlayer path.js-line") for name in OVERVIEW[1:]]
    drawn = "paths => paths.map((path) => path.getAttribute('d')).join()"
    before = [curve.evaluate_all(drawn) for curve in curves]
    slider = control(page, "substructure.sections.*.diameter", "range")
    slider.scroll_into_view_if_needed()
    box = slider.bounding_box()
    page.mouse.move(box["x"] + 0.35 * box["width"], box["y"] + box["height"] / 2)
    page.mouse.down()
    page.mouse.move(box["x"] + 0.6 * box["width"], box["y"] + box["height"] / 2, steps=20)
    page.mouse.up()
    diameter = float(slider.input_value())
    assert diameter > 8
    changes = {"substructure.sections.0.diameter": diameter, "substructure.transition_piece.diameter": diameter + 0.3}
    shows(page, HORNSEA.updated(changes))
    for name, path in zip(OVERVIEW[1:], before, strict=True):
        changed = f"([card, before]) => ({drawn})([...card.querySelectorAll('.scatterlayer path.js-line')]) !== before"
        page.wait_for_function(changed, arg=[card(page, name).element_handle(), path])


def test_a_design_is_saved_and_opened_again(either, tmp_path):
    page = either
    enter(page, "foundation.embedment", "3800 cm")
    changed = HORNSEA.updated({"foundation.embedment": 38})
    shows(page, changed)
    with page.expect_download() as download:
        page.locator(".wb-toolbar").get_by_role("button", name="Save").click()
    download.value.save_as(tmp_path / "saved.yaml")
    assert wb.load(tmp_path / "saved.yaml") == changed
    page.get_by_label("Open an example").select_option("piled-jacket")
    shows(page, wb.example("piled-jacket"))
    page.locator(".wb-toolbar input[type=file]").set_input_files(tmp_path / "saved.yaml")
    shows(page, changed)


def test_it_has_what_all_pages_share(either, check_page):
    check_page(either, "Design")


def test_the_keyboard_reaches_tabs_rows_help_and_views(either):
    page = either

    def press(*keys):
        for key in keys:
            page.keyboard.press(key)

    page.get_by_role("tab", name="Structure").focus()
    press("ArrowRight", "ArrowRight", "Tab")
    expect(control(page, "site.water_depth", "range")).to_be_focused()
    expect(page.locator(".wb-help")).to_contain_text(Site.model_fields["water_depth"].description)
    press("Tab", "Tab", "Tab", "ArrowDown")
    expect(page.get_by_label("Wind, row 6")).to_be_focused()
    expect(control(page, "site.states.5.wind_speed")).to_be_visible()
    press(*["Tab"] * 8)
    expect(control(page, "site.states.5.wind_speed", "range")).to_be_focused()

    page.get_by_role("button", name="Skip to the results").press("Enter")
    expect(page.get_by_role("tab", name="Overview")).to_be_focused()
    press("ArrowRight", "Enter")
    expect(card(page, "Modes")).to_be_visible()


def test_the_keyboard_zooms_pans_turns_and_resets_the_views(either):
    page, plot = either, card(either, "Frequency diagram").get_by_role("application")

    def shows_frequencies(low, high):
        is_there = "([plot, ends]) => plot.layout.xaxis.range.every((end, i) => Math.abs(end - ends[i]) < 1e-9)"
        page.wait_for_function(is_there, arg=[plot.element_handle(), [low * highest, high * highest]])

    highest = plot.evaluate("plot => plot.layout.xaxis.range[1]")
    card(page, "Frequency diagram").get_by_role("button", name="Download").press("Tab")
    expect(page.locator(".wb-tip")).to_contain_text("Arrows pan")
    page.keyboard.press("+")
    shows_frequencies(0.1, 0.9)
    page.keyboard.press("ArrowRight")
    enter(page, "foundation.embedment", "33")
    shows(page, HORNSEA.updated({"foundation.embedment": 33}))
    shows_frequencies(0.18, 0.98)
    page.locator(".wb-toolbar").get_by_role("button", name="Undo").click()
    plot.press("Home")
    shows_frequencies(0, 1)
    shows(page, HORNSEA)

    shape, pictures = card(page, "Mode shape"), []
    shape.get_by_role("button", name="Pause").click()
    for key in ("Home", "ArrowLeft", "+", "Shift+ArrowDown", "Home"):
        shape.get_by_role("application").press(key)
        pictures.append(shape.locator("canvas").evaluate("canvas => canvas.toDataURL()"))
    shape.get_by_role("button", name="Play").click()
    assert len(set(pictures)) == 4 and pictures[0] == pictures[-1]


def test_the_tool_fills_the_window_of_jupyterlab_and_goes_back(lab_page):
    tool = lab_page.locator(".wb-page")
    lab_page.get_by_role("button", name="Fill the window").press("Enter")
    assert tool.bounding_box() == {"x": 0, "y": 0, **lab_page.viewport_size}
    lab_page.get_by_role("button", name="Back to the notebook").click()
    assert tool.bounding_box()["x"] > 0


def test_the_design_comes_along_to_another_notebook(lab_page, run_all_cells):
    page = lab_page
    page.get_by_role("button", name="Pin baseline").click()
    control(page, "foundation.embedment").fill("33")
    page.get_by_role("link", name="Data").press("Enter")
    page.wait_for_url("**/data.ipynb")
    run_all_cells(page)
    page.locator(".wb-page:visible").scroll_into_view_if_needed()
    shows(page, HORNSEA.updated({"foundation.embedment": 33}))
    expect(card(page, "Steel mass")).to_contain_text("baseline 1677 t")
    page.get_by_role("button", name="Unpin").click()
    page.get_by_role("combobox", name="Open an example").select_option("tripod")
    page.get_by_role("link", name="Design", exact=True).click()
    page.wait_for_url("**/design.ipynb")
    shows(page, wb.example("tripod"))
    expect(page.get_by_role("button", name="Unpin")).to_be_hidden()
    expect(page.locator('[data-path="substructure.sections"] > summary:visible')).to_have_text("Sections")
    page.get_by_role("combobox", name="Open an example").select_option(index=1)
    shows(page, HORNSEA)
