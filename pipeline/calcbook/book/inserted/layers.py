"""Takes hidden layers out of the pages. The book has no layers, so it would print them all."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import pikepdf
from pikepdf import Array, ContentStreamInstruction, Name, Object, Operator, Page, Pdf

from calcbook.book.inserted.objects import Loss, annotations, entries, is_drawing, listed, reached

_PAINTS = {"S", "s", "f", "F", "f*", "B", "B*", "b", "b*"}
_SHOWS = {"Tj", "TJ", "'", '"'}
_STARTS_LINE = {"BT", "Td", "TD", "Tm", "T*", "'", '"'}


class Layers:
    def __init__(self, pdf: Pdf) -> None:
        self._pdf, properties = pdf, entries(pdf.Root.get("/OCProperties"))
        self._groups, default = listed(properties.get("/OCGs")), entries(properties.get("/D"))
        off = self._groups if default.get("/BaseState") == Name.OFF else []
        self._off_screen = (_ids(off) - _ids(listed(default.get("/ON")))) | _ids(listed(default.get("/OFF")))
        self._off = set(self._off_screen)
        for rule in map(entries, listed(default.get("/AS"))):
            for group in listed(rule.get("/OCGs")) if rule.get("/Event") == Name.Print else ():
                state = entries(entries(entries(group).get("/Usage")).get("/Print")).get("/PrintState")
                if state is not None:
                    (self._off.update if state == Name.OFF else self._off.difference_update)(_ids([group]))
        self.losses: set[tuple[Loss, int]] = set()

    def drop_annotations(self) -> None:
        for number, page in enumerate(self._pdf.pages if self._groups else (), 1):
            page.obj.Annots = Array(mark for mark in annotations(page) if not self._hides(mark.get("/OC"), number))

    def drop_content(self) -> None:
        if not self._groups:
            return
        for number, page in enumerate(self._pdf.pages, 1):
            with self._noting_damage(number):
                page.obj.Contents = self._pdf.make_stream(self._shown(page, page.obj.get("/Resources"), number))
        found = list(reached(self._pdf))
        for number, item in found:
            if is_drawing(item):
                resources = item.get("/Resources", self._pdf.pages[number - 1].obj.get("/Resources"))
                with self._noting_damage(number):
                    item.write(self._shown(item, resources, number))
        for _, item in found:
            if isinstance(item, pikepdf.Stream) and "/OC" in item:
                del item["/OC"]

    @contextmanager
    def _noting_damage(self, number: int) -> Iterator[None]:
        try:
            yield
        except (pikepdf.PdfError, pikepdf.PdfParsingError, TypeError):
            self.losses.add((Loss.UNREAD_LAYERS, number))

    def _hides(self, layer: object, number: int) -> bool:
        hidden = not _is_on(layer, self._off)
        if hidden and _is_on(layer, self._off_screen):
            self.losses.add((Loss.LAYER, number))
        return hidden

    def _shown(self, drawing: Page | Object, resources: object, number: int) -> bytes:
        """What is hidden paints nothing, but still sets colors, clips and positions for what follows."""
        layers, objects = (entries(entries(resources).get(kind)) for kind in ("/Properties", "/XObject"))
        kept: list[Any] = []
        hidden, line_has_gap = [False], False
        for each in pikepdf.parse_content_stream(drawing):
            name, operands = str(each.operator), list[Any](each.operands)
            line_has_gap &= name not in _STARTS_LINE
            if name in ("BMC", "BDC"):
                is_layer = name == "BDC" and len(operands) == 2 and operands[0] == Name.OC
                hidden.append(hidden[-1] or (is_layer and self._hides(_named(layers, operands[1]), number)))
                kept.append(_instruction("BMC", Name.Layer) if is_layer or hidden[-1] else each)
            elif name == "EMC":
                hidden = hidden[:-1] or [False]
                kept.append(each)
            elif hidden[-1]:
                line_has_gap |= name in _SHOWS
                kept += _unpainted(each, name)
            elif not (name == "Do" and operands and self._hides(_named(objects, operands[0]).get("/OC"), number)):
                if line_has_gap and name in _SHOWS:
                    self.losses.add((Loss.SHIFT, number))
                kept.append(each)
        return pikepdf.unparse_content_stream(kept)


def _ids(groups: list[Object]) -> set[tuple[int, int]]:
    return {group.objgen for group in groups if isinstance(group, Object) and group.is_indirect}


def _named(resources: Object, operand: object) -> Object:
    return entries(resources.get(operand) if isinstance(operand, Name) else operand)


def _is_on(layer: object, off: set[tuple[int, int]]) -> bool:
    """Of a layer, a rule about several, or an expression (ISO 32000-1, 8.11.2)."""
    if terms := listed(layer):
        states = [_is_on(term, off) for term in terms[1:]]
        return all(states) if terms[0] == Name.And else any(states) != (terms[0] == Name.Not)
    layer = entries(layer)
    if layer.get("/Type") != Name.OCMD:
        return layer.objgen not in off
    if "/VE" in layer:
        return _is_on(layer.VE, off)
    groups = listed(layer.get("/OCGs")) or [layer.get("/OCGs", Array())]
    states = [group.objgen not in off for group in groups if isinstance(group, pikepdf.Dictionary)]
    policies = {"/AllOn": all(states), "/AnyOff": not all(states), "/AllOff": not any(states)}
    return not states or policies.get(str(layer.get("/P")), any(states))


def _instruction(name: str, *operands: Any) -> ContentStreamInstruction:
    return ContentStreamInstruction(list(operands), Operator(name))


def _unpainted(each: Any, name: str) -> Iterator[Any]:
    if name in _PAINTS:
        yield _instruction("n")
    elif name in ("'", '"'):
        yield from map(_instruction, ("Tw", "Tc"), list(each.operands)[:-1])
        yield _instruction("T*")
    elif name not in (*_SHOWS, "Do", "sh", "INLINE IMAGE"):
        yield each
