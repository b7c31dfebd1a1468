"""An SVG prints as Chromium shows it, or is refused by name."""

import base64
import io

import pytest
from artwork import refusal, svg
from PIL import Image
from prints import assert_alike, blocks, poppler, swapped_profile
from support import run

SIZE = 'width="2in" height="1in" viewBox="0 0 200 100"'
DPI = 192


def box(attributes="", style=""):
    return f'<rect x="20" y="10" width="80" height="40" {attributes} style="{style}"/>'


def text(attributes, words="Hi there"):
    return f'<text x="10" y="60" font-size="30" {attributes}>{words}</text>'


def embedded(image, kind, **options):
    data = io.BytesIO()
    image.save(data, kind, quality=100, subsampling=0, **options)
    address = f"data:image/{kind};base64,{base64.b64encode(data.getvalue()).decode()}"
    return f'<image width="200" height="100" xlink:href="{address}"/>'


def turned():
    exif = Image.Exif()
    exif[0x0112] = 6
    return exif


ARROW = '<marker id="m" orient="auto" overflow="visible"><path d="M-3,-2 L3,0 L-3,2z" fill="teal"/></marker>'
THIN = 'fill="none" stroke="red" stroke-width="6" vector-effect="non-scaling-stroke"'
PRINTED = {
    "wide gamut": box('fill="#f00"', "fill:#f00;fill:color(display-p3 .9 .2 .1);fill-opacity:1"),
    "wide gamut stroke": box('fill="none" stroke-width="15"', "stroke:color(display-p3 0 .5 1)"),
    "light-dark": box("", "fill: light-dark(rgb(18, 132, 252), rgb(29, 41, 59)); stroke: red; stroke-width: 9"),
    "oklch": box('fill="oklch(70% 0.15 150)" stroke="lab(50 40 -60)" stroke-width="9"'),
    "slash": box('fill="rgb(255 0 0 / 50%)" stroke="hwb(200deg 10% 10%)" stroke-width="9"'),
    "current colour": box('color="hsl(120 80% 30%)" fill="currentcolor"'),
    "gradient": '<linearGradient id="a &amp; b"/><linearGradient id="g"><stop stop-color="rgb(255 0 0 / 70%)"/>'
    '<stop offset="1" style="stop-color:rgb(0 0 255)"/></linearGradient>' + box('id="&lt;1&gt;" fill="url(#g)"'),
    "nonsense": box('fill="blue"', "fill:undefined"),
    "shadow": box('fill="gold"', "filter:drop-shadow(30px 15px 0 rgb(0 90 200 / 80%))"),
    "variables": "<style>:root{--leaf:#0a0;--ink:var(--leaf)} g{--ink:blue}</style>"
    + box('stroke="var(--no, red)" stroke-width="9"', "fill:var(--ink)")
    + f'<g transform="translate(90 40)">{box("", "fill:var(--ink)")}</g>',
    "cascade": "<style>#a{fill:red} .b{fill:green!important} @media (prefers-color-scheme:dark){#a{opacity:0}}"
    "@media screen{rect{stroke:blue;stroke-width:.5rem}}</style>" + box('id="a" class="b"', "fill:black"),
    "geometry": '<circle style="cx:50px;cy:50px;r:40px"/><path style="d:path(\'M100 0h90v90z\')" fill="red"/>',
    "translation": box('transform="scale(2)"', "transform:translate(.5in,40px)"),
    "turn": box("", "transform:translateX(40px) rotate(.1turn) scaleY(.8) skew(10deg,5deg);transform-origin:center"),
    "own box": box('fill="red"', "transform:rotate(70deg);transform-box:fill-box;transform-origin:50% 50%"),
    "non-scaling": f'<g transform="scale(8)"><path d="M2 2h9v8h-9z" {THIN} stroke-dasharray="20 10"/></g>',
    "thin clone": f'<defs><circle id="c" cx="9" cy="6" r="4" {THIN}/></defs><use href="#c" transform="scale(8)"/>',
    "arrowhead": f'{ARROW}<path d="M90,96 C90,40 90,40 90,40" stroke="teal" stroke-width="9" marker-end="url(#m)"/>',
    "inner svg": f'<svg transform="translate(40 20)" width="150" height="80">{box()}</svg>',
    "share of a path": '<circle cx="90" cy="50" r="35" pathLength="4" stroke-dasharray="3 1" fill="none" '
    'stroke="red" stroke-width="20"/>',
    "inks in a JPEG": embedded(blocks().convert("CMYK"), "jpeg"),
    "turned JPEG": embedded(blocks(), "jpeg", exif=turned()),
    "profile in a PNG": embedded(blocks(), "png", icc_profile=swapped_profile()),
    "font": text("style=\"font:bold 30px 'dejavu sans'\""),
    "fault in a hidden layer": box() + f'<g style="display:none">{box("", "clip-path:circle(9px)")}</g>',
}
REFUSED = {
    "color-mix(in srgb": box('fill="red"', "fill:color-mix(in srgb, red, blue)"),
    "translate(50%": box("", "transform:translate(50%, 0)"),
    "rotate: 9deg": box("", "rotate:9deg"),
    "circle(": box("", "clip-path:circle(20px)"),
    "calc(": box('stroke-width="calc(1px + 2px)"'),
    "other.svg": box('fill="url(other.svg#g)"'),
    "nth-child": "<style>rect:nth-child(2){fill:red}</style>" + box(),
    "min-width": "<style>@media (min-width: 9px){rect{fill:red}}</style>" + box(),
    "links to": "<style>@import 'more.css';</style>" + box(),
    "var(--page)": box('fill="var(--page)"'),
    "var(--a, red)": f'<defs><g id="a">{box("", "fill:var(--a, red)")}</g></defs><use href="#a" style="--a:blue"/>',
    "non-scaling stroke": box(f'{THIN} transform="scale(2 1)"'),
    "shadow or blur": box("", "filter:drop-shadow(0 40px red)"),
    "an animation": '<circle r="0"><animate attributeName="r" to="9" dur="1s" fill="freeze"/></circle>',
    "a mesh gradient": '<meshgradient id="m"/>' + box('fill="url(#m)"'),
    "HTML": '<foreignObject width="9" height="9"><div xmlns="http://www.w3.org/1999/xhtml"/></foreignObject>',
    "flowed text": "<flowRoot><flowPara>Hi</flowPara></flowRoot>",
    '"No Such Face", which is not installed': text('font-family="No Such Face, sans-serif"'),
    "bold style": text('font-family="Lohit Devanagari" font-weight="bold"'),
    "no installed font has the letter": text("", "a&#x10FFFD;"),
    "runs over the edge": text('font-family="sans-serif"', "Far too long for this picture"),
    "uppercase": text('style="text-transform:uppercase"'),
}


@pytest.mark.parametrize("name", PRINTED)
def test_both_prints_are_what_the_browser_shows(browser, tmp_path, name):
    drawing = svg(tmp_path / "a.svg", SIZE, PRINTED[name])
    run("pack", drawing, "--width", "2in", "--print-dpi", DPI, "-o", "a.print.png", "-o", "a.print.pdf", cwd=tmp_path)
    with browser.new_context(viewport={"width": 192, "height": 96}, device_scale_factor=DPI / 96) as context:
        page = context.new_page()
        page.goto(drawing.as_uri())
        seen = Image.open(io.BytesIO(page.screenshot()))
    assert_alike(seen, Image.open(tmp_path / "a.print.png"))
    assert_alike(seen, poppler(tmp_path / "a.print.pdf", dpi=DPI), patch=5)


def test_what_would_print_otherwise_is_refused_with_its_cause(tmp_path):
    for number, body in enumerate(REFUSED.values()):
        svg(tmp_path / f"{number}.svg", SIZE, body)
    told = dict(line.strip().split(".svg: ", 1) for line in refusal(tmp_path).splitlines()[1:])
    assert [cause for number, cause in enumerate(REFUSED) if cause not in told.get(str(number), "")] == []
