"""PAdES signatures with the engineer's own certificate. Nothing here uses the network."""

import io
import logging
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from datetime import UTC, datetime
from pathlib import Path

from asn1crypto import x509  # type: ignore[import-untyped]

from calcbook.archive.findings import Finding, Verdict
from calcbook.archive.saving import refuse_existing, save_new
from calcbook.errors import CalcbookError, printable

# pyHanko's own imports draw deprecation warnings, which mean nothing to a signer.
with warnings.catch_warnings(action="ignore"):
    from pyhanko.keys import load_certs_from_pemder_data
    from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
    from pyhanko.pdf_utils.reader import PdfFileReader
    from pyhanko.sign import fields, signers
    from pyhanko.sign.diff_analysis import ModificationLevel
    from pyhanko.sign.validation import (
        EmbeddedPdfSignature,
        SignatureCoverageLevel,
        validate_pdf_signature,
    )
    from pyhanko.sign.validation.settings import KeyUsageConstraints
    from pyhanko.sign.validation.status import PdfSignatureStatus
    from pyhanko_certvalidator import ValidationContext

_SIGNING_USES = KeyUsageConstraints(key_usage={"digital_signature", "non_repudiation"})
_ANY_USE = KeyUsageConstraints(key_usage=set())


class PasswordError(CalcbookError):
    """A certificate that did not open."""


@contextmanager
def _quiet() -> Iterator[None]:
    """pyHanko logs a traceback for each fault that it also reports; we give the report."""
    loggers = [logging.getLogger(name) for name in ("pyhanko", "pyhanko_certvalidator")]
    levels = [logger.level for logger in loggers]
    for logger in loggers:
        logger.setLevel(logging.CRITICAL + 1)
    try:
        yield
    finally:
        for logger, level in zip(loggers, levels, strict=True):
            logger.setLevel(level)


@_quiet()
def load_signer(certificate: Path, key: Path | None, password: str | None) -> signers.SimpleSigner:
    """From a PKCS #12 file, or from a PEM or DER certificate with its key."""
    secret = password.encode() if password else None
    signer: signers.SimpleSigner | None
    if key:
        signer = signers.SimpleSigner.load(str(key), str(certificate), key_passphrase=secret)  # type: ignore[no-untyped-call]
    elif certificate.suffix.lower() in (".pem", ".crt", ".cer", ".der"):
        raise CalcbookError(f"{certificate} needs its private key: give --key, or use a .p12 or .pfx file.")
    else:
        try:
            signer = signers.SimpleSigner.load_pkcs12(str(certificate), passphrase=secret)  # type: ignore[no-untyped-call]
        except (TypeError, AttributeError):
            raise CalcbookError(f"{certificate} has no private key. Export it again with the key included.") from None
    if signer is None or signer.signing_cert is None:
        raise PasswordError(f"{key or certificate} did not open: the password is wrong, or it is not a signing key.")
    start, end = signer.signing_cert.not_valid_before, signer.signing_cert.not_valid_after
    if not start <= datetime.now(UTC) <= end:
        raise CalcbookError(f"{certificate} is valid only from {start:%Y-%m-%d} to {end:%Y-%m-%d}. Use a current one.")
    return signer


@_quiet()
def sign(book: Path, target: Path, signer: signers.SimpleSigner, reason: str | None = None) -> str:
    """Write a signed copy, and return the signer's name. Earlier signatures stay valid."""
    refuse_existing(target)
    content, signed = book.read_bytes(), io.BytesIO()
    try:
        writer = IncrementalPdfFileWriter(io.BytesIO(content))
        details = signers.PdfSignatureMetadata(
            field_name=f"Signature{len(list(fields.enumerate_sig_fields(writer))) + 1}",
            subfilter=fields.SigSeedSubFilter.PADES,
            reason=reason,
        )
        signers.sign_pdf(writer, details, signer, output=signed)
    except Exception as error:  # a malformed PDF can raise nearly anything from the parser
        raise CalcbookError(f"{book} could not be signed: {error}") from None
    if _examine(signed.getvalue(), []).verdict is Verdict.TAMPERED:
        raise CalcbookError(
            f"{book} was not signed: the key is not this certificate's, or an earlier signature is broken."
        )
    save_new(target, signed.getvalue())
    return printable(signer.subject_name or "")


@_quiet()
def verify_signatures(book: Path, trust: Sequence[Path] = ()) -> Finding:
    """Only the certificates in `trust` vouch for a signer: the system's own are for web sites."""
    roots = []
    for path in trust:
        try:
            found = [root for root in load_certs_from_pemder_data(path.read_bytes()) if root.subject.native is not None]
        except (ValueError, TypeError):
            found = []
        if not found:
            raise CalcbookError(f"{path} is not a certificate in PEM or DER form.")
        roots += found
    return _examine(book.read_bytes(), roots)


def _examine(content: bytes, roots: list[x509.Certificate]) -> Finding:
    try:
        signatures = PdfFileReader(io.BytesIO(content)).embedded_regular_signatures
        statuses = [_status(signature, roots) for signature in signatures]
        lines = [line for status in statuses for line in _describe(status, status is statuses[-1], bool(roots))]
    except Exception as error:  # as in sign()
        return Finding(Verdict.TAMPERED, [f"The PDF or its signature cannot be read: {printable(str(error))}"])
    if not statuses:
        return Finding(Verdict.UNSIGNED, ["The PDF has no signature. To check a revision's numbers, verify its .zip."])
    if not all(_is_unchanged(status, status is statuses[-1]) for status in statuses):
        return Finding(Verdict.TAMPERED, lines)
    if roots and not all(status.trusted for status in statuses):
        return Finding(Verdict.UNTRUSTED, lines)
    return Finding(Verdict.TRUSTED if roots else Verdict.INTACT, lines)


def _status(signature: EmbeddedPdfSignature, roots: list[x509.Certificate]) -> PdfSignatureStatus:
    # A book outlives its certificate, so the certificate is judged as of the day of signing.
    context = ValidationContext(trust_roots=roots, allow_fetching=False, moment=signature.self_reported_timestamp)
    uses = _SIGNING_USES if signature.signer_cert.key_usage_value else _ANY_USE
    return validate_pdf_signature(signature, context, key_usage_settings=uses)


def _is_unchanged(status: PdfSignatureStatus, is_last: bool) -> bool:
    """Only another signature may follow a signature, and nothing at all may follow the last."""
    if not (status.intact and status.valid) or status.docmdp_ok is False:
        return False
    if is_last:
        return status.coverage == SignatureCoverageLevel.ENTIRE_FILE
    return status.modification_level in (ModificationLevel.LTA_UPDATES, ModificationLevel.FORM_FILLING)


def _describe(status: PdfSignatureStatus, is_last: bool, has_roots: bool) -> Iterator[str]:
    certificate, when = status.signing_cert, status.signer_reported_dt
    yield f"Signed by {printable(certificate.subject.human_friendly)}"
    if when:
        yield f"  on {when:%Y-%m-%d %H:%M %z}, by the signer's own clock"
    yield f"  certificate SHA-256: {certificate.sha256.hex()}"
    if certificate.not_valid_after < datetime.now(UTC):
        yield f"  the certificate expired on {certificate.not_valid_after:%Y-%m-%d}"
    if not _is_unchanged(status, is_last):
        yield "  the file HAS CHANGED since it was signed"
    elif not has_roots:
        yield "  anyone can make a certificate in any name: confirm this one with --trust CERTIFICATE"
    elif status.trusted:
        yield "  the certificate leads to one that you trust; revocation was not checked"
    else:
        yield "  the certificate does NOT lead to one that you trust"
