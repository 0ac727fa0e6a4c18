"""Pictures with sliders. Each explorer is one call, shown when it is a cell's last line."""

__all__: list[str] = []
