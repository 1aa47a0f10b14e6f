"""The printout's typeface, which can set any text: as typed where a font allows, and else by its codes."""

from collections.abc import Iterator
from functools import cache
from importlib.resources import files
from io import BytesIO
from itertools import groupby
from threading import Lock
from typing import Any
from weakref import WeakSet
from xml.sax.saxutils import escape

from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.pdfgen.canvas import Canvas

from loadcomp.documents.pdf.fallback import fallback_for, has_letter, stands_alone

REGULAR, BOLD = "Roboto-Regular", "Roboto-Bold"
CODES_NOTE = "Letters that cannot be printed here are shown by their Unicode numbers, in the order typed."

#: reportlab keeps its fonts' state in one place for the whole process. Hold this while drawing.
ONE_AT_A_TIME = Lock()
_DOCUMENTS_WITH_CODES: WeakSet[Any] = WeakSet()


class _Typeface(TTFont):
    """Roboto, borrowing run by run from other fonts.

    reportlab measures and draws all text through these three methods, so no paragraph, cell or label can
    miss the fallback. It already changes font between a font's subsets, and a borrowed one passes as such.
    """

    def __init__(self, name: str) -> None:
        super().__init__(name, BytesIO((files("font_roboto") / "files" / f"{name}.ttf").read_bytes()))

    def stringWidth(self, text: Any, size: float, encoding: str = "utf8") -> float:  # noqa: N802
        if text.isascii():
            return super().stringWidth(text, size, encoding)
        return sum(TTFont.stringWidth(font or self, run, size) for font, run in self._runs(text))

    def splitString(self, text: Any, doc: Any, encoding: str = "utf-8") -> list[Any]:  # noqa: N802
        pieces: list[Any] = []
        for font, run in self._runs(text):
            if font is None:
                _DOCUMENTS_WITH_CODES.add(doc)
            if font is None or font is self:
                pieces += super().splitString(run, doc)
            else:
                pieces += [((font, subset), glyphs) for subset, glyphs in font.splitString(run, doc)]
        return pieces

    def getSubsetInternalName(self, subset: Any, doc: Any) -> str:  # noqa: N802
        font, number = subset if isinstance(subset, tuple) else (self, subset)
        return str(TTFont.getSubsetInternalName(font, number, doc))

    def _runs(self, text: str) -> Iterator[tuple[TTFont | None, str]]:
        """Letters that no font can set come as their codes, never as a blank or a box."""
        if text.isascii() and text.isprintable():
            yield self, text
            return
        for font, letters in groupby(text, self._font_of):
            yield font, "".join(letter if font else f"[U+{ord(letter):04X}]" for letter in letters)

    def _font_of(self, letter: str) -> TTFont | None:
        if not stands_alone(letter):
            return None
        return self if has_letter(self, letter) else fallback_for(letter)


@cache
def load_fonts() -> None:
    for name in (REGULAR, BOLD):
        pdfmetrics.registerFont(_Typeface(name))


def has_codes(canvas: Canvas) -> bool:
    """Whether any letter so far has been drawn as its code, which CODES_NOTE must then explain."""
    return canvas._doc in _DOCUMENTS_WITH_CODES  # type: ignore[attr-defined]


def markup(text: str) -> str:
    """For a Paragraph, which would read < and & as markup."""
    load_fonts()
    return escape(text)


def width_pt(text: str, font: str, size_pt: float) -> float:
    load_fonts()
    return pdfmetrics.stringWidth(text, font, size_pt)


def shortened(text: str, font: str, size_pt: float, room_pt: float) -> str:
    """For one line that cannot wrap."""
    if width_pt(text, font, size_pt) <= room_pt:
        return text
    while width_pt(text + "…", font, size_pt) > room_pt:
        text = text[:-1]
    return text + "…"
