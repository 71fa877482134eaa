"""What the takedown hands on. The type is the model's, since both takedowns share it."""

from calcbook.model.loads import Takedown

__all__ = ["RECORD", "Takedown"]

RECORD = Takedown
