"""Whom a verifier trusts: a ship's authorities, and what they have revoked."""

import re
from dataclasses import dataclass
from datetime import datetime

from cryptography import x509
from cryptography.hazmat.primitives.serialization import Encoding

from loadcomp.errors import InputError

_REVOCATION_LIST = re.compile(rb"-----BEGIN X509 CRL-----.*?-----END X509 CRL-----", re.DOTALL)


@dataclass(frozen=True)
class Trust:
    authorities: tuple[x509.Certificate, ...] = ()
    revocations: tuple[x509.CertificateRevocationList, ...] = ()

    @classmethod
    def read(cls, data: bytes) -> "Trust":
        """From PEM, or from one certificate as DER. Raises InputError."""
        try:
            if data.startswith(b"\x30\x82"):
                return cls((x509.load_der_x509_certificate(data),))
            lists = map(x509.load_pem_x509_crl, _REVOCATION_LIST.findall(data))
            return cls(tuple(x509.load_pem_x509_certificates(data)), tuple(lists))
        except ValueError as error:
            raise InputError("is not a certificate; `loadcomp ca export` writes one") from error

    def as_pem(self) -> bytes:
        certificates = (authority.public_bytes(Encoding.PEM) for authority in self.authorities)
        return b"".join(
            (*certificates, *(revoked.public_bytes(Encoding.PEM) for revoked in self.revocations))
        )

    def revoked_from(self, certificate: x509.Certificate) -> datetime | None:
        """What it signed from then on is not to be trusted."""
        lists = (revoked for revoked in self.revocations if revoked.issuer == certificate.issuer)
        entries = (
            revoked.get_revoked_certificate_by_serial_number(certificate.serial_number) for revoked in lists
        )
        return min((entry.revocation_date_utc for entry in entries if entry), default=None)
