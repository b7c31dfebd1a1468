"""Pictures for the tests, from programs other than stripfit."""

import json

from PIL import Image
from support import run


def picture(path, size=(600, 300), mode="RGB", **options):
    path.parent.mkdir(parents=True, exist_ok=True)
    Image.new("RGB", size, "teal").convert(mode).save(path, **options)
    return path


def svg(path, attributes, body='<rect width="9" height="9"/>', head=""):
    names = 'xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"'
    path.write_text(f"{head}<svg {names} {attributes}>{body}</svg>")
    return path


def stream(contents, entries=""):
    return f"<</Length {len(contents)}{entries}>>\nstream\n{contents}\nendstream"


def pdf(path, *pages, drawing="0 0 1 rg 72 36 144 72 re f", trailer="", catalog="", resources="", more=()):
    """A file with a page for each text of further entries. The objects in `more` follow the pages, which start at 4."""
    kids = " ".join(f"{4 + index} 0 R" for index in range(len(pages)))
    objects = [
        f"<</Type/Catalog/Pages 2 0 R{catalog}>>",
        f"<</Type/Pages/Kids[{kids}]/Count {len(pages)}/MediaBox[0 0 288 144]>>",
        stream(drawing),
        *(f"<</Type/Page/Parent 2 0 R/Resources<<{resources}>>/Contents 3 0 R{entries}>>" for entries in pages),
        *more,
    ]
    text, table = "%PDF-1.7\n", "0000000000 65535 f \n"
    for number, body in enumerate(objects, 1):
        table += f"{len(text):010} 00000 n \n"
        text += f"{number} 0 obj\n{body}\nendobj\n"
    count = len(objects) + 1
    end = f"xref\n0 {count}\n{table}trailer\n<</Size {count}/Root 1 0 R{trailer}>>\nstartxref\n{len(text)}\n%%EOF\n"
    path.write_text(text + end)
    return path


def pack(*arguments, **options):
    """The sides of each item by its id, and the warnings, on a roll of 22 inches."""
    result = run("pack", *arguments, "--width", "22in", "--effort", 0, "--json", **options)
    items = json.loads(result.stdout)["job"]["items"]
    return {item["id"]: (item["width"], item["height"]) for item in items}, result.stderr


def refusal(*arguments, **options):
    return run("pack", *arguments, "--width", "22in", status=2, **options).stderr
