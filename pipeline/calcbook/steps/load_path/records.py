"""What the load path step hands on. The type is the model's, since the mechanics follow it."""

from calcbook.model.load_path import LoadPath

__all__ = ["RECORD", "LoadPath"]

RECORD = LoadPath
