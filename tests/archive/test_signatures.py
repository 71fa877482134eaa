import io
from datetime import UTC, datetime, timedelta
from pathlib import Path

import pikepdf
import pytest
from click.testing import CliRunner
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec, rsa
from cryptography.hazmat.primitives.serialization import pkcs12
from pyhanko.keys import load_cert_from_pemder, load_private_key_from_pemder
from pyhanko.pdf_utils import generic
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.sign import fields, signers, timestamps
from pyhanko.sign.validation import DocumentSecurityStore
from pyhanko_certvalidator import ValidationContext

from calcbook.cli import main

PEM = serialization.Encoding.PEM


def make_identity(name, password=b"secret", key=None, days=30, issuer=None, since=-9, extension=None, ca=False):
    """Write NAME.p12, NAME.pem and NAME.key."""
    key, now = key or ec.generate_private_key(ec.SECP256R1()), datetime.now(UTC)
    subject = x509.Name([x509.NameAttribute(x509.NameOID.COMMON_NAME, name)])
    issuer_key, issuer_name = issuer or (key, subject)
    builder = x509.CertificateBuilder(
        issuer_name,
        subject,
        key.public_key(),
        x509.random_serial_number(),
        now + timedelta(since),
        now + timedelta(days),
    ).add_extension(x509.BasicConstraints(ca=ca or issuer is None, path_length=None), critical=True)
    certificate = (builder.add_extension(extension, True) if extension else builder).sign(issuer_key, hashes.SHA256())
    lock = serialization.BestAvailableEncryption(password) if password else serialization.NoEncryption()
    Path(f"{name}.p12").write_bytes(pkcs12.serialize_key_and_certificates(b"id", key, certificate, None, lock))
    Path(f"{name}.pem").write_bytes(certificate.public_bytes(PEM))
    Path(f"{name}.key").write_bytes(key.private_bytes(PEM, serialization.PrivateFormat.PKCS8, lock))
    return key, subject


def calcbook(line, **keywords):
    return CliRunner().invoke(main, line.split(), **keywords)


