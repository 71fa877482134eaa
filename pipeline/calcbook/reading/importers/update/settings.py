"""Renewing project.toml, with its comments and its order."""

import json
import re
import tomllib
from collections.abc import Hashable, Mapping
from copy import deepcopy
from typing import Any

import tomlkit
from tomlkit.exceptions import TOMLKitError

from calcbook.errors import CalcbookError, Place
from calcbook.reading.findings import SETTINGS, brief, refusal
from calcbook.reading.importers.update.changes import Changes
from calcbook.reading.importers.update.pairing import Likeness, paired

Table = dict[str, Any]

_ENTRIES = ("levels", "zones")
_PLACEHOLDER = "placeholder"
_COMMENT = re.compile(r""""(?:[^"\\\n]|\\.)*"|'[^'\n]*'|(#.*)""")


def parsed(text: str) -> Table:
    try:
        return tomllib.loads(text)
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        raise refusal(Place(SETTINGS), f"This is not valid TOML: {error}", "Fix it, and update again.") from None


def level_names(settings: Table) -> list[str]:
    return [str(level.get("name", "")) for level in _entries(settings, "levels")]


def renamed_levels(base: Table, mine: Table) -> dict[str, str]:
    """The names that the engineer gave to imported levels."""
    olds, news = level_names(base), level_names(mine)
    return {olds[old]: news[new] for old, new in _pairs(base, mine, "levels").items() if olds[old] != news[new]}


def merge_settings(base_text: str, text: str, fresh_text: str, changes: Changes) -> str:
    base, mine, fresh = parsed(base_text), parsed(text), parsed(fresh_text)
    levels = renamed_levels(base, mine)
    for imported in (base, fresh):
        _rename(imported, levels, {})
    _rename(fresh, {}, _renamed_loads(fresh, base))
    loads = _renamed_loads(base, mine)
    for imported in (base, fresh):
        _rename(imported, {}, loads)
    expected = deepcopy(mine)
    _Merge(base, mine, fresh, Changes()).into(expected)
    try:
        document = tomlkit.parse(text)
        _Merge(base, mine, fresh, changes).into(document)
        merged = tomlkit.dumps(document)
        if _without_empty(tomllib.loads(merged)) != _without_empty(expected):
            raise ValueError("the text does not say what was merged")
    except (TOMLKitError, ValueError):
        raise CalcbookError(
            "project.toml is laid out in a way that cannot be updated safely, so nothing was changed. "
            "Put each table's keys together under its heading, and update again."
        ) from None
    return _with_comments(merged, text, base_text)


