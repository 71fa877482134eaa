"""PAdES signatures with the engineer's own certificate. Nothing here uses the network."""

import io
import logging
import re
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from datetime import UTC, datetime
from pathlib import Path

import pikepdf
from asn1crypto import x509  # type: ignore[import-untyped]

from calcbook.archive.certificates import load_identity, unfitness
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
        DocumentSecurityStore,
        EmbeddedPdfSignature,
        SignatureCoverageLevel,
        validate_pdf_signature,
        validate_pdf_timestamp,
    )
    from pyhanko.sign.validation.settings import KeyUsageConstraints
    from pyhanko.sign.validation.status import PdfSignatureStatus
    from pyhanko_certvalidator import ValidationContext
    from pyhanko_certvalidator.registry import SimpleCertificateStore

_ANY_USE = KeyUsageConstraints(key_usage=set())  # `unfitness` judges that, with or without a trusted root
_RESTAMPED = ("/ModDate", "/Producer")  # by any program that adds to a PDF
_END = re.compile(rb"startxref\s+\d+\s+%%EOF\s*")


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


def load_signer(certificate: Path, key: Path | None, password: str | None) -> signers.SimpleSigner:
    """From a PKCS #12 file, or from PEM or DER certificates with their key."""
    own, private_key, chain = load_identity(certificate, key, password)
    return signers.SimpleSigner(own, private_key, SimpleCertificateStore.from_certs(chain))  # type: ignore[no-untyped-call]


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
        raise CalcbookError(f"{book} was not signed: an earlier signature is broken.")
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
        reader = PdfFileReader(io.BytesIO(content))
        signatures = reader.embedded_regular_signatures
        statuses = [_status(signature, roots, _stored_certificates(reader)) for signature in signatures]
        unchanged = [
            _is_unchanged(status) and (status is not statuses[-1] or _only_proof_follows(signature, status, content))
            for signature, status in zip(signatures, statuses, strict=True)
        ]
        lines = [line for each in zip(statuses, unchanged, strict=True) for line in _describe(*each, bool(roots))]
    except Exception as error:  # as in sign()
        return Finding(Verdict.TAMPERED, [f"The PDF or its signature cannot be read: {printable(str(error))}"])
    if not statuses:
        return Finding(Verdict.UNSIGNED, ["The PDF has no signature. To check a revision's numbers, verify its .zip."])
    if not all(unchanged):
        return Finding(Verdict.TAMPERED, lines)
    if statuses[-1].coverage != SignatureCoverageLevel.ENTIRE_FILE:
        lines.append("Only long-term validation data or timestamps were added after the last signature.")
    if any(_unfitness(status) or (roots and not status.trusted) for status in statuses):
        return Finding(Verdict.UNTRUSTED, lines)
    return Finding(Verdict.TRUSTED if roots else Verdict.INTACT, lines)


def _stored_certificates(reader: PdfFileReader) -> list[x509.Certificate]:
    """A long-term signature may keep its chain beside it."""
    return list(DocumentSecurityStore.read_dss(reader).load_certs()) if "/DSS" in reader.root else []


def _status(
    signature: EmbeddedPdfSignature, roots: list[x509.Certificate], stored: list[x509.Certificate]
) -> PdfSignatureStatus:
    # A book outlives its certificate, so the certificate is judged as of the day of signing.
    moment = signature.self_reported_timestamp
    context = ValidationContext(trust_roots=roots, other_certs=stored, allow_fetching=False, moment=moment)
    return validate_pdf_signature(signature, context, key_usage_settings=_ANY_USE)


def _unfitness(status: PdfSignatureStatus) -> str:
    return unfitness(status.signing_cert, status.signer_reported_dt)


def _is_unchanged(status: PdfSignatureStatus) -> bool:
    """Apart from what another signature adds."""
    allowed = (ModificationLevel.NONE, ModificationLevel.LTA_UPDATES, ModificationLevel.FORM_FILLING)
    return status.intact and status.valid and status.docmdp_ok is not False and status.modification_level in allowed


def _only_proof_follows(signature: EmbeddedPdfSignature, status: PdfSignatureStatus, content: bytes) -> bool:
    """The last signature may be followed by the certificates, revocation lists and timestamps of B-LT and B-LTA.

    pyHanko counts among these a new title, and stray bytes at the end of the file.
    """
    if status.coverage == SignatureCoverageLevel.ENTIRE_FILE:
        return True
    reader = signature.reader
    last = reader.xrefs.total_revisions - 1
    if status.modification_level != ModificationLevel.LTA_UPDATES or last == signature.signed_revision:
        return False
    if not _END.fullmatch(content, content.index(b"startxref", reader.xrefs.get_startxref_for_revision(last))):
        return False
    stamps = [each for each in reader.embedded_timestamp_signatures if each.signed_revision > signature.signed_revision]
    offline = ValidationContext(trust_roots=[], allow_fetching=False)
    if not all(each.intact and each.valid for each in (validate_pdf_timestamp(stamp, offline) for stamp in stamps)):
        return False
    signed = content[: signature.byte_range[2] + signature.byte_range[3]]
    return bool(stamps or "/DSS" in reader.root) and _description(signed) == _description(content)


def _description(content: bytes) -> dict[str, object]:
    """The title, author and the like."""
    with pikepdf.open(io.BytesIO(content)) as pdf:
        described = {key: value for key, value in pdf.open_metadata().items() if "purl.org/dc/" in key}
        return described | {key: str(value) for key, value in pdf.docinfo.items() if key not in _RESTAMPED}


def _describe(status: PdfSignatureStatus, is_unchanged: bool, has_roots: bool) -> Iterator[str]:
    certificate, when, stamp = status.signing_cert, status.signer_reported_dt, status.timestamp_validity
    yield f"Signed by {printable(certificate.subject.human_friendly)}"
    if when:
        yield f"  on {when:%Y-%m-%d %H:%M %z}, by the signer's own clock"
    if stamp and stamp.intact and stamp.valid:
        by = printable(stamp.signing_cert.subject.human_friendly) + ("" if stamp.trusted else " (not confirmed)")
        yield f"  timestamped {stamp.timestamp:%Y-%m-%d %H:%M %z} by {by}"
    yield f"  certificate SHA-256: {certificate.sha256.hex()}"
    if certificate.not_valid_after < datetime.now(UTC):
        yield f"  the certificate expired on {certificate.not_valid_after:%Y-%m-%d}"
    if not is_unchanged:
        yield "  the file HAS CHANGED since it was signed"
    elif fault := _unfitness(status):
        yield f"  the certificate could NOT sign this: it {fault}"
    elif not has_roots:
        yield "  anyone can make a certificate in any name: confirm this one with --trust CERTIFICATE"
    elif status.trusted:
        yield "  the certificate leads to one that you trust; revocation was not checked"
    else:
        yield "  the certificate does NOT lead to one that you trust"
