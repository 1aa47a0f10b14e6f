"""Checks who signed a printout, and that not a byte of it has changed."""

import logging
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
from io import BytesIO

from asn1crypto import cms
from cryptography import x509
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign.validation import EmbeddedPdfSignature, SignatureCoverageLevel, validate_pdf_signature
from pyhanko_certvalidator import ValidationContext

from loadcomp.documents.signatures.certificates import fingerprint
from loadcomp.documents.signatures.signing import as_asn1
from loadcomp.errors import InputError

# Both log a traceback for each fault that we report in words.
for _library in ("pyhanko", "pyhanko_certvalidator"):
    logging.getLogger(_library).addHandler(logging.NullHandler())


@dataclass(frozen=True)
class Signature:
    signer: str
    role: str
    signed_at: datetime | None
    #: The fingerprint of the trusted authority that certified the signer, if one did.
    authority_fingerprint: str | None


@dataclass(frozen=True)
class Verification:
    signatures: tuple[Signature, ...]
    faults: tuple[str, ...]

    @property
    def is_genuine(self) -> bool:
        return bool(self.signatures) and not self.faults


def verify(pdf: bytes, authorities: Sequence[x509.Certificate]) -> Verification:
    if b"%PDF" not in pdf[:1024] and b"%%EOF" not in pdf[-1024:]:
        raise InputError("is not a PDF")
    try:
        embedded = PdfFileReader(BytesIO(pdf)).embedded_signatures
        checked = [_check(pdf, signature, authorities) for signature in embedded]
    except Exception:  # a damaged file can fail anywhere in the parser, and each way means the same
        return Verification((), ("The file is damaged, or has been changed: its signature cannot be read.",))
    if not checked:
        return Verification((), ("The file has no signature.",))
    return Verification(
        tuple(s for s, _ in checked), tuple(fault for _, faults in checked for fault in faults)
    )


def _check(
    pdf: bytes, embedded: EmbeddedPdfSignature, authorities: Sequence[x509.Certificate]
) -> tuple[Signature, list[str]]:
    signed_at = embedded.self_reported_timestamp
    # Judged at the time of signing, so that a printout outlives its signer's certificate.
    context = ValidationContext(
        trust_roots=[as_asn1(a) for a in authorities], moment=signed_at, allow_fetching=False
    )
    status = validate_pdf_signature(embedded, context)
    issuer = embedded.signer_cert.issuer.dump()
    trusted = next((a for a in authorities if status.trusted and a.subject.public_bytes() == issuer), None)

    faults = []
    if not (status.intact and status.valid):
        faults.append("The file has been changed since it was signed.")
    elif status.coverage != SignatureCoverageLevel.ENTIRE_FILE:
        faults.append("Something has been added to the file since it was signed.")
    elif not authorities:
        faults.append("The signer was not checked: give the ship's authority certificate with --ca.")
    elif not (trusted and status.bottom_line):
        faults.append("The signer was not certified by this authority at the time of signing.")
    elif not _envelope_is_untouched(pdf, embedded, trusted):
        faults.append("The signature's envelope has been changed since it was made.")
    subject = embedded.signer_cert.subject.native
    name, role = str(subject.get("common_name", "an unnamed signer")), str(subject.get("title", ""))
    return Signature(name, role, signed_at, fingerprint(trusted) if trusted else None), faults


def _envelope_is_untouched(pdf: bytes, embedded: EmbeddedPdfSignature, authority: x509.Certificate) -> bool:
    """A signature cannot cover the gap that holds it, so the unsigned bytes in that gap are checked here."""
    _, start, end, _ = embedded.byte_range
    envelope = cms.ContentInfo.load(bytes(embedded.pkcs7_content))
    content, signer = envelope["content"], envelope["content"]["signer_infos"][0]
    digests = [algorithm.native for algorithm in (*content["digest_algorithms"], signer["digest_algorithm"])]
    certificates = {certificate.dump() for certificate in content["certificates"]}
    return (
        digests == [{"algorithm": "sha256", "parameters": None}] * 2
        and content["version"].native == signer["version"].native == "v1"
        and certificates == {embedded.signer_cert.dump(), as_asn1(authority).dump()}
        and pdf[start:end]
        == f"<{envelope.dump(force=True).hex().upper():0<{end - start - 2}}>".encode("ascii")
    )
