"""Checking a printout, as an inspector would."""

from contextlib import closing
from pathlib import Path

from cryptography import x509

from loadcomp.documents.signatures.verification import Verification, verify
from loadcomp.errors import InputError, blaming
from loadcomp.formats.text import decode, read_bytes
from loadcomp.services.authority import trusted_authorities
from loadcomp.services.instance import Instance


def verify_file(pdf_path: Path, authority_path: Path | None, instance_folder: Path) -> Verification:
    """Against the given authority, or else that of the instance here, if there is one."""
    pdf, authorities = read_bytes(pdf_path), []
    if authority_path:
        authorities = _read_certificates(authority_path)
    elif Instance.exists(instance_folder):
        with closing(Instance(instance_folder)) as instance:
            authorities = trusted_authorities(instance)
    with blaming(str(pdf_path)):
        return verify(pdf, authorities)


def _read_certificates(path: Path) -> list[x509.Certificate]:
    data = read_bytes(path)
    try:
        if data.startswith(b"\x30\x82"):
            return [x509.load_der_x509_certificate(data)]
        return x509.load_pem_x509_certificates(decode(data).encode("utf-8"))
    except (ValueError, InputError) as error:
        raise InputError("is not a certificate; `loadcomp ca export` writes one", file=str(path)) from error
