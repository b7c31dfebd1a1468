"""What a person does on the page, and what they then see."""

import base64
import io
import json

import numpy as np
import openpyxl
from PIL import Image
from playwright.sync_api import expect

CELLS = "Name\tWidth (mm)\tHeight (mm)\tQty\nDoor\t600\t412,5\t3\n"
DEFECT = (96, 24, 32)
#: That of the first item.
FIRST_COLOUR = (174, 206, 234)


def visit(page, address=None):
    """Or reload."""
    page.goto(address) if address else page.reload()
    expect(page.locator("body")).not_to_have_attribute("inert", "")
    return page


def button(page, name):
    return page.get_by_role("button", name=name, exact=True)


def setting(page, name):
    """The first field of that name, unfolded."""
    field = page.locator(f"#settings [name={name}]").first
    for folder in page.locator("#settings details:not([open])", has=page.locator(f"[name={name}]")).all():
        folder.locator("summary").click()
    return field


def cell(page, column, row):
    return page.get_by_label(f"{column}, row {row}", exact=True)


def paste(page, text):
    page.evaluate("text => navigator.clipboard.writeText(text)", text)
    page.keyboard.press("ControlOrMeta+V")


def type_in(page, text):
    """With the Tab key for each tab."""
    first, *rest = text.split("\t")
    page.keyboard.type(first)
    for part in rest:
        page.keyboard.press("Tab")
        page.keyboard.type(part)


def choose_sheets(page):
    page.get_by_role("radiogroup").get_by_text("Sheets").click()


def column(page, title):
    """The texts of the rows that are filled in, and of the blank one at the end."""
    return page.locator("#rows").get_by_label(f"{title}, row").evaluate_all("all => all.map(field => field.value)")


def saved_job(page):
    return json.loads(download(page, "Save job").read_text())


def open_file(page, path, answer=None):
    with page.expect_file_chooser() as chooser:
        button(page, "Open file…").click()
    chooser.value.set_files(path)
    if answer:
        button(page, answer).click()
    expect(page.locator("#reading")).to_contain_text("Read")


def workbook(path, **worksheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in worksheets.items():
        worksheet = book.create_sheet(name)
        for row in rows:
            worksheet.append(row)
    book.save(path)
    return path


def drop(page, *paths, on="main"):
    carry = """files => {
        const data = new DataTransfer();
        for (const [name, bytes] of files) data.items.add(new File([new Uint8Array(bytes)], name));
        return data;
    }"""
    files = [[path.name, list(path.read_bytes())] for path in paths]
    page.dispatch_event(on, "drop", {"dataTransfer": page.evaluate_handle(carry, files)})


def download(page, name):
    with page.expect_download() as event:
        button(page, name).click()
    return event.value.path()


def layout_file(page, ending):
    page.get_by_label("Format to download").select_option(ending)
    return download(page, "Download").read_bytes()


def shown_layout(page):
    return json.loads(layout_file(page, "json"))


def places(layout, kept=False):
    pieces = [piece for piece in layout["placements"] if piece.get("kept", False) == kept]
    return sorted((piece["id"], piece["x"], piece["y"]) for piece in pieces)


def pack(page):
    page.evaluate("document.querySelector('#status').textContent = ''")
    button(page, "Pack").click()
    expect(page.locator("#status")).to_contain_text("Done")


def pack_job(page, job):
    paste(page, json.dumps(job))
    expect(page.locator("#reading")).to_contain_text("Read")
    pack(page)


def pack_doors(page):
    paste(page, CELLS)
    expect(cell(page, "Height", 1)).to_have_value("412.5")
    setting(page, "width").fill("1370")
    setting(page, "spacing").fill("5")
    button(page, "Pack").click()
    expect(page.locator("#status")).to_have_text("Done: no layout is shorter.")


def drawing(page):
    return page.evaluate("async () => { await new Promise(requestAnimationFrame); return canvas.toDataURL() }")


def where(page, colour):
    """The rows and the columns of the drawing's pixels that have about this colour."""
    picture = Image.open(io.BytesIO(base64.b64decode(drawing(page).split(",")[1]))).convert("RGB")
    return np.nonzero((abs(np.asarray(picture, int) - colour) <= 1).all(axis=2))


def pixels_of(page, colour):
    return len(where(page, colour)[0])
