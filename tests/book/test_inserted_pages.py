"""Other programs' pages, judged by what PDFium shows and finds on them."""

import io
import zlib

import pikepdf
import pypdfium2
import pytest
from pikepdf import Dictionary, Name

from calcbook.book.inserted.objects import Loss
from calcbook.book.inserts import archival_faults, flattened, open_pdf, placed_pages
from calcbook.errors import CalcbookError
from sample_book import plan, project_of

FONTS = {"/F": {"/Type": Name.Font, "/Subtype": Name.Type1, "/BaseFont": Name.Helvetica}}


def words(text, y=700):
    return f"BT /F 12 Tf 40 {y} Td ({text}) Tj ET "


def one_page(content=""):
    pdf = pikepdf.new()
    page = pdf.add_blank_page(page_size=(612, 792)).obj
    page.Resources, page.Contents = Dictionary(Font=FONTS), pdf.make_stream(content.encode())
    return pdf, page


def form(pdf, content, **keys):
    keys = {"Type": Name.XObject, "Subtype": Name.Form, "BBox": [0, 0, 612, 792]} | keys
    return pdf.make_stream(content.encode(), Resources=keys.pop("Resources", Dictionary(Font=FONTS)), **keys)


def annotate(pdf, page, kind, **keys):
    mark = pdf.make_indirect(Dictionary(**{"Subtype": Name(f"/{kind}"), "F": 4, "Rect": [40, 500, 240, 540]} | keys))
    page.Annots = [*page.get("/Annots", ()), mark]
    return mark


def saved(pdf):
    pdf.save(data := io.BytesIO(), compress_streams=False, stream_decode_level=pikepdf.StreamDecodeLevel.none)
    return data.getvalue()


def inserted(pdf):
    """Its pages as a book would have them, on the same paper; and the losses."""
    source, losses = flattened("run.pdf", saved(pdf))
    book = pikepdf.new()
    for picture, operators in placed_pages(source, book, (0, 0, 612, 792)):
        page = book.add_blank_page(page_size=(612, 792)).obj
        page.Resources = Dictionary(XObject=Dictionary(Insert=picture))
        page.Contents = book.make_stream(operators.partition(" q 0.7 G")[0].encode())
    return pypdfium2.PdfDocument(saved(book)), losses


def text(document, *box):
    return " ".join(" ".join(page.get_textpage().get_text_bounded(*box) for page in document).split())


def picture(document):
    return document[0].render(scale=0.5).to_pil().tobytes()


def with_layers(pdf, page):
    on, off = (pdf.make_indirect(Dictionary(Type=Name.OCG, Name=name)) for name in ("New", "Old"))
    pdf.Root.OCProperties = Dictionary(OCGs=[on, off], D=Dictionary(OFF=[off]))
    page.Resources.Properties = Dictionary(On=on, Off=off)
    return on, off


def test_a_hidden_layer_is_neither_printed_nor_found():
    hidden = f"1 0 0 rg 1 0 0 1 30 0 cm 9 9 99 99 re f {words('old text')} /OC /On BDC {words('old nested')} EMC /A Do"
    pdf, page = one_page(
        f"/OC /Off BDC {hidden} EMC /OC /On BDC {words('kept', 650)} EMC /B Do /C Do "
        f"/OC /Both BDC {words('old rule')} EMC /OC /Not BDC {words('also', 600)} EMC"
    )
    on, off = with_layers(pdf, page)
    page.Resources.Properties.Both = pdf.make_indirect(Dictionary(Type=Name.OCMD, OCGs=[on, off], P=Name.AllOn))
    page.Resources.Properties.Not = pdf.make_indirect(Dictionary(Type=Name.OCMD, OCGs=[off], VE=[Name.Not, off]))
    own = Dictionary(Font=FONTS, Properties=Dictionary(Z=off))
    page.Resources.XObject = Dictionary(
        A=form(pdf, words("old drawn")),
        B=form(pdf, words("old object"), OC=off),
        C=form(pdf, f"/OC /Z BDC {words('old inner')} EMC {words('this', 550)}", Resources=own),
    )
    annotate(pdf, page, "Stamp", OC=off, Contents="old", AP=Dictionary(N=form(pdf, words("old stamp"))))
    book, losses = inserted(pdf)
    assert (sorted(text(book).split()), losses) == (["also", "kept", "this"], set())
    del page.Annots  # PDFium would draw the stamp, whatever its layer
    assert picture(book) == picture(pypdfium2.PdfDocument(saved(pdf)))


