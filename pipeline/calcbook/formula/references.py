"""A reference to a standard, as it is printed beside a formula."""

from msgspec import Struct


class Ref(Struct, frozen=True, omit_defaults=True, tag="ref"):
    """One edition's reference. The book marks an unconfirmed one and says so on its sheet."""

    text: str
    confirmed: bool = True

    def __str__(self) -> str:
        return self.text
