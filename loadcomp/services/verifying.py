"""Checking a printout, as an inspector would."""

from contextlib import closing, suppress
from pathlib import Path

from loadcomp.documents.signatures.trust import Trust
from loadcomp.documents.signatures.verification import Verification, verify
from loadcomp.errors import InputError, blaming
from loadcomp.formats.text import decode, read_bytes
from loadcomp.services.authority import own_trust
from loadcomp.services.instance import Instance


def verify_file(pdf_path: Path, authority_path: Path | None, instance_folder: Path) -> Verification:
    """Against the given authority, or else that of the instance here, if there is one."""
    pdf, trust = read_bytes(pdf_path), Trust()
    if authority_path:
        with blaming(str(authority_path)):
            trust = trust_in(read_bytes(authority_path))
    elif Instance.exists(instance_folder):
        with closing(Instance(instance_folder)) as instance:
            trust = own_trust(instance)
    with blaming(str(pdf_path)):
        return verify(pdf, trust)


def trust_in(data: bytes) -> Trust:
    """From a file that `ca export` wrote, however it was saved on its way."""
    with suppress(InputError):
        data = data if data.startswith(b"\x30\x82") else decode(data).encode("utf-8")
    return Trust.read(data)
