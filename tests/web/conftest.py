import os
import shutil
import subprocess

import pytest
from actions import visit
from playwright.sync_api import expect, sync_playwright
from support import COMMAND

# Only a failing test waits this long.
expect.set_options(timeout=30_000)


@pytest.fixture
def server(tmp_path):
    """A new one on a free port."""
    with subprocess.Popen([COMMAND, "serve", "--port", "0"], stdout=subprocess.PIPE, text=True, cwd=tmp_path) as server:
        yield server
        server.kill()


@pytest.fixture
def address(server):
    return server.stdout.readline().strip()


@pytest.fixture(scope="module")
def browser():
    offline = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]
    program = shutil.which(os.environ.get("CHROMIUM", "chromium"))
    assert program, "install Chromium, or name it in the variable CHROMIUM"
    with sync_playwright() as playwright, playwright.chromium.launch(executable_path=program, args=offline) as browser:
        yield browser


@pytest.fixture
def page(browser, address):
    """The page, which must raise no error, break no rule of its security policy and ask no other address."""
    faults = []
    with browser.new_context(
        viewport={"width": 1366, "height": 768}, permissions=["clipboard-read", "clipboard-write"]
    ) as context:
        page = context.new_page()
        page.on("pageerror", faults.append)
        page.on("dialog", lambda dialog: faults.append(dialog))
        page.on("console", lambda message: "Content Security Policy" in message.text and faults.append(message))
        page.on("request", lambda request: request.url.startswith((address, "blob:")) or faults.append(request))
        yield visit(page, address)
    assert faults == []
