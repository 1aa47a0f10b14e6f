"""Puts a PAdES signature on a printout."""

from datetime import datetime
from io import BytesIO

from asn1crypto import keys as asn1_keys
from asn1crypto import x509 as asn1_x509
from cryptography import x509
from cryptography.hazmat.primitives.serialization import Encoding, NoEncryption, PrivateFormat
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.sign import fields, signers
from pyhanko.stamp import StaticStampStyle
from pyhanko_certvalidator.registry import SimpleCertificateStore

from loadcomp.documents.occasion import Signatory
from loadcomp.documents.pdf.margins import SIGNATURE_BOX_PT
from loadcomp.documents.signatures.certificates import Identity

_FIELD = "Signature"


def signed(
    pdf: bytes, identity: Identity, authority: x509.Certificate, reason: str, countersignable: bool = False
) -> bytes:
    key = identity.key.private_bytes(Encoding.DER, PrivateFormat.PKCS8, NoEncryption())
    field = f"{_FIELD}{pdf.count(b'/ByteRange') + 1}"
    chain = SimpleCertificateStore()
    chain.register(as_asn1(authority))
    signer = signers.SimpleSigner(
        signing_cert=as_asn1(identity.certificate),
        signing_key=asn1_keys.PrivateKeyInfo.load(key),
        cert_registry=chain,
    )
    pdf_signer = signers.PdfSigner(
        signers.PdfSignatureMetadata(
            field_name=field,
            md_algorithm="sha256",
            subfilter=fields.SigSeedSubFilter.PADES,
            reason=reason or None,
        ),
        signer,
        # The box is already on the page, in a font that has the signer's letters.
        stamp_style=StaticStampStyle(border_width=0, background=None),
        new_field_spec=fields.SigFieldSpec(field, on_page=0, box=SIGNATURE_BOX_PT),
    )
    output = BytesIO()
    pdf_signer.sign_pdf(IncrementalPdfFileWriter(BytesIO(pdf)), output=output)
    return output.getvalue()


def countersigned(
    pdf: bytes, identity: Identity, authority: x509.Certificate, signatory: Signatory, moment: datetime
) -> bytes:
    return signed(pdf, identity, authority, signatory.reason)


def as_asn1(certificate: x509.Certificate) -> asn1_x509.Certificate:
    """pyHanko takes certificates in another library's form."""
    return asn1_x509.Certificate.load(certificate.public_bytes(Encoding.DER))
