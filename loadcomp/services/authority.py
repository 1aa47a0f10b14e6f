"""The instance's certificate authority, which vouches for its users' signatures."""

from cryptography import x509
from cryptography.hazmat.primitives import serialization
from sqlalchemy import select
from sqlalchemy.orm import Session

from loadcomp.documents.signatures import certificates
from loadcomp.documents.signatures.certificates import Identity, PrivateKey
from loadcomp.documents.signatures.trust import Trust
from loadcomp.errors import StorageError
from loadcomp.services.instance import Instance, now
from loadcomp.store.tables import Authority, User


def export_authority(instance: Instance) -> tuple[bytes, str]:
    """The certificate that an inspector needs, as PEM, and its fingerprint."""
    with instance.database.writing() as session:
        authority = _current(instance, session)
        return authority.certificate_pem.encode("ascii"), authority.fingerprint


def own_trust(instance: Instance) -> Trust:
    with instance.database.reading() as session:
        return Trust(tuple(certificate_of(authority) for authority in session.scalars(select(Authority))))


def certify(instance: Instance, session: Session, user: User, key: PrivateKey) -> None:
    """Give the user a certificate that holds from now."""
    authority = _current(instance, session)
    try:
        authority_key = serialization.load_pem_private_key(
            instance.keys.read(_key_file(authority)), password=None
        )
    except ValueError:
        authority_key = None
    if not isinstance(authority_key, PrivateKey):
        raise StorageError(
            f"the key {_key_file(authority)} is damaged; put it back from a copy of the data folder"
        )
    issuer = Identity(authority_key, certificate_of(authority))
    user.certificate_pem = _pem(certificates.certify(issuer, key, user.name, user.role, now()))
    user.authority = authority


def certificate_of(holder: Authority | User) -> x509.Certificate:
    return x509.load_pem_x509_certificate(holder.certificate_pem.encode("ascii"))


def _current(instance: Instance, session: Session) -> Authority:
    if authority := session.scalar(select(Authority).order_by(Authority.id.desc()).limit(1)):
        return authority
    identity = certificates.new_authority(now())
    authority = Authority(
        fingerprint=certificates.fingerprint(identity.certificate), certificate_pem=_pem(identity.certificate)
    )
    key_pem = identity.key.private_bytes(
        serialization.Encoding.PEM, serialization.PrivateFormat.PKCS8, serialization.NoEncryption()
    )
    instance.keys.write(_key_file(authority), key_pem)
    session.add(authority)
    return authority


def _key_file(authority: Authority) -> str:
    return f"authority-{authority.fingerprint[:16]}.pem"


def _pem(certificate: x509.Certificate) -> str:
    return certificate.public_bytes(serialization.Encoding.PEM).decode("ascii")