class _Merge:
    """Reads three plain versions, and makes the changes in a fourth that began as the engineer's."""

    def __init__(self, base: Table, mine: Table, fresh: Table, changes: Changes) -> None:
        self.base, self.mine, self.fresh, self.changes = base, mine, fresh, changes

    def into(self, target: Any) -> None:
        versions = self.base, self.mine, self.fresh
        base, mine, fresh = ({key: each[key] for key in each if key not in (*_ENTRIES, "loads")} for each in versions)
        self._table(base, mine, fresh, target, "")
        for key in _ENTRIES:
            self._entries(key, target)
        self._loads(target)

    def _table(self, base: Table, mine: Table, fresh: Table, target: Any, path: str) -> None:
        listed = was_listed, own_listed, now_listed = [_placeholders(each) for each in (base, mine, fresh)]
        placeholders = list(own_listed)
        for key in dict.fromkeys([*fresh, *base]):
            if key == _PLACEHOLDER:
                continue
            was, own, now = base.get(key), mine.get(key), fresh.get(key)
            where = f"{path}.{key}".lstrip(".")
            is_own = own != was or (key in was_listed and key not in own_listed)
            if not is_own and (key in now_listed) != (key in was_listed):
                placeholders = [each for each in placeholders if each != key] + [key] * (key in now_listed)
            if now in (was, own) or where == "project.name":  # which may be only the name of the file
                continue
            if _merges_by_key(key, was, own, now, any(key in each for each in listed)):
                self._table(was or {}, own or {}, now or {}, target[key], where)
            elif key == "assumptions" and is_own and isinstance(own, list):
                for text in own:
                    if text in (was or []) and text not in (now or []):
                        target[key].remove(text)
                target[key].extend(text for text in now or [] if text not in [*(was or []), *own])
            elif is_own or (key == "load" and self._is_edited_load(own)):
                if key not in now_listed:
                    self.changes.conflicts.append(
                        f"project.toml, {where}: kept your {_shown(own)}. The model has {_shown(now)}"
                    )
            elif now is None:
                del target[key]
                self.changes.gone.append(f"project.toml, {where} = {_shown(own)}")
            else:
                target[key] = _item(target, now, inline=bool(path))
                if own is None:
                    self.changes.added.append(f"project.toml, {where} = {_shown(now)}")
                else:
                    self.changes.changed.append(f"project.toml, {where}: {_shown(own)} to {_shown(now)}")
        if placeholders != own_listed:
            if placeholders:
                target[_PLACEHOLDER] = placeholders
            else:
                del target[_PLACEHOLDER]

    def _entries(self, key: str, target: Any) -> None:
        base, mine, fresh = (_entries(each, key) for each in (self.base, self.mine, self.fresh))
        to_mine, to_fresh = _pairs(self.base, self.mine, key), _pairs(self.base, self.fresh, key, loosely=True)
        order: list[int | None] = list(range(len(mine)))  # which of the engineer's entries is at each place
        for old, was in enumerate(base):
            where = _entry_name(key, mine[to_mine[old]] if old in to_mine else was)
            if old in to_mine and old in to_fresh:
                self._table(was, mine[to_mine[old]], fresh[to_fresh[old]], target[key][to_mine[old]], where)
            elif old in to_fresh and fresh[to_fresh[old]] != was:
                self.changes.conflicts.append(f"project.toml, {where}: you deleted it, and it stays out")
        for old, own in to_mine.items():
            if old in to_fresh:
                continue
            where = f"project.toml, {_entry_name(key, mine[own])}"
            if key == "zones" and mine[own] != base[old]:
                self.changes.conflicts.append(f"{where}: the model no longer has it; kept, as you changed it")
                continue
            del target[key][order.index(own)]
            order.remove(own)
            self.changes.gone.append(where + (", which you had changed" if mine[own] != base[old] else ""))
        from_fresh = {new: to_mine.get(old) for old, new in to_fresh.items()}
        place = 0 if key == "levels" else len(order)
        for new, now in enumerate(fresh):
            if new not in from_fresh:
                if key in target:
                    target[key].insert(place, _item(target, now, inline=False))
                else:
                    target[key] = _item(target, [now], inline=False)
                order.insert(place, None)
                place += 1
                self.changes.added.append(f"project.toml, {_entry_name(key, now)}")
            elif key == "levels" and from_fresh[new] is not None:
                place = order.index(from_fresh[new]) + 1

    def _loads(self, target: Any) -> None:
        """After the levels and zones, so that a load which one of them names is never missing."""
        base, mine, fresh = (_loads(each) for each in (self.base, self.mine, self.fresh))
        used = set(_all_texts({key: target[key] for key in target if key != "loads"}))
        for name in dict.fromkeys([*fresh, *base]):
            if name in mine and name in fresh:
                self._table(base.get(name, {}), mine[name], fresh[name], target["loads"][name], f"loads.{name}")
            elif name in fresh and (name not in base or name in used):
                if "loads" in target:
                    target["loads"][name] = _item(target, fresh[name], inline=False)
                else:
                    target["loads"] = {name: _item(target, fresh[name], inline=False)}
                self.changes.added.append(f"project.toml, loads.{name} = {_shown(fresh[name])}")
            elif name in mine and name not in used:
                if mine[name] == base[name]:
                    del target["loads"][name]
                    self.changes.gone.append(f"project.toml, loads.{name}")
                else:
                    self.changes.doubts.append(f"project.toml, loads.{name}: no level or zone takes your load now")

    def _is_edited_load(self, name: object) -> bool:
        return isinstance(name, str) and _loads(self.base).get(name) != _loads(self.mine).get(name)


def _merges_by_key(key: str, was: Any, own: Any, now: Any, is_placeholder: bool) -> bool:
    """A layer of dead load that the engineer changed could come back under a new name, and be counted twice."""
    if not (isinstance(own, dict) and isinstance(was or {}, dict) and isinstance(now or {}, dict)):
        return False
    if key != "dead":
        return True
    return bool(was and now) and own != was and not is_placeholder and all(own.get(name) == was[name] for name in was)


