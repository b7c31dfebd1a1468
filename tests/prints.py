"""What the tests of print files share. Pieces are placed here, in inches, and printed at 100 dpi."""

import io
import json
import subprocess

import numpy as np
from PIL import Image, ImageCms, ImageFilter
from support import run

DPI = 100
#: Of 255: what two renderers, or a JPEG's decoders, may differ by.
TOLERANCE = 24
SRGB = ImageCms.ImageCmsProfile(ImageCms.createProfile("sRGB")).tobytes()


def swapped_profile():
    """sRGB with its red and green primaries exchanged."""
    return SRGB.replace(b"rXYZ", b"????").replace(b"gXYZ", b"rXYZ").replace(b"????", b"gXYZ")


def noise(width, height, seed=0, bands=4):
    return Image.fromarray(np.random.default_rng(seed).integers(0, 256, (height, width, bands), np.uint8))


def blocks(seed=0, bands=3):
    """96 by 64 pixels in 24 flat colours, so that every turn and reflection shows."""
    return noise(6, 4, seed, bands).resize((96, 64), Image.Resampling.NEAREST)


def render(folder, pieces, *endings, flags=(), status=0, **settings):
    """Writes `out.ENDING`. Each piece is a file, or a file and a page, with its size. Each lies once as it is and once
    turned, in a column of its own. Returns the placements, or what is said of a failure."""
    gap = 0.6
    items, placements, left = [], [], gap
    for index, (source, width, height) in enumerate(pieces):
        picture = {"file": source} if isinstance(source, str) else {"file": source[0], "page": source[1]}
        items.append({"id": f"piece {index}", "width": width, "height": height, "quantity": 2, **picture})
        upper = round(2 * gap + height, 5)
        placements.append({"item": index, "x": left, "y": gap, "width": width, "height": height, "rotated": False})
        placements.append({"item": index, "x": left, "y": upper, "width": height, "height": width, "rotated": True})
        left = round(left + max(width, height) + gap, 5)
    job = {"width": left, "unit": "in", "spacing": gap, "margin": gap, "rotate": True, "dpi": DPI, "items": items}
    layout = {"format": "stripfit-layout/2", "job": job | settings, "placements": placements}
    (folder / "layout.json").write_text(json.dumps(layout))
    outputs = [f"--output=out.{ending}" for ending in endings]
    result = run("render", "layout.json", *outputs, *flags, cwd=folder, status=status)
    return result.stderr if status else placements


def box(image, piece, grown=0):
    """The pixels of a placement. The strip starts at the bottom."""
    left, bottom, width, height = (round(piece[key] * DPI) for key in ("x", "y", "width", "height"))
    return left - grown, image.height - bottom - height - grown, left + width + grown, image.height - bottom + grown


def posed(picture, piece, mirror=False):
    picture = picture.convert("RGBA")
    picture = picture.transpose(Image.Transpose.FLIP_LEFT_RIGHT) if mirror else picture
    return picture.transpose(Image.Transpose.ROTATE_90) if piece["rotated"] else picture


def with_bleed(picture, pixels, mode):
    return Image.fromarray(np.pad(picture, ((pixels, pixels), (pixels, pixels), (0, 0)), mode))


def output(*command):
    result = subprocess.run(list(map(str, command)), capture_output=True, check=True)
    assert result.stderr == b""
    return result.stdout


def poppler(pdf, page=1, dpi=DPI):
    return Image.open(io.BytesIO(output("pdftoppm", "-r", dpi, "-f", page, "-l", page, pdf)))


def images_in(pdf):
    """What pdfimages says of each object, by its number."""
    titles, _, *lines = output("pdfimages", "-list", pdf).decode().splitlines()
    rows = [dict(zip(titles.split(), line.split(), strict=False)) for line in lines]
    return list({row["object"]: row for row in rows if row["type"] == "image"}.values())


def on_white(image):
    return Image.alpha_composite(Image.new("RGBA", image.size, "white"), image.convert("RGBA")).convert("RGB")


def assert_alike(first, second, tolerance=TOLERANCE, patch=3):
    """They may differ along edges, but in no square patch of so many pixels a side."""
    assert max(abs(a - b) for a, b in zip(first.size, second.size, strict=True)) <= 1
    first, second = (np.asarray(on_white(image).crop((0, 0, *first.size)), int)[:-1, :-1] for image in (first, second))
    differs = Image.fromarray(np.abs(first - second).max(axis=2) > tolerance).convert("L")
    assert differs.filter(ImageFilter.MinFilter(patch)).getbbox() is None
    assert first.std() > 10


def assert_pdf_is_like_png(folder, **options):
    assert_alike(Image.open(folder / "out.print.png"), poppler(folder / "out.print.pdf"), **options)


def write_pdf(path, pages):
    """Each page is the entries of its dictionary, and its contents."""
    kids = " ".join(f"{3 + 2 * index} 0 R" for index in range(len(pages)))
    objects = ["<</Type/Catalog/Pages 2 0 R>>", f"<</Type/Pages/Count {len(pages)}/Kids[{kids}]>>"]
    for entries, contents in pages:
        objects.append(f"<</Type/Page/Parent 2 0 R/Resources<<>>/Contents {len(objects) + 2} 0 R{entries}>>")
        objects.append(f"<</Length {len(contents)}>>stream\n{contents}\nendstream")
    text, table = "%PDF-1.4\n", "0000000000 65535 f \n"
    for number, body in enumerate(objects, 1):
        table += f"{len(text):010} 00000 n \n"
        text += f"{number} 0 obj\n{body}\nendobj\n"
    size = len(objects) + 1
    path.write_text(f"{text}xref\n0 {size}\n{table}trailer<</Size {size}/Root 1 0 R>>\nstartxref\n{len(text)}\n%%EOF\n")
