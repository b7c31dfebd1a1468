"""A PDF prints as a viewer prints it, or is refused by name."""

import io
import struct

import pytest
from artwork import pack, pdf, refusal, stream
from PIL import Image, ImageCms
from prints import assert_alike, output, poppler
from support import run

RED, BLUE = "1 0 0 rg 20 20 200 90 re f", "0 0 1 rg 100 10 150 60 re f"
FORM = "/Subtype/Form/BBox[0 0 288 144]"
HELVETICA = "/Font<</F<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>>>"
INLINE_IMAGE = "q 40 0 0 40 240 90 cm BI/W 2/H 1/BPC 8/CS/G/F/AHx ID 0080> EI Q"
LAYER, NO_PRINT = "<</Type/OCG/Name(a)>>", "<</Type/OCG/Name(b)/Usage<</Print<</PrintState/OFF>>>>>>"


def layered(drawing, default="/OFF[5 0 R]", layer=LAYER, member="5 0 R", form=(BLUE, "")):
    """Object 5 is the layer, and 6 a form."""
    return {
        "drawing": f"{RED} {drawing}",
        "catalog": f"/OCProperties<</OCGs[5 0 R]/D<<{default}>>>>",
        "resources": f"/Properties<</L {member}>>/XObject<</X 6 0 R>>{HELVETICA}",
        "more": [layer, stream(form[0], FORM + form[1])],
    }


def in_layer(drawing):
    return f"/OC/L BDC {drawing} EMC"


def annotated(annotation):
    return {
        "page": f"/Rotate 90/Annots[<</Type/Annot/Rect[150 30 270 130]{annotation}>>]",
        "drawing": f"{RED} 2 0 0 2 0 0 cm",
    } | {"more": [stream("0 .6 0 rg 0 0 m 9 0 l 0 5 l f", "/Subtype/Form/BBox[0 0 9 5]/Matrix[0 1 -1 0 3 0]")]}


PRINTED = {
    "hidden": layered(in_layer(BLUE)),
    "shown": layered(in_layer(BLUE), default=""),
    "off from the start": layered(in_layer(BLUE), default="/BaseState/OFF"),
    "not for printing": layered(in_layer(BLUE), "/AS[<</Event/Print/Category[/Print]/OCGs[5 0 R]>>]", NO_PRINT),
    "hidden form": layered("/X Do", form=(BLUE, "/OC 5 0 R")),
    "within a form": layered("/X Do", form=(in_layer(BLUE), "/Resources<</Properties<</L 5 0 R>>>>")),
    "shown while another is off": layered(in_layer(BLUE), member="<</Type/OCMD/P/AllOff/OCGs[5 0 R]>>"),
    "its colour stays": layered(f"{in_layer(f'{BLUE} {INLINE_IMAGE}')} 0 0 50 50 re f"),
    "an image beside it": layered(f"{INLINE_IMAGE} {in_layer(BLUE)}"),
    "hidden text": layered(f"0 g BT/F 130 Tf 20 20 Td {in_layer('(H) Tj')} (I) Tj ET"),
    "stamp": annotated("/Subtype/Stamp/F 4/AP<</N 5 0 R>>"),
    "ticked box": annotated("/Subtype/Widget/F 4/AS/Yes/AP<</N<</Yes 5 0 R>>>>"),
    "note for the screen": annotated("/Subtype/Stamp/AP<</N 5 0 R>>"),
}


def prints(folder, source):
    """The print as pixels, and the other print by Poppler."""
    flags = "--width auto --unit in --print-dpi 100 -o a.print.png -o a.print.pdf"
    run("pack", source, *flags.split(), cwd=folder)
    return Image.open(folder / "a.print.png"), poppler(folder / "a.print.pdf")


@pytest.mark.parametrize("name", PRINTED)
def test_layers_and_annotations_print_as_from_a_viewer(tmp_path, name):
    parts = dict(PRINTED[name])
    source = pdf(tmp_path / "a.pdf", parts.pop("page", ""), **parts)
    if name == "not for printing":
        pdf(tmp_path / "for a printer.pdf", "", drawing=RED)
    else:
        output("pdftocairo", "-pdf", source, tmp_path / "for a printer.pdf")
    for sheet in prints(tmp_path, source):
        assert_alike(poppler(tmp_path / "for a printer.pdf"), sheet, patch=5)


def test_what_a_viewer_would_make_up_is_refused(tmp_path):
    pdf(tmp_path / "note.pdf", "/Annots[<</Subtype/Square/F 4/Rect[0 0 9 9]/IC[0 0 1]>>]")
    pdf(tmp_path / "link.pdf", "/Annots[<</Subtype/Link/F 4/Rect[0 0 9 9]>>]")
    text = "BT/F 9 Tf[(saved without P)7(DF Content)]TJ ET"
    pdf(tmp_path / "font.pdf", "", drawing="BT/F 9 Tf(Hi)Tj ET", resources=HELVETICA.replace("Helvetica", "BebasNeue"))
    pdf(tmp_path / "bare.ai", "", drawing=text, resources=HELVETICA)
    pdf(tmp_path / "lost.pdf", "", drawing="/X Do")
    told = dict(line.strip().split(": ", 1) for line in refusal(tmp_path).splitlines()[1:])
    causes = {"note.pdf": '"Square"', "font.pdf": '"BebasNeue"', "bare.ai": "PDF Compatible", "lost.pdf": "missing"}
    assert told.keys() == causes.keys()
    assert [name for name, cause in causes.items() if cause not in told[name]] == []


