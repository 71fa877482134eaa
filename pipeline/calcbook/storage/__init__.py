"""The JSON that steps pass to each other. Never pickle: a project folder may come from anyone."""

from typing import Any, TypeVar

import msgspec

T = TypeVar("T")

# Tells a table of project.toml that its values are floats in internal units already.
STORED = {"stored": True}


def _encode_table(table: Any) -> Any:
    if hasattr(table, "model_dump"):
        return table.model_dump(mode="json", exclude_unset=True, by_alias=True)
    if hasattr(table, "item"):  # a numpy scalar
        return table.item()
    raise NotImplementedError(f"cannot store a {type(table).__name__}")


def _decode_table(table_type: Any, stored: Any) -> Any:
    return table_type.model_validate(stored, context=STORED)


def encode(value: object) -> bytes:
    return msgspec.json.encode(value, enc_hook=_encode_table)


def decode(data: bytes | msgspec.Raw, expected: type[T]) -> T:
    return msgspec.json.decode(data, type=expected, dec_hook=_decode_table)
