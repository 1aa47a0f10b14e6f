"""Under which authority a printout was signed."""

from io import BytesIO

from pyhanko.pdf_utils.reader import PdfFileReader


def issuer_of_signer(pdf: bytes) -> bytes:
    """The authority's name, as DER."""
    return bytes(PdfFileReader(BytesIO(pdf)).embedded_signatures[0].signer_cert.issuer.dump())
