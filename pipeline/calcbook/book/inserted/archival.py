"""The usual reasons why pages from elsewhere are not PDF/A. Only a validator can find them all."""

import warnings
from collections.abc import Iterator

import pikepdf
from pikepdf import ContentStreamInlineImage, Name, Object, Page, Pdf, Stream

from calcbook.book.inserted.objects import entries, is_drawing, listed, reached

DAMAGED = "damaged content"
_CMYK = "CMYK color"
_FONTS = (Name.Type1, Name.MMType1, Name.TrueType, Name.CIDFontType0, Name.CIDFontType2)


def archival_faults(pdf: Pdf) -> dict[str, int]:
    """Each with the first page that has it."""
    found = [(number, fault) for number, page in enumerate(pdf.pages, 1) for fault in _of_operators(page)]
    found += [(number, fault) for number, item in reached(pdf) for fault in _of_object(item)]
    faults: dict[str, int] = {}
    for number, fault in sorted(found):
        faults.setdefault(fault, number)
    return faults


def _of_object(item: Object) -> Iterator[str]:
    own = entries(item)
    # A color profile names the device's colors only as a stand-in for itself.
    if _names_cmyk(listed(item) or [value for key, value in own.items() if key != "/Alternate"]):
        yield _CMYK
    descriptor = entries(own.get("/FontDescriptor"))
    if own.get("/Subtype") in _FONTS and not any(f"/FontFile{kind}" in descriptor for kind in ("", "2", "3")):
        yield "fonts that are not embedded"
    if _is_for_a_press(own):
        yield "settings for a printing press"
    for drawing in [item] if is_drawing(item) else [glyph for _, glyph in entries(own.get("/CharProcs")).items()]:
        yield from _of_operators(drawing) if isinstance(drawing, Stream) else ()


def _is_for_a_press(own: Object) -> bool:
    if isinstance(own, Stream):
        return own.get("/Subtype") == Name.PS or any(key in own for key in ("/OPI", "/Alternates", "/Ref"))
    is_mask = "/G" in own
    transfer = own.get("/TR")
    return (isinstance(transfer, Object) and not is_mask and _is_transfer(transfer)) or (
        "/TR2" in own and own.get("/TR2") != Name.Default
    )


def _is_transfer(item: Object) -> bool:
    """And not a font or an image that happens to be named TR."""
    return isinstance(item, Name) or bool(listed(item)) or "/FunctionType" in entries(item)


def _names_cmyk(values: list[Object]) -> bool:
    return any(isinstance(value, Name) and value in (Name.DeviceCMYK, Name.CMYK) for value in values)


def _of_operators(drawing: Page | Object) -> Iterator[str]:
    try:
        with warnings.catch_warnings(action="ignore"):  # of stray operands, which viewers pass over
            instructions = pikepdf.parse_content_stream(drawing, "k K cs CS BI ID EI")
    except (pikepdf.PdfError, TypeError):
        yield DAMAGED
        return
    for each in instructions:
        if isinstance(each, ContentStreamInlineImage):
            space = each.iimage.obj.get("/ColorSpace", Name.DeviceGray)
            is_cmyk = _names_cmyk(listed(space) or [space])
        else:
            is_cmyk = str(each.operator) in ("k", "K") or any(name == Name.DeviceCMYK for name in each.operands)
        if is_cmyk:
            yield _CMYK
            return
