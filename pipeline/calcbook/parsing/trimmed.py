"""A name that may be typed as a bare number, without the spaces round it."""

from typing import Annotated, Any

from pydantic import BeforeValidator, StringConstraints


def _as_name(value: Any) -> Any:
    return str(value) if type(value) in (int, float) else value


TrimmedName = Annotated[str, BeforeValidator(_as_name), StringConstraints(strip_whitespace=True, min_length=1)]
