"""Charts and sketches, drawn with matplotlib. Each shows itself when it is a cell's last line."""

__all__: list[str] = []
