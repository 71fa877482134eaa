"""A reference to a standard, as it is printed beside a formula."""

from msgspec import Struct


class Ref(Struct, frozen=True, omit_defaults=True, tag="ref"):
    """One edition's reference. The book marks an unconfirmed one, and lists it by its `standard` and `subject`."""

    text: str
    confirmed: bool = True
    standard: str = ""
    subject: str = ""

    def __str__(self) -> str:
        return self.text
