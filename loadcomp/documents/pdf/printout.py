"""The printout of a condition, laid out like a condition in a stability booklet."""

from collections.abc import Iterator
from io import BytesIO
from threading import Lock

from reportlab.lib.colors import black, white
from reportlab.lib.pagesizes import A4
from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import BaseDocTemplate, Flowable, Frame, PageBreak, PageTemplate, Spacer, Table

from loadcomp.documents.drawing import WIDTH_PT
from loadcomp.documents.occasion import Occasion
from loadcomp.documents.pdf import margins
from loadcomp.documents.pdf.flowables import BODY, STRONG, TITLE, blocks_of, text
from loadcomp.documents.pdf.fonts import REGULAR, load_fonts
from loadcomp.documents.report import Report

# reportlab keeps its fonts' state in one place for the whole process.
_ONE_AT_A_TIME = Lock()
_LEAD = ParagraphStyle("lead", BODY, fontSize=9.5, leading=12.5)


def printout(report: Report, occasion: Occasion) -> bytes:
    """Watermarked unless the occasion has a signatory, in which case the caller must go on to sign it."""
    with _ONE_AT_A_TIME:
        load_fonts()
        buffer = BytesIO()
        _Document(buffer, report, occasion).print(list(_story(report, occasion)))
        return buffer.getvalue()


class _Document(BaseDocTemplate):
    def __init__(self, buffer: BytesIO, report: Report, occasion: Occasion) -> None:
        subject = report.result.subject
        super().__init__(
            buffer,
            pagesize=A4,
            title=f"{subject.ship}: {subject.condition}",
            author=occasion.signatory.name if occasion.signatory else "",
            subject="Loading condition",
            creator=f"loadcomp {subject.program_version}",
            initialFontName=REGULAR,
            pageTemplates=[
                PageTemplate(
                    "first", [_frame(margins.SIGNATURE_BOX_PT[3] + 6)], autoNextPageTemplate="later"
                ),
                PageTemplate("later", [_frame(margins.BOTTOM_PT)]),
            ],
        )
        self._report, self._occasion = report, occasion

    def print(self, story: list[Flowable]) -> None:
        report, occasion = self._report, self._occasion

        class CountingCanvas(Canvas):
            def save(self) -> None:
                # Each page has called for a form that is drawn only now, when the pages can be counted.
                pages = self.getPageNumber() - 1
                for page in range(1, pages + 1):
                    self.beginForm(f"margins{page}")
                    margins.draw_head_and_foot(self, report, occasion, page, pages)
                    self.endForm()
                super().save()

        self.build(story, canvasmaker=CountingCanvas)

    def beforePage(self) -> None:  # noqa: N802
        if self._occasion.signatory is None:
            margins.draw_watermark(self.canv)
        if self.canv.getPageNumber() == 1:
            margins.draw_signature_box(self.canv, self._occasion)
        self.canv.doForm(f"margins{self.canv.getPageNumber()}")


def _frame(bottom_pt: float) -> Frame:
    return Frame(margins.LEFT_PT, bottom_pt, WIDTH_PT, margins.TOP_PT - bottom_pt, 0, 0, 0, 0)


def _story(report: Report, occasion: Occasion) -> Iterator[Flowable]:
    subject = report.result.subject
    yield text(f"{subject.ship}: {subject.condition}", TITLE)
    yield text("  ·  ".join(_particulars(report, occasion)), _LEAD)
    yield Spacer(0, 7)
    yield _verdict(report)
    if occasion.signatory and occasion.signatory.reason:
        yield Spacer(0, 5)
        yield text(f"Reason given on signing: {occasion.signatory.reason}", STRONG)
    yield from blocks_of(report.summary.blocks)
    for section in report.details:
        yield PageBreak()
        yield text(section.title, TITLE)
        yield from blocks_of(section.blocks)


def _particulars(report: Report, occasion: Occasion) -> Iterator[str]:
    if report.fictional:
        yield "FICTIONAL SHIP, for practice only"
    yield f"IMO {imo}" if (imo := report.result.subject.imo) else "No IMO number"
    yield f"Voyage {occasion.voyage}" if occasion.voyage else "No voyage"
    if occasion.departure_port or occasion.arrival_port:
        yield f"From {occasion.departure_port or '–'} to {occasion.arrival_port or '–'}"
    if occasion.departure_date:
        yield f"Sailing {occasion.departure_date.isoformat()}"


def _verdict(report: Report) -> Table:
    """Anything but a pass is white on black, to be seen across the bridge and on a photocopy."""
    ink, paper = (black, white) if report.result.verdict == "pass" else (white, black)
    word = ParagraphStyle("verdict", TITLE, fontSize=20, leading=24, textColor=ink)
    reason = ParagraphStyle("reason", _LEAD, textColor=ink)
    table = Table(
        [[text(report.verdict, word), [text(report.verdict_reason, reason), text(report.governing, reason)]]],
        [145, WIDTH_PT - 145],
    )
    table.setStyle(
        [
            ("FONT", (0, 0), (-1, -1), REGULAR),
            ("BOX", (0, 0), (-1, -1), 1.5, black),
            ("BACKGROUND", (0, 0), (-1, -1), paper),
            ("VALIGN", (0, 0), (-1, -1), "MIDDLE"),
            ("TOPPADDING", (0, 0), (-1, -1), 6),
            ("BOTTOMPADDING", (0, 0), (-1, -1), 8),
        ]
    )
    return table
