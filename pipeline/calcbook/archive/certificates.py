"""A signer's certificate, key and chain from their files, and whether that certificate may sign."""

import re
from collections.abc import Callable
from contextlib import suppress
from datetime import UTC, datetime
from pathlib import Path
from typing import NamedTuple, TypeVar

from asn1crypto import keys, x509  # type: ignore[import-untyped]
from cryptography.exceptions import UnsupportedAlgorithm
from cryptography.hazmat.primitives import serialization
from cryptography.hazmat.primitives.asymmetric.types import PrivateKeyTypes
from cryptography.hazmat.primitives.serialization import Encoding, NoEncryption, PrivateFormat, pkcs12
from cryptography.x509 import Certificate, load_der_x509_certificate, load_pem_x509_certificates

from calcbook.errors import CalcbookError

T = TypeVar("T")
_PEM_KEY = re.compile(rb"-----BEGIN [A-Z ]*PRIVATE KEY-----")
_SIGNING_USES = {"digital_signature", "non_repudiation"}
_SERVERS_USES = {"server_auth", "time_stamping", "ocsp_signing"}


class PasswordError(CalcbookError):
    """A key that did not open."""


class Identity(NamedTuple):
    certificate: x509.Certificate
    key: keys.PrivateKeyInfo
    chain: list[x509.Certificate]


def load_identity(certificate: Path, key: Path | None, password: str | None) -> Identity:
    """The signer's certificate is the one that the key belongs to, wherever it is in the chain."""
    data = certificate.read_bytes()
    found = _certificates(data)
    if key or (found and _PEM_KEY.search(data)):
        if not found:
            raise CalcbookError(f"{certificate} is not a certificate in PEM or DER form. A .p12 needs no --key.")
        private_key = _private_key(key or certificate, password)
    elif found:
        raise CalcbookError(f"{certificate} needs its private key: give --key, or use a .p12 or .pfx file.")
    elif b"-----BEGIN" in data:
        raise CalcbookError(f"{certificate} holds no certificate that can be read.")
    else:
        held, own, others = _unlocked(certificate, password, lambda word: pkcs12.load_key_and_certificates(data, word))
        if held is None:
            raise CalcbookError(f"{certificate} has no private key. Export it again with the key included.")
        private_key, found = held, [*filter(None, [own]), *others]
    chain = [x509.Certificate.load(each.public_bytes(Encoding.DER)) for each in found]
    matching = [each for each, read in zip(chain, found, strict=True) if read.public_key() == private_key.public_key()]
    if not matching:
        raise CalcbookError(f"{certificate} cannot sign: the key in {key or 'it'} is not this certificate's.")
    now = datetime.now(UTC)
    signer = min(matching, key=lambda each: bool(unfitness(each, now)))  # a renewed certificate may keep its key
    if fault := unfitness(signer, now):
        raise CalcbookError(f"{certificate} cannot sign: it {fault}. Use a current certificate for signing documents.")
    plain = private_key.private_bytes(Encoding.DER, PrivateFormat.PKCS8, NoEncryption())
    return Identity(signer, keys.PrivateKeyInfo.load(plain), chain)


def unfitness(certificate: x509.Certificate, when: datetime | None) -> str:
    """Why it may not sign a document at that time, in words that follow "it"; or nothing."""
    start, end = certificate.not_valid_before, certificate.not_valid_after
    if when and not start <= when <= end:
        return f"is valid only from {start:%Y-%m-%d} to {end:%Y-%m-%d}"
    uses, purposes = certificate.key_usage_value, certificate.extended_key_usage_value
    if uses is not None and _SIGNING_USES.isdisjoint(uses.native):
        return "has a key usage that allows neither digital signature nor non-repudiation"
    named = set(purposes.native) - {"client_auth"} if purposes is not None else set()
    return "is a server's, by its extended key usage" if named and named <= _SERVERS_USES else ""


def _certificates(data: bytes) -> list[Certificate]:
    try:
        return load_pem_x509_certificates(data) if b"-----BEGIN" in data else [load_der_x509_certificate(data)]
    except ValueError:
        return []


def _private_key(path: Path, password: str | None) -> PrivateKeyTypes:
    data = path.read_bytes()
    if _PEM_KEY.search(data):
        return _unlocked(path, password, lambda word: serialization.load_pem_private_key(data, word))
    if b"-----BEGIN" in data or _certificates(data):
        raise CalcbookError(f"{path} holds no private key.")
    return _unlocked(path, password, lambda word: serialization.load_der_private_key(data, word))


def _unlocked(path: Path, password: str | None, load: Callable[[bytes | None], T]) -> T:
    """A file that needs no password opens even if one is given."""
    for word in (password.encode(), None) if password else (None,):
        with suppress(TypeError, ValueError, UnsupportedAlgorithm):
            return load(word)
    raise PasswordError(f"{path} did not open: the password is wrong, or it is not a signing key.")
