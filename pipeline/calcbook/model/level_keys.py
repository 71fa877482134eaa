"""Where a level's keys stand in project.toml, for a refusal to point at."""

from calcbook.model.building import Building, Level


def level_key(building: Building, level: Level, key: str) -> str:
    return f"levels[{building.levels.index(level) + 1}].{key}"
