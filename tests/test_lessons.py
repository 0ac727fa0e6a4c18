"""What nbval cannot see: that each saved lesson is whole, reads without a kernel and is a slide deck."""

import re
from pathlib import Path

import nbformat
import pytest

LESSONS = sorted((Path(__file__).parents[1] / "notebooks").glob("*.ipynb"))


@pytest.fixture(params=LESSONS, ids=lambda path: path.stem)
def path(request):
    return request.param


@pytest.fixture
def lesson(path):
    return nbformat.read(path, as_version=4)


def source(lesson, cell_type):
    return "\n".join(cell.source for cell in lesson.cells if cell.cell_type == cell_type)


def test_there_are_eleven():
    assert [path.name[:2] for path in LESSONS] == [f"{number:02}" for number in range(11)]


def test_has_the_parts_of_a_lesson(path, lesson):
    prose, code = source(lesson, "markdown"), source(lesson, "code")
    for part in ("**Predict.**", "<details>", "## Recap"):
        assert part in prose
    assert "ck.explore." in code
    assert code.count(f'ck.question("{path.name[:2]}') >= 2
    if path != LESSONS[0]:
        for part in ("**Given.**", "**Check.**", "## The trap", f"../exercises/{path.name}"):
            assert part in prose
        assert "ck.charts.sketch(" in code


def test_reads_without_a_kernel(path, lesson):
    assert path.stat().st_size < 1_000_000
    assert "widgets" not in lesson.metadata
    for cell in lesson.cells:
        if cell.cell_type == "code":
            assert cell.execution_count is not None
            kinds = {kind for output in cell.outputs for kind in output.get("data", {})}
            assert not any("widget" in kind for kind in kinds)
            assert ("image/png" in kinds) == bool(re.search(r"ck\.(explore|charts)\.|plt\.show", cell.source))


def test_every_output_is_compared(lesson):
    assert "NBVAL" not in source(lesson, "code")
    assert not [tag for cell in lesson.cells for tag in cell.metadata.get("tags", []) if "nbval" in tag]


def test_slides_have_the_explorers_but_no_long_prose(lesson):
    for cell in lesson.cells:
        kind = cell.metadata.slideshow.slide_type
        assert kind in ("slide", "fragment", "skip")
        if "ck.explore." in cell.source:
            assert kind != "skip"
        if cell.cell_type == "markdown" and kind != "skip":
            paragraphs = [text for text in cell.source.split("\n\n") if not text.startswith(("|", "-", "$$"))]
            assert max((len(text.split()) for text in paragraphs), default=0) <= 50


def test_a_hint_has_a_cell_to_itself(lesson):
    """A cell shows only its last line, and Python forgives a space left by the # only on its first."""
    hints = [cell.source for cell in lesson.cells if cell.cell_type == "code" and ".hint()" in cell.source]
    assert hints
    assert all(re.fullmatch(r"# q\d\.hint\(\)", source) for source in hints)
