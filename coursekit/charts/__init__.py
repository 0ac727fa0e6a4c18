"""Charts and sketches, drawn with matplotlib. Each shows itself when it is a cell's last line."""

from coursekit.charts._sketch import sketch

__all__ = ["sketch"]