@pytest.fixture(autouse=True)
def book(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("CALCBOOK_PASSWORD", raising=False)
    with pikepdf.new() as pdf:
        pdf.add_blank_page().Contents = pdf.make_stream(b"% Mu = 100 kip-ft")
        pdf.save("book.pdf", compress_streams=False)
    make_identity("Ada")


@pytest.fixture
def signed():
    result = calcbook("sign book.pdf --certificate Ada.p12", input="secret\n")
    assert result.exit_code == 0, result.output
    assert "secret" not in result.output
    return Path("book-signed.pdf")


def test_a_signature_is_pades_and_leaves_the_original_bytes(signed):
    assert signed.read_bytes().startswith(Path("book.pdf").read_bytes())
    with pikepdf.open(signed) as pdf:
        assert pdf.Root.AcroForm.Fields[0].V.SubFilter == "/ETSI.CAdES.detached"


def test_a_signer_is_confirmed_only_by_a_certificate_that_the_reader_trusts(signed):
    make_identity("Eve")
    for options, code, verdict in [
        ("", 0, "signature valid, signer not confirmed"),
        ("--trust Ada.pem", 0, "signature valid, signer trusted"),
        ("--trust Eve.pem", 5, "signer not trusted"),
    ]:
        result = calcbook(f"verify {signed} {options}")
        assert (result.exit_code, result.output.splitlines()[0]) == (code, f"{signed}: {verdict}")
        assert "Ada" in result.output


@pytest.mark.parametrize(("options", "told"), [("", True), ("-o kept.pdf", False)])
def test_a_copy_in_the_build_folder_is_said_to_be_disposable(options, told):
    Path("project.toml").touch()
    Path("build").mkdir()
    Path("book.pdf").rename("build/book.pdf")
    result = calcbook(f"sign build/book.pdf --certificate Ada.p12 {options}", input="secret\n")
    assert (result.exit_code, "may be deleted" in result.output) == (0, told)


def test_an_issuer_vouches_for_its_certificates():
    make_identity("Bo", password=None, issuer=make_identity("Board"))
    assert calcbook("sign book.pdf --certificate Bo.pem --key Bo.key -o out.pdf").exit_code == 0
    assert "signer trusted" in calcbook("verify out.pdf --trust Board.pem").output


def new_page_content(content):
    writer, changed = IncrementalPdfFileWriter(io.BytesIO(content)), io.BytesIO()
    writer.add_stream_to_page(0, writer.add_object(generic.StreamObject(stream_data=b"0 0 99 99 re f")))
    writer.write(changed)
    return changed.getvalue()


def new_title(content):
    writer, changed = IncrementalPdfFileWriter(io.BytesIO(content)), io.BytesIO()
    writer.set_info(generic.DictionaryObject({generic.pdf_name("/Title"): generic.pdf_string("Approved")}))
    writer.write(changed)
    return changed.getvalue()


@pytest.mark.parametrize(
    "change",
    [
        lambda content: content.replace(b"Mu = 100", b"Mu = 101"),
        lambda content: content + b"% more\n",
        lambda content: content[:-200],
        new_page_content,
        new_title,
    ],
)
def test_any_change_breaks_the_signature(signed, change):
    signed.write_bytes(change(signed.read_bytes()))
    result = calcbook(f"verify {signed} --trust Ada.pem")
    assert (result.exit_code, result.output.splitlines()[0]) == (4, f"{signed}: tampered")


def test_a_checker_can_sign_after_the_engineer_but_not_after_a_change(signed):
    make_identity("Bo", password=None)
    assert calcbook(f"sign {signed} --certificate Bo.p12 -o both.pdf").exit_code == 0
    result = calcbook("verify both.pdf --trust Ada.pem --trust Bo.pem")
    assert (result.exit_code, result.output.count("Signed by")) == (0, 2)
    signed.write_bytes(new_page_content(signed.read_bytes()))
    assert "earlier signature is broken" in calcbook(f"sign {signed} --certificate Bo.p12 -o bad.pdf").output
    assert not Path("bad.pdf").exists()


def test_an_unsigned_book_does_not_pass():
    result = calcbook("verify book.pdf")
    assert (result.exit_code, result.output.splitlines()[0]) == (5, "book.pdf: not signed")


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("sign book.pdf --certificate Other.p12", "password is wrong"),
        ("sign book.pdf --certificate Old.p12", "is valid only from"),
        ("sign book.pdf --certificate Ada.pem", "needs its private key"),
        ("sign book.pdf --certificate Ada.pem --key Old.key", "not this certificate's"),
        ("sign book.pdf --certificate Ada.p12 -o book.pdf", "never overwritten"),
        ("sign Ada.pem --certificate Ada.p12", "could not be signed"),
        ("verify book.pdf --trust book.pdf", "not a certificate"),
    ],
)
def test_refusals_write_nothing(line, message):
    make_identity("Other", password=b"another")
    make_identity("Old", days=-1)
    before = {path: path.read_bytes() for path in Path().iterdir()}
    result = calcbook(line, env={"CALCBOOK_PASSWORD": "secret"})
    assert result.exit_code == 1
    assert message in result.output
    assert {path: path.read_bytes() for path in Path().iterdir()} == before


def joined(name, *files):
    Path(name).write_bytes(b"Bag Attributes\n".join(Path(file).read_bytes() for file in files))


@pytest.mark.parametrize(
    ("files", "options"),
    [
        ("Bo.pem Office.pem Board.pem", "--key Bo.key"),
        ("Board.pem Office.pem Bo.pem", "--key Bo.key"),
        ("Bo.pem Bo.key Office.pem", ""),
    ],
)
def test_a_pem_with_its_chain_signs_and_the_chain_leads_to_the_root(files, options):
    make_identity("Bo", issuer=make_identity("Office", issuer=make_identity("Board"), ca=True))
    joined("chain.pem", *files.split())
    result = calcbook(f"sign book.pdf --certificate chain.pem {options} -o out.pdf", input="secret\n")
    assert "signed by Bo" in result.output
    assert "signer trusted" in calcbook("verify out.pdf --trust Board.pem").output


ENCIPHERS = x509.KeyUsage(False, False, True, False, False, False, False, False, False)
SERVES = x509.ExtendedKeyUsage([x509.ExtendedKeyUsageOID.SERVER_AUTH, x509.ExtendedKeyUsageOID.CLIENT_AUTH])


