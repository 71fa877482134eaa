"""What PDF/A-3b asks of the bound book: embedded fonts, a color profile, metadata and associated files."""

from importlib.util import find_spec
from pathlib import Path, PurePosixPath
from xml.sax.saxutils import escape

from pikepdf import Array, Dictionary, Name, NameTree, Object, Pdf

from calcbook.book.fonts import NAMES, Face, font_file, metrics, printable
from calcbook.book.manifest import Manifest

# Not the system's table, which differs from one machine to the next.
_MEDIA_TYPES = {
    ".csv": "text/csv",
    ".toml": "application/toml",
    ".md": "text/markdown",
    ".css": "text/css",
    ".html": "text/html",
    ".pdf": "application/pdf",
    ".png": "image/png",
    ".jpg": "image/jpeg",
    ".jpeg": "image/jpeg",
    ".svg": "image/svg+xml",
}


def embed_font(pdf: Pdf, face: Face) -> Object:
    """The whole shipped font, with glyph numbers as its character codes."""
    table, name, data = metrics(face), Name(f"/{NAMES[face]}"), font_file(face).read_bytes()
    # Where characters share a glyph it is read back as the first, but a sum of loads is not a micro sign.
    ranked = sorted(table.glyphs, key=lambda each: (each == "µ", each), reverse=True)
    characters = dict(sorted({table.glyphs[each]: each for each in ranked}.items()))
    widths = " ".join(f"{glyph}[{table.advances[each]}]" for glyph, each in characters.items())
    italic = face in ("italic", "symbol")
    descriptor = Dictionary(
        Type=Name.FontDescriptor,
        FontName=name,
        Flags=4 + 64 * italic,
        FontBBox=list(table.box),
        ItalicAngle=-11 * italic,
        Ascent=800,
        Descent=-200,
        CapHeight=660,
        StemV=80,
        FontFile2=pdf.make_stream(data, Length1=len(data)),
    )
    glyphs = Dictionary(
        Type=Name.Font,
        Subtype=Name.CIDFontType2,
        BaseFont=name,
        CIDSystemInfo=Dictionary(Registry="Adobe", Ordering="Identity", Supplement=0),
        CIDToGIDMap=Name.Identity,
        W=Object.parse(f"[{widths}]".encode()),
        FontDescriptor=pdf.make_indirect(descriptor),
    )
    font = Dictionary(
        Type=Name.Font,
        Subtype=Name.Type0,
        BaseFont=name,
        Encoding=Name("/Identity-H"),
        DescendantFonts=[pdf.make_indirect(glyphs)],
        ToUnicode=pdf.make_stream(_to_unicode(characters)),
    )
    return pdf.make_indirect(font)


def _to_unicode(characters: dict[int, str]) -> bytes:
    """Every kind of space is read back as a plain one, so that a search for "30 ft" finds it."""
    pairs = [f"<{glyph:04x}> <{32 if each.isspace() else ord(each):04x}>" for glyph, each in characters.items()]
    batches = (pairs[at : at + 100] for at in range(0, len(pairs), 100))
    return "\n".join(
        [
            "/CIDInit /ProcSet findresource begin 12 dict begin begincmap",
            "/CIDSystemInfo << /Registry (Adobe) /Ordering (UCS) /Supplement 0 >> def",
            "/CMapName /Adobe-Identity-UCS def /CMapType 2 def",
            "1 begincodespacerange <0000> <ffff> endcodespacerange",
            *(line for batch in batches for line in (f"{len(batch)} beginbfchar", *batch, "endbfchar")),
            "endcmap CMapName currentdict /CMap defineresource pop end end",
        ]
    ).encode()


def attach(pdf: Pdf, files: dict[str, bytes]) -> None:
    tree, specifications = NameTree.new(pdf), []
    for name, data in sorted(files.items()):
        media_type = _MEDIA_TYPES.get(PurePosixPath(name).suffix.lower(), "application/octet-stream")
        stream = pdf.make_stream(
            data, Type=Name.EmbeddedFile, Subtype=Name(f"/{media_type}"), Params=Dictionary(Size=len(data))
        )
        specification = Dictionary(
            Type=Name.Filespec,
            F=name,
            UF=name,
            Desc="An input of this book",
            AFRelationship=Name.Source,
            EF=Dictionary(F=stream, UF=stream),
        )
        specifications.append(pdf.make_indirect(specification))
        tree[name] = specifications[-1]
    pdf.Root.Names = Dictionary(EmbeddedFiles=tree.obj)
    pdf.Root.AF = Array(specifications)


def describe(pdf: Pdf, manifest: Manifest, conforms: bool) -> None:
    """Metadata, with no date: nothing in the book comes from the clock."""
    title, author = (" ".join(filter(str.isprintable, text.split())) for text in (manifest.title, manifest.author))
    claim = "<pdfaid:part>3</pdfaid:part><pdfaid:conformance>B</pdfaid:conformance>" if conforms else ""
    creator = f"<dc:creator><rdf:Seq><rdf:li>{escape(author)}</rdf:li></rdf:Seq></dc:creator>" if author else ""
    packet = (
        '<?xpacket begin="\ufeff" id="W5M0MpCehiHzreSzNTczkc9d"?><x:xmpmeta xmlns:x="adobe:ns:meta/">'
        '<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"><rdf:Description rdf:about=""'
        ' xmlns:pdfaid="http://www.aiim.org/pdfa/ns/id/" xmlns:dc="http://purl.org/dc/elements/1.1/"'
        f' xmlns:pdf="http://ns.adobe.com/pdf/1.3/">{claim}{creator}'
        f'<dc:title><rdf:Alt><rdf:li xml:lang="x-default">{escape(title)}</rdf:li></rdf:Alt></dc:title>'
        f"<pdf:Producer>{escape(printable(manifest.producer))}</pdf:Producer>"
        '</rdf:Description></rdf:RDF></x:xmpmeta><?xpacket end="w"?>'
    )
    pdf.Root.Metadata = pdf.make_stream(packet.encode(), Type=Name.Metadata, Subtype=Name.XML)
    information = {"/Title": title, "/Author": author, "/Producer": manifest.producer}
    pdf.trailer.Info = pdf.make_indirect(Dictionary({key: text for key, text in information.items() if text}))
    pdf.Root.Lang = "en"
    pdf.Root.ViewerPreferences = Dictionary(DisplayDocTitle=True)
    intent = Dictionary(
        Type=Name.OutputIntent,
        S=Name.GTS_PDFA1,
        OutputConditionIdentifier="sRGB IEC61966-2.1",
        DestOutputProfile=pdf.make_stream(_srgb_profile(), N=3),
    )
    pdf.Root.OutputIntents = Array([intent])


def _srgb_profile() -> bytes:
    """WeasyPrint's copy, found without the second that importing it takes."""
    package = find_spec("weasyprint")
    assert package is not None and package.origin is not None
    return (Path(package.origin).parent / "pdf" / "sRGB2014.icc").read_bytes()
