"""PDF files as Poppler reads them."""

import html
import re
import subprocess
from typing import NamedTuple

MILLIMETRE = 25.4 / 72


class Word(NamedTuple):
    """With its box in millimetres, from the top left corner of the page."""

    text: str
    left: float
    top: float
    right: float
    bottom: float


def poppler(pdf, *command):
    return subprocess.run(command, input=pdf, capture_output=True, check=True).stdout


def page_texts(pdf):
    text = poppler(pdf, "pdftotext", "-layout", "-", "-").decode()
    return re.sub("[\u202a-\u202e\u2066-\u2069]", "", text).split("\f")[:-1]


def page_words(pdf):
    """The size of each page, and its words."""
    pages = []
    for page in poppler(pdf, "pdftotext", "-bbox", "-", "-").decode().split("<page ")[1:]:
        size = [float(side) * MILLIMETRE for side in re.match(r'width="(\S+)" height="(\S+)"', page).groups()]
        found = re.findall(r'xMin="(\S+)" yMin="(\S+)" xMax="(\S+)" yMax="(\S+)">([^<]*)<', page)
        words = [Word(html.unescape(text), *(float(edge) * MILLIMETRE for edge in box)) for *box, text in found]
        pages.append((size, words))
    return pages