def test_an_illustrator_file_is_a_pdf(tmp_path):
    pdf(tmp_path / "badge.ai", "")
    assert pack(tmp_path) == ({"badge.ai": (4, 2)}, "")


def inked(path, ink, drawing):
    tint = "<</FunctionType 2/Domain[0 1]/N 1/C0[0 0 0 0]/C1[.25 0 0 0]>>"
    resources = f"/ColorSpace<</S[/Separation/{ink}/DeviceCMYK {tint}]>>/ExtGState<</O<</OP true/op true/OPM 1>>>>"
    return pdf(path, "", drawing=f"{RED} {drawing} 50 30 90 50 re f", resources=resources)


@pytest.mark.parametrize(
    ("ink", "drawing", "cause"),
    [
        ("RDG_WHITE", "/O gs/S cs 1 scn", '"RDG_WHITE"'),
        ("CutContour", "/S CS 1 SCN 0 0 9 9 re S", '"CutContour"'),
        ("Gold", "/O gs/S cs 1 scn", 'overprints with the ink "Gold"'),
        ("Gold", "/O gs 1 0 0 0 k", "overprints with a colour"),
        ("Gold", "/S cs 1 scn", None),
        ("White", "/O gs 0 0 0 1 k", None),
    ],
)
def test_inks_that_pixels_cannot_hold_stay_in_the_pdf(tmp_path, ink, drawing, cause):
    source = inked(tmp_path / "a.pdf", ink, drawing)
    if cause is None:
        assert_alike(*prints(tmp_path, source), tolerance=40)
        return
    assert cause in refusal(source, "-o", "a.print.png", "-o", "a.json", cwd=tmp_path)
    assert not (tmp_path / "a.json").exists(), "it is refused before the search"
    pack(source, "-o", "a.print.pdf", "-o", "a.json", cwd=tmp_path)
    assert f"/Separation /{ink}".encode() in (tmp_path / "a.print.pdf").read_bytes()
    assert cause in run("render", "a.json", "-o", "a.print.png", cwd=tmp_path, status=2).stderr


def press_profile(shift):
    """A profile in which cyan alone is red or green, by the shift along a*."""
    ramp = bytes(range(256))
    corners = b"".join(bytes([140, 128 + shift, 150] if index else [255, 128, 128]) for index in range(16))
    identity = struct.pack(">9i", *(65536 * (index % 4 == 0) for index in range(9)))
    table = b"mft1" + bytes([0, 0, 0, 0, 4, 3, 2, 0]) + identity + ramp * 4 + corners + ramp * 3
    head = struct.pack(
        ">I4x4s4s4s4s12x4s28x3i", 144 + len(table), b"\2\x10", b"prtr", b"CMYK", b"Lab ", b"acsp", 63190, 65536, 54061
    )
    return head.ljust(128, b"\0") + struct.pack(">I4sII", 1, b"A2B0", 144, len(table)) + table


def test_an_output_intent_gives_its_colours_in_both_prints(tmp_path):
    (tmp_path / "art").mkdir()
    profiles = {"a.pdf": press_profile(50), "b.pdf": press_profile(-30)}
    for name, profile in profiles.items():
        intent = "/OutputIntents[<</S/GTS_PDFX/OutputConditionIdentifier(Press)/DestOutputProfile 5 0 R>>]"
        more = [stream(f"{profile.hex()}>", "/N 4/Filter/ASCIIHexDecode")]
        pdf(tmp_path / "art" / name, "", drawing="1 0 0 0 k 0 0 288 144 re f", catalog=intent, more=more)
    flags = "--width 8in --order input --print-dpi 100 -o a.print.png -o a.print.pdf"
    run("pack", "art", *flags.split(), cwd=tmp_path)
    cyan, srgb = Image.new("CMYK", (1, 1), (255, 0, 0, 0)), ImageCms.createProfile("sRGB")
    first, second = (
        ImageCms.profileToProfile(
            cyan, io.BytesIO(profile), srgb, ImageCms.Intent.RELATIVE_COLORIMETRIC, "RGB"
        ).getpixel((0, 0))
        for profile in profiles.values()
    )
    sheet = Image.open(tmp_path / "a.print.png").convert("RGB")
    assert [*sheet.getpixel((200, 100)), *sheet.getpixel((600, 100))] == pytest.approx([*first, *second], abs=8)
    written = (tmp_path / "a.print.pdf").read_bytes()
    assert (written.count(b"/OutputConditionIdentifier (Press)"), written.count(b"/ICCBased")) == (1, 1)