def _item(target: Any, value: Any, inline: bool) -> Any:
    """A new value. Under a heading, a table is written on one line, as an import writes it."""
    if type(target) is dict:
        return deepcopy(value)
    if isinstance(value, list) and value and isinstance(value[0], dict):
        entries = tomlkit.aot()
        entries.extend(_item(target, each, inline=False) for each in value)
        return entries
    if not isinstance(value, dict):
        return value
    table = tomlkit.inline_table() if inline else tomlkit.table()
    for key, each in value.items():
        table[key] = _item(target, each, inline=True)
    return table if inline else table.add(tomlkit.nl())


def _pairs(olds: Table, news: Table, key: str, loosely: bool = False) -> dict[int, int]:
    """Only two imports are paired `loosely`, since an entry that the engineer added could be taken for another."""
    if key == "levels":
        alike = [_by("name"), _by("elevation")]
    else:
        alike = [_by("level", "outline"), _by("level", "name")]
        alike += [_by("level", "load"), _by("level", "opening"), _by("outline")] if loosely else []
    return paired(_entries(olds, key), _entries(news, key), *alike)


def _by(*keys: str) -> Likeness[Table]:
    def likeness(entry: Table) -> list[Hashable]:
        return [tuple(str(entry[key]) for key in keys)] if all(key in entry for key in keys) else []

    return likeness


def _renamed_loads(olds: Table, news: Table) -> dict[str, str]:
    """Loads that are gone, each with the new one that the same levels and zones take in its place."""
    pairs = {
        (str(_entries(olds, key)[old].get("load")), str(_entries(news, key)[new].get("load")))
        for key in _ENTRIES
        for old, new in _pairs(olds, news, key).items()
    }
    gone, added = _loads(olds).keys() - _loads(news).keys(), _loads(news).keys() - _loads(olds).keys()
    return {
        old: new
        for old, new in pairs
        if old in gone and new in added and sum(one == old or other == new for one, other in pairs) == 1
    }


def _rename(settings: Table, levels: Mapping[str, str], loads: Mapping[str, str]) -> None:
    if "loads" in settings:
        settings["loads"] = {loads.get(name, name): load for name, load in settings["loads"].items()}
    for key, level in (("levels", "name"), ("zones", "level")):
        for entry in _entries(settings, key):
            for each, names in ((level, levels), ("load", loads)):
                if isinstance(entry.get(each), str):
                    entry[each] = names.get(entry[each], entry[each])


def _with_comments(merged: str, text: str, imported: str) -> str:
    """The engineer's comments outlive the keys that they stood by."""
    known = {*_comments(merged), *_comments(imported)}
    if lost := [comment for comment in _comments(text) if comment not in known]:
        return "\n".join([merged.rstrip(), "", "# These stood beside what an update took away:", *lost, ""])
    return merged


def _comments(text: str) -> list[str]:
    return [found.strip() for found in _COMMENT.findall(text) if found]


def _entries(settings: Table, key: str) -> list[Table]:
    entries = settings.get(key, [])
    if not (isinstance(entries, list) and all(isinstance(entry, dict) for entry in entries)):
        raise refusal(Place(SETTINGS, column=key), "This is not a list of tables", f"Head each one [[{key}]].")
    return entries


def _loads(settings: Table) -> dict[str, Table]:
    loads = settings.get("loads", {})
    if not (isinstance(loads, dict) and all(isinstance(load, dict) for load in loads.values())):
        raise refusal(Place(SETTINGS, column="loads"), "This is not a table of loads", "Head each one [loads.NAME].")
    return loads


def _placeholders(table: Table) -> list[str]:
    keys = table.get(_PLACEHOLDER, [])
    return [str(key) for key in keys] if isinstance(keys, list) else [str(keys)]


def _all_texts(value: Any) -> list[str]:
    if isinstance(value, dict):
        return [text for key in value for text in _all_texts(value[key]) if key != "name"]
    return [text for each in value for text in _all_texts(each)] if isinstance(value, list) else [str(value)]


def _without_empty(settings: Table) -> Table:
    return {key: value for key, value in settings.items() if value not in ([], {})}


def _entry_name(key: str, entry: Table) -> str:
    if key == "levels":
        return f"levels[{entry.get('name')}]"
    return f"zones[{entry.get('name', 'unnamed')} on {entry.get('level')}]"


def _shown(value: Any) -> str:
    return "nothing" if value is None else brief(json.dumps(value, ensure_ascii=False, default=str), 120)
