"""Times the web page in headless Chromium."""

import os
import shutil
import subprocess
import sys
import time

from playwright.sync_api import Page, expect, sync_playwright

OFFLINE = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]
PATIENCE_MS = 60_000
#: The pointer crosses the middle half of the drawing in so many steps.
MOVES = 120
COUNT_FRAMES = """() => {
    const watch = window.frameWatch = {frames: 0, began: performance.now()};
    const tick = () => { watch.frames += 1; requestAnimationFrame(tick) };
    requestAnimationFrame(tick);
}"""
FRAME_SECONDS = "(performance.now() - frameWatch.began) / frameWatch.frames / 1000"


def first_layout_seconds(page: Page, job: str) -> float:
    with page.expect_file_chooser() as chooser:
        page.get_by_role("button", name="Open file…", exact=True).click()
    chooser.value.set_files(job)
    expect(page.locator("#reading")).to_contain_text("Read", timeout=PATIENCE_MS)
    button = page.get_by_role("button", name="Pack", exact=True)
    button.hover()
    began = time.perf_counter()
    page.mouse.down()
    page.mouse.up()
    page.wait_for_function("() => document.querySelector('#height')?.textContent")
    page.evaluate("() => new Promise(requestAnimationFrame)")
    return time.perf_counter() - began


def frame_seconds(page: Page, is_dragging: bool) -> float:
    box = page.locator("#canvas").bounding_box()
    assert box
    y = box["y"] + box["height"] / 2
    page.mouse.move(box["x"] + box["width"] / 4, y)
    # The left button would move a piece.
    if is_dragging:
        page.mouse.down(button="middle")
    page.evaluate(COUNT_FRAMES)
    page.mouse.move(box["x"] + box["width"] * 3 / 4, y, steps=MOVES)
    seconds = float(page.evaluate(FRAME_SECONDS))
    if is_dragging:
        page.mouse.up(button="middle")
    return seconds


def measure(program: str, job: str) -> list[float]:
    """The seconds from Pack to the first layout, and those of a frame while dragging and while pointing."""
    chromium = shutil.which(os.environ.get("CHROMIUM", "chromium"))
    if not chromium:
        sys.exit("install Chromium, or name it in the variable CHROMIUM")
    with subprocess.Popen([program, "serve", "--port", "0"], stdout=subprocess.PIPE, text=True) as server:
        try:
            with sync_playwright() as driver, driver.chromium.launch(executable_path=chromium, args=OFFLINE) as browser:
                page = browser.new_page(viewport={"width": 1366, "height": 768})
                assert server.stdout
                page.goto(server.stdout.readline().strip())
                first_layout = first_layout_seconds(page, job)
                expect(page.locator("#status")).to_contain_text("Done", timeout=PATIENCE_MS)
                # Pointing comes first, while the layout is still under the pointer's way.
                pointing = frame_seconds(page, is_dragging=False)
                return [first_layout, frame_seconds(page, is_dragging=True), pointing]
        finally:
            server.kill()
