"""Each lesson, run in JupyterLab and stepped through as a lecturer would."""

from pathlib import Path

import nbformat
import pytest
from live_lab import LiveExplorer
from playwright.sync_api import expect

LESSONS = sorted((Path(__file__).parents[2] / "notebooks").glob("*.ipynb"))
NOTEBOOK = "window.jupyterapp.shell.currentWidget.content"
SHOWN = """() => [...document.querySelectorAll('.jp-Cell.jp-deck-mod-visible')].map(cell => {
    const wide = [cell, ...cell.querySelectorAll('.jp-RenderedHTMLCommon, .cm-scroller')];
    const {top, bottom} = cell.getBoundingClientRect();
    return {top, bottom, spill: Math.max(...wide.map(part => part.scrollWidth - part.clientWidth))};
})"""


def drag_first_slider(page, explorer):
    """Drag it with the mouse, and see the picture and the numbers follow."""
    handle = explorer.root.locator(".noUi-handle:visible").first
    expect(handle).to_be_in_viewport(ratio=1)
    picture, numbers = explorer.overlay.inner_html(), explorer.root.locator(".ck-readout").inner_text()
    box = handle.bounding_box()
    x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x - 50, y, steps=4)
    page.mouse.up()
    expect(explorer.root.locator(".ck-readout")).not_to_have_text(numbers, use_inner_text=True)
    assert explorer.overlay.inner_html() != picture
    explorer.still.click(force=True)  # gives the arrow keys back to the slides


@pytest.mark.parametrize("path", LESSONS, ids=lambda path: path.stem)
def test_every_slide_fits_and_its_sliders_are_live(lab, path, request):
    cells = nbformat.read(path, as_version=4).cells
    steps = [index for index, cell in enumerate(cells) if cell.metadata.slideshow.slide_type != "skip"]
    page = lab.open(path, width=1280, height=720)
    page.set_default_timeout(30_000)
    page.evaluate(f"async () => {{ await {NOTEBOOK}.scrollToItem(0) }}")
    page.get_by_role("heading", level=1).click()
    page.locator("[data-command='deck:toggle']").click()
    # JupyterLab remembers that it is presenting, and would open the next lesson as slides.
    request.addfinalizer(lambda: page.evaluate("window.jupyterapp.commands.execute('deck:stop')"))
    dragged = 0
    for index in steps:
        page.wait_for_function(f"{NOTEBOOK}.activeCellIndex === {index}")
        current = page.locator(".jp-Cell.jp-mod-active.jp-deck-mod-visible")
        expect(current).to_be_in_viewport()
        expect(current.locator("mjx-merror, [data-mime-type='application/vnd.jupyter.error']")).to_have_count(
            0
        )
        for shown in page.evaluate(SHOWN):
            assert shown["top"] >= 0, cells[index].source
            assert shown["bottom"] <= 720, cells[index].source
            assert shown["spill"] <= 2, cells[index].source
        if "ck.explore." in cells[index].source and "trainer" not in cells[index].source:
            drag_first_slider(page, LiveExplorer(current))
            dragged += 1
        page.keyboard.press("ArrowRight")
    assert dragged > 0
