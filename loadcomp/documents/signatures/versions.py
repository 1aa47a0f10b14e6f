"""A signed PDF as it stood after each of its signatures."""

from io import BytesIO

from pyhanko.pdf_utils.reader import PdfFileReader


def signed_versions(pdf: bytes) -> list[bytes]:
    """For a file that has verified."""
    return [pdf[: s.byte_range[2] + s.byte_range[3]] for s in PdfFileReader(BytesIO(pdf)).embedded_signatures]