@pytest.mark.parametrize(
    ("fault", "message"),
    [
        ({"extension": ENCIPHERS}, "neither digital signature nor non-repudiation"),
        ({"extension": SERVES}, "is a server's"),
        ({"since": 2}, "is valid only from"),
        ({"days": -1}, "is valid only from"),
    ],
)
def test_a_certificate_that_cannot_sign_is_refused_and_its_signature_does_not_pass(fault, message):
    make_identity("Bo", password=None, **fault)
    for options in ("Bo.p12", "Bo.pem --key Bo.key"):
        result = calcbook(f"sign book.pdf --certificate {options} -o out.pdf")
        assert (result.exit_code, message in result.output, Path("out.pdf").exists()) == (1, True, False)
    writer = IncrementalPdfFileWriter(io.BytesIO(Path("book.pdf").read_bytes()))
    signer = signers.SimpleSigner.load_pkcs12("Bo.p12")
    Path("out.pdf").write_bytes(signers.sign_pdf(writer, signers.PdfSignatureMetadata("S"), signer).getvalue())
    result = calcbook("verify out.pdf")
    assert (result.exit_code, message in result.output) == (5, True)


@pytest.fixture(scope="module")
def clock_key():
    return rsa.generate_private_key(65537, 2048)  # the only kind that pyHanko's dummy takes


def long_term(level, clock_key):
    """Signed with the chain's certificates stored after the signature, and for B-LTA a timestamp after those."""
    board = make_identity("Board")
    make_identity("Bo", password=None, issuer=board, extension=x509.KeyUsage(True, True, *[False] * 7))
    stamps = x509.ExtendedKeyUsage([x509.ExtendedKeyUsageOID.TIME_STAMPING])
    make_identity("Clock", password=None, key=clock_key, issuer=board, extension=stamps)
    clock = timestamps.DummyTimeStamper(
        load_cert_from_pemder("Clock.pem"), load_private_key_from_pemder("Clock.key", None)
    )
    details = signers.PdfSignatureMetadata(
        "S",
        subfilter=fields.SigSeedSubFilter.PADES,
        embed_validation_info=True,
        use_pades_lta=level == "B-LTA",
        validation_context=ValidationContext(trust_roots=[load_cert_from_pemder("Board.pem")], allow_fetching=False),
    )
    with pikepdf.open("book.pdf") as pdf:
        with pdf.open_metadata() as metadata:
            metadata["dc:title"] = "Harbor Street"
        pdf.save(original := io.BytesIO(), compress_streams=False)
    signer = signers.SimpleSigner.load_pkcs12("Bo.p12")
    return signers.sign_pdf(IncrementalPdfFileWriter(original), details, signer, timestamper=clock).getvalue()


def with_more_proof(content):
    stream = io.BytesIO(content)
    DocumentSecurityStore.add_dss(stream, None, certs=[load_cert_from_pemder("Ada.pem")])
    return stream.getvalue()


def new_comment(content):
    writer, changed = IncrementalPdfFileWriter(io.BytesIO(content)), io.BytesIO()
    comment = generic.DictionaryObject({generic.pdf_name("/Subtype"): generic.pdf_name("/Text")})
    writer.register_annotation(writer.find_page_for_modification(0)[0], writer.add_object(comment))
    writer.write(changed)
    return changed.getvalue()


@pytest.mark.parametrize("level", ["B-LT", "B-LTA"])
def test_a_long_term_signature_is_valid_until_anything_but_its_proof_is_added(level, clock_key):
    def verdict(content):
        Path("out.pdf").write_bytes(content)
        return calcbook("verify out.pdf --trust Board.pem").output.splitlines()[0].removeprefix("out.pdf: ")

    content = long_term(level, clock_key)
    assert b"/DSS" in content and (b"/DocTimeStamp" in content) == (level == "B-LTA")
    assert verdict(content) == verdict(with_more_proof(content)) == "signature valid, signer trusted"
    assert calcbook("sign out.pdf --certificate Bo.p12 -o both.pdf").exit_code == 0
    changed = [
        content.replace(b"Mu = 100", b"Mu = 101"),
        content + b"% more\n",
        content + b"% more\n" + content[content.rindex(b"startxref") :],
        *(change(content) for change in (new_page_content, new_title, new_comment)),
        *(with_more_proof(change(content)) for change in (new_page_content, new_title, new_comment)),
    ]
    if level == "B-LTA":  # the same meaning, but not the bytes that the timestamp covers
        at = content.index(b"\n/DSS", content.index(b"/ETSI.CAdES"))
        changed.append(content[:at] + b" " + content[at + 1 :])
    assert [verdict(each) for each in changed] == ["tampered"] * len(changed)