def test_what_a_layer_takes_from_the_screen_is_warned_of():
    pdf, page = one_page(f"/OC /On BDC {words('guide')} EMC BT /F 9 Tf /OC /Off BDC (old) Tj EMC (rest) Tj ET")
    on, _ = with_layers(pdf, page)
    on.Usage = Dictionary(Print=Dictionary(PrintState=Name.OFF))
    pdf.Root.OCProperties.D.AS = [Dictionary(Event=Name.Print, Category=[Name.Print], OCGs=[on])]
    book, losses = inserted(pdf)
    assert (text(book), losses) == ("rest", {(Loss.LAYER, 1), (Loss.SHIFT, 1)})


LONG = "Dead load 25 psf, live load 20 psf and snow load 35 psf on the whole of the roof"


@pytest.mark.parametrize(
    ("keys", "drawn", "stale", "shown"),
    [
        ({"V": "Vu = 42.5 kip"}, None, False, "Vu = 42.5 kip"),
        ({"V": "Mu ≤ φMn, Δ = 0.5 in"}, None, True, "Mu ≤ φMn, Δ = 0.5 in"),
        ({"V": "D 25\rL 20\rS 35", "Ff": 4096}, None, True, "D 25 L 20 S 35"),
        ({"V": "new"}, "old", True, "new"),
        ({"V": "12.345"}, "12.3", False, "12.3"),
        ({"V": LONG}, LONG, False, LONG),
        ({"V": LONG, "Ff": 4096, "Q": 2, "MK": Dictionary(R=180, BC=[0])}, None, False, LONG),
        ({"V": "b", "FT": Name.Ch, "Opt": [["a", "Exposure B"], ["b", "Exposure C"]]}, None, False, "Exposure C"),
        ({"V": "417", "Ff": 1 << 24, "MaxLen": 4}, None, False, "4 1 7"),
        ({"V": "key", "Ff": 1 << 13}, None, False, "***"),
        ({"V": Name.Yes, "FT": Name.Btn}, None, False, "X"),
        ({"V": Name.Off, "FT": Name.Btn}, None, False, ""),
    ],
)
def test_a_forms_value_is_whole_and_inside_its_box(keys, drawn, stale, shown):
    pdf, page = one_page()
    field = annotate(pdf, page, "Widget", **{"FT": Name.Tx, "T": "a"} | keys)
    if drawn:
        field.AP = Dictionary(N=form(pdf, words(drawn, 9), BBox=[0, 0, 200, 40]))
    pdf.Root.AcroForm = Dictionary(Fields=[field], DA="/F 12 Tf 0 g", NeedAppearances=stale)
    book, losses = inserted(pdf)
    assert (sorted(text(book, 40, 500, 240, 540).split()), losses) == (sorted(shown.split()), set())


@pytest.mark.parametrize(
    ("keys", "loss"),
    [({"V": "3 kip", "F": 0}, Loss.FIELD), ({"V": "階"}, Loss.CHARACTER), ({"V": LONG * 30}, Loss.SMALL)],
)
def test_a_value_that_cannot_be_shown_is_warned_of(tmp_path, keys, loss):
    pdf, _ = one_page()
    widget = annotate(pdf, pdf.add_blank_page().obj, "Widget", **keys)
    widget.Parent = pdf.make_indirect(Dictionary(FT=Name.Tx, T="a", Kids=[widget]))
    pdf.Root.AcroForm = Dictionary(Fields=[widget.Parent])
    pdf.save(tmp_path / "run.pdf")
    warnings = plan(tmp_path, [], project_of(inserts=[{"file": "run.pdf", "title": "Truss"}])).warnings
    (warning,) = (each for each in warnings if each.name == "insert-not-as-shown")
    assert warning.finding == f"The attachment “Truss” has {loss.value} (its page 2)."
    assert "run.pdf" in warning.remedy


