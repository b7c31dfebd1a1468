"""The cutter's SVG as Chromium draws it, and a server that opens no picture."""

import http.client
import io
from urllib.parse import urlsplit

import pytest
from PIL import Image
from prints import assert_alike, blocks, poppler, render


@pytest.mark.parametrize("mirror", [False, True])
def test_the_cutters_outlines_and_marks_lie_on_the_print(browser, tmp_path, mirror):
    Image.new("RGB", (137, 41), "black").save(tmp_path / "wide.png")
    Image.new("RGB", (50, 213), "black").save(tmp_path / "tall.png")
    pieces = [("wide.png", 1.37, 0.41), ("tall.png", 0.5, 2.13)]
    render(tmp_path, pieces, "print.png", "print.pdf", "cut.svg", flags=["--dpi", 192], marks=True, mirror=mirror)
    with browser.new_context(device_scale_factor=2) as context:
        page = context.new_page()
        style = "<style>body { margin: 0 } rect, circle { fill: black }</style>"
        page.set_content(style + (tmp_path / "out.cut.svg").read_text())
        cut = Image.open(io.BytesIO(page.locator("svg").screenshot()))
    sheet = Image.open(tmp_path / "out.print.png")
    assert cut.size == pytest.approx(sheet.size, abs=2)
    assert sheet.getpixel((38, 38)) == (0, 0, 0, 255)
    for printed in sheet, poppler(tmp_path / "out.print.pdf", dpi=192):
        assert_alike(printed, cut.crop((0, 0, *sheet.size)))


def test_the_server_opens_no_picture(address, tmp_path):
    blocks().save(tmp_path / "a.png")
    render(tmp_path, [(str(tmp_path / "a.png"), 3, 2)], "pdf")
    assert b"/Image" in (tmp_path / "out.pdf").read_bytes()

    def answer(ending):
        connection = http.client.HTTPConnection(urlsplit(address).netloc, timeout=60)
        connection.request("POST", f"/api/render/{ending}", (tmp_path / "layout.json").read_bytes())
        response = connection.getresponse()
        return response.status, response.read()

    endings = "pdf", "print.pdf", "print.png"
    answers = [answer(ending) for ending in endings]
    assert [status for status, _ in answers[1:]] == [422, 422]
    (tmp_path / "a.png").unlink()
    assert [answer(ending) for ending in endings] == answers
