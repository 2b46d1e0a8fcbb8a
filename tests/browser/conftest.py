"""A real browser, and the dashboard and JupyterLab for it to visit."""

import os
import re
import shutil
import socket
import subprocess
import sys
import time
from contextlib import ExitStack, contextmanager

import pytest
from playwright.sync_api import expect, sync_playwright

from workbench.ui.toolbar import PAGES

BROWSERS = ("chromium", "chromium-browser", "google-chrome", "msedge")
BROWSER_FLAGS = [
    # Only WebGL gets an emulated GPU: drawing the whole page through one is far slower.
    "--disable-gpu",
    "--enable-unsafe-swiftshader",
    "--disable-quic",
]
OUTSIDE_URL = re.compile(r"^(https?|wss?)://(?!(127\.0\.0\.1|localhost|\[::1\])[:/])")
PATIENCE_SECONDS = 120


@pytest.fixture(scope="session")
def browser():
    chosen = os.environ.get("WORKBENCH_BROWSER")
    names = [chosen] if chosen else BROWSERS
    executable = next(filter(None, map(shutil.which, names)), None)
    if executable is None:
        stop = pytest.fail if os.environ.get("CI", "").lower() == "true" else pytest.skip
        stop(f"no browser found (tried {', '.join(names)}): install Chromium or set WORKBENCH_BROWSER")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=executable, args=BROWSER_FLAGS)
        yield browser
        browser.close()


@contextmanager
def fenced_page(browser):
    """A page that may not reach beyond this machine."""
    outside = []

    def block(route):
        outside.append(route.request.url)
        route.abort()

    def note_websocket(websocket):
        if OUTSIDE_URL.match(websocket.url):
            outside.append(websocket.url)

    context = browser.new_context(viewport={"width": 1440, "height": 900}, accept_downloads=True)
    context.set_default_timeout(PATIENCE_SECONDS * 1000)
    context.route(OUTSIDE_URL, block)
    page = context.new_page()
    page.on("websocket", note_websocket)
    yield page
    # Closing the tab as a user does lets Voila shut its kernel down.
    if not page.is_closed():
        with page.expect_event("close"):
            page.close(run_before_unload=True)
    context.close()
    assert not outside, f"the page asked outside hosts for {outside}"


@pytest.fixture
def page(browser):
    with fenced_page(browser) as page:
        yield page


@pytest.fixture(scope="module")
def open_shared_page(browser):
    """A function that gives a page which lasts for the module: loading one takes longer than most tests."""
    with ExitStack() as pages:
        yield lambda: pages.enter_context(fenced_page(browser))


@contextmanager
def running_workbench(folder, *arguments):
    """Run the command in `folder`, away from the user's Jupyter settings, and give the URL that it prints."""
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    private = ("JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "JUPYTER_RUNTIME_DIR", "IPYTHONDIR")
    private += ("JUPYTERLAB_SETTINGS_DIR", "JUPYTERLAB_WORKSPACES_DIR")
    environment = os.environ | {name: str(folder / name.lower()) for name in private}
    command = [sys.executable, "-m", "workbench", *arguments, "--no-browser", "--port", str(port)]
    log = folder / "server.log"
    with log.open("w") as output:
        server = subprocess.Popen(
            command, cwd=folder, env=environment, stdin=subprocess.DEVNULL, stdout=output, stderr=output
        )
    try:
        deadline = time.monotonic() + PATIENCE_SECONDS
        while not (announced := re.search(r"The workbench is at (\S+)\n", log.read_text(errors="replace"))):
            if server.poll() is not None or time.monotonic() > deadline:
                pytest.fail(f"the server did not start:\n{log.read_text(errors='replace')}")
            time.sleep(0.1)
        yield announced[1]
    finally:
        server.terminate()
        try:
            server.wait(PATIENCE_SECONDS)
        finally:
            server.kill()


# Both depend on the browser so that no server starts for tests that skip.
@pytest.fixture(scope="session")
def voila_url(browser, tmp_path_factory):
    with running_workbench(tmp_path_factory.mktemp("voila"), "serve") as url:
        yield url


@pytest.fixture(scope="session")
def lab_url(browser, tmp_path_factory):
    folder = tmp_path_factory.mktemp("lab")
    with running_workbench(folder, "lab", str(folder / "notebooks")) as url:
        yield url


@pytest.fixture(scope="session")
def run_all_cells():
    """A function that runs the notebook open in JupyterLab, and returns once its last cell has finished."""
    timeout = PATIENCE_SECONDS * 1000

    def choose(page, menu, command):
        page.get_by_role("menuitem", name=menu, exact=True).click()
        page.locator(f".lm-Menu-item[data-command='{command}']:not(.lm-mod-disabled)").click()

    def run(page):
        notebook = page.locator(".jp-NotebookPanel:has(.jp-Notebook:visible)")
        idle = notebook.locator(".jp-Notebook-ExecutionIndicator[data-status=idle]")
        prompts = notebook.locator(".jp-CodeCell .jp-InputPrompt")
        # The notebook's own indicator is idle before it has a kernel, too.
        expect(page.get_by_role("button", name=re.compile(r"^Python 3.*\| Idle$"))).to_be_visible(timeout=timeout)
        # Numbers left by an earlier run would look like the end of this one.
        choose(page, "Edit", "editmenu:clear-all")
        choose(page, "Run", "runmenu:run-all")
        expect(prompts.filter(has_text=re.compile(r"\d")).first).to_be_attached(timeout=timeout)
        expect(prompts.filter(has_text="*")).to_have_count(0, timeout=timeout)
        expect(idle).to_be_visible(timeout=timeout)
        errors = notebook.locator("[data-mime-type='application/vnd.jupyter.stderr']", has_text="Traceback")
        assert errors.all_text_contents() == []

    return run


PAGE_FAULTS = """page => {
  const fields = [...page.querySelectorAll("input:not([type=file]), select, textarea, button")];
  const name = (field) => field.ariaLabel || (field.matches("button") ? field : field.labels[0])?.textContent;
  const words = (text) => text?.toLowerCase().match(/\\p{L}+/gu) ?? [];
  const help = (field) => field.getAttribute("aria-description") || field.closest("[title]")?.title;
  const addsToName = (field) => words(help(field)).filter((word) => !words(name(field)).includes(word)).length > 1;
  const needsHelp = (field) => !field.matches("button:not([title]), .wb-skip") && !addsToName(field);
  const boxes = page.querySelectorAll(".wb-toolbar > *, .wb-panel, nav, .wb-card > header, .wb-results-table");
  const clipped = [...boxes].filter((box) => box.scrollWidth > box.clientWidth + 1);
  return [
    ...fields.filter((field) => !name(field)).map((field) => `no name: ${field.outerHTML}`),
    ...fields.filter(needsHelp).map((field) => `no help: ${name(field)}`),
    ...clipped.map((box) => `clipped: ${box.textContent.slice(0, 60)}`),
  ];
}"""


@pytest.fixture(scope="session")
def check_page():
    """A function that holds the open page to what all pages share, in a small window. It costs no further page load."""

    def check(page, name):
        size, tool = page.viewport_size, page.locator(".wb-page:visible")
        page.set_viewport_size({"width": 1024, "height": 768})
        expect(tool.get_by_role("navigation", name="Pages").get_by_role("link")).to_have_text(list(PAGES))
        expect(tool.locator("nav [aria-current=page]:visible")).to_have_text(name)
        faults = tool.evaluate(PAGE_FAULTS)
        page.set_viewport_size(size)
        assert faults == []

    return check