def test_a_comment_keeps_its_text():
    pdf, page = one_page()
    annotate(pdf, page, "Text", Contents="B3 fails in shear", T="RB", AP=Dictionary(N=form(pdf, "0 0 9 9 re f")))
    annotate(pdf, page, "Text", RC="<p>Mu &gt; φMn</p>", Rect=[600, 780, 630, 810])
    annotate(pdf, page, "FreeText", Contents="Use W24x76", Rect=[40, 100, 240, 140])
    annotate(pdf, page, "Text", Contents="withdrawn", F=6)
    book, losses = inserted(pdf)
    assert sorted(book[0].get_textpage().get_text_bounded().split()) == ["1", "2", "Use", "W24x76"]
    assert text(book).endswith("1. Page 1, RB: B3 fails in shear 2. Page 1: Mu > φMn")
    assert (len(book), losses) == (2, set())


@pytest.mark.parametrize("crop", [[0, 0, 2000, 3000], [700, 900, -50, -50], [0, 0, 0, 0], [900, 900, 999, 999]])
def test_a_crop_box_cannot_enlarge_a_page(crop):
    pdf, page = one_page(words("Frame run"))
    plain = picture(pypdfium2.PdfDocument(saved(pdf)))
    page.CropBox = crop
    assert picture(inserted(pdf)[0]) == plain


def test_a_page_that_cannot_be_shown_is_named():
    pdf, _ = one_page()
    page = pdf.add_blank_page().obj
    page.MediaBox = [0, 0, 0, 792]
    with pytest.raises(CalcbookError, match=r"run\.pdf: Page 2 has no size"):
        inserted(pdf)
    page.MediaBox = [0, 0, 612, 792]
    packed = zlib.compress("".join(f"{n} {n * n} m " for n in range(999)).encode())
    page.Contents = pdf.make_stream(packed[:999], Filter=Name.FlateDecode)
    assert flattened("run.pdf", saved(pdf))[1] == {(Loss.DAMAGE, 2)}


INK = "0 0 0 1 k 0 0 9 9 re f"


@pytest.mark.parametrize(
    "place", ["form", "pattern", "comment", "glyph", "space", "spot", "inline image", "group", "nowhere"]
)
def test_cmyk_is_found_wherever_it_is(place):
    pdf, page = one_page(
        {"space": "/DeviceCMYK cs", "inline image": "BI /W 1 /H 1 /BPC 8 /CS /CMYK ID abcd EI"}.get(place, "")
    )
    inner = Dictionary(XObject=Dictionary(B=form(pdf, INK, Resources=Dictionary())))
    page.Resources = {
        "form": Dictionary(XObject=Dictionary(A=form(pdf, "/B Do", Resources=inner))),
        "pattern": Dictionary(Pattern=Dictionary(P=pdf.make_stream(INK.encode(), PatternType=1))),
        "glyph": Dictionary(Font={"/T": {"/Subtype": Name.Type3, "/CharProcs": {"/a": pdf.make_stream(INK.encode())}}}),
        "spot": Dictionary(ColorSpace=Dictionary(S=[Name.Separation, Name.Red, Name.DeviceCMYK])),
    }.get(place, Dictionary())
    if place == "comment":
        annotate(pdf, page, "Stamp", AP=Dictionary(N=inner.XObject.B))
    if place == "group":
        page.Group = Dictionary(S=Name.Transparency, CS=Name.DeviceCMYK)
    assert archival_faults(open_pdf("run.pdf", saved(pdf))) == ({} if place == "nowhere" else {"CMYK color": 1})
