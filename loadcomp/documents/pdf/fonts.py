"""The printout's typeface, and text made safe for it."""

from functools import cache
from importlib.resources import files
from io import BytesIO
from xml.sax.saxutils import escape

from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont

REGULAR, BOLD = "Roboto-Regular", "Roboto-Bold"


@cache
def load_fonts() -> frozenset[int]:
    """Register the fonts, and give the letters that both have."""
    folder = files("font_roboto") / "files"
    fonts = [TTFont(name, BytesIO((folder / f"{name}.ttf").read_bytes())) for name in (REGULAR, BOLD)]
    for font in fonts:
        pdfmetrics.registerFont(font)
    return frozenset(fonts[0].face.charToGlyph) & frozenset(fonts[1].face.charToGlyph)


def printable(text: str) -> str:
    """A letter that the font lacks is printed as its code, never as a blank or a box."""
    letters = load_fonts()
    return text if text.isascii() else "".join(c if ord(c) in letters else f"[U+{ord(c):04X}]" for c in text)


def markup(text: str) -> str:
    """For a Paragraph, which would read < and & as markup."""
    return escape(printable(text))


def width_pt(text: str, font: str, size_pt: float) -> float:
    return pdfmetrics.stringWidth(printable(text), font, size_pt)


def shortened(text: str, font: str, size_pt: float, room_pt: float) -> str:
    """For one line that cannot wrap."""
    if width_pt(text, font, size_pt) <= room_pt:
        return printable(text)
    while width_pt(text + "…", font, size_pt) > room_pt:
        text = text[:-1]
    return printable(text + "…")
