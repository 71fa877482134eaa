"""The tables of docs/keys.md, from the JSON Schema of project.toml."""

import json

from calcbook.reading.settings.root import json_schema

_WORDS = {"string": "text", "number": "number", "integer": "whole number", "boolean": "`true` or `false`"}


def _choices(field):
    return [each for each in field.get("anyOf", [field]) if each.get("type") != "null"]


def _table_in(field, name):
    """The heading and definition of the table that a key holds, if it does."""
    for choice in _choices(field):
        forms = (
            (choice, f"[{name}]"),
            (choice.get("items"), f"[[{name}]]"),
            (choice.get("additionalProperties"), f"[{name}.NAME]"),
        )
        for inner, heading in forms:
            if isinstance(inner, dict) and "$ref" in inner:
                return heading, inner["$ref"].rpartition("/")[2]
    return None


def _value(field):
    def one(choice):
        if "enum" in choice or "const" in choice:
            return ", ".join(f"`{json.dumps(each)}`" for each in choice.get("enum", [choice.get("const")]))
        if choice.get("examples"):
            return f"such as `{json.dumps(choice['examples'][0], ensure_ascii=False)}`"
        kind = choice.get("type", "string")
        kind = kind[0] if isinstance(kind, list) else kind
        return {"array": "a list", "object": "a table"}.get(kind) or _WORDS[kind]

    return " or ".join(dict.fromkeys(map(one, _choices(field))))


def _default(key, field, table):
    if key in table.get("required", ()):
        return "required"
    default = field.get("default")
    is_typed = isinstance(default, bool) or (default and "examples" not in json.dumps(field))
    return f"`{json.dumps(default, ensure_ascii=False)}`" if is_typed else ""


def tables():
    """Each table's headings and definition, in the file's order. One that serves in several places is given once."""
    schema = json.loads(json_schema())
    found = {}

    def visit(table, path):
        for key, field in table["properties"].items():
            if inner := _table_in(field, f"{path}{key}"):
                heading, name = inner
                is_new = name not in found
                found.setdefault(name, ([], schema["$defs"][name]))[0].append(heading)
                if is_new:
                    visit(schema["$defs"][name], heading.strip("[]") + ".")

    visit(schema, "")
    return list(found.values())


def plain_keys(table):
    return {key: field for key, field in table["properties"].items() if not _table_in(field, key)}


def _row(key, field, table):
    meaning = " ".join(field["description"].split())
    return f"| `{key}` | {_value(field)} | {_default(key, field, table)} | {meaning} |"


def key_tables():
    lines = []
    for headings, table in tables():
        lines += ["", f"## {', '.join(f'`{heading}`' for heading in headings)}", ""]
        lines += [" ".join(table["description"].split()), ""] if "description" in table else []
        rows = [_row(key, field, table) for key, field in plain_keys(table).items()]
        lines += ["| Key | Value | Default | Meaning |", "|---|---|---|---|", *rows] if rows else []
    return lines
