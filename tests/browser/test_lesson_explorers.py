"""Each lesson's explorer in JupyterLab, 1000 px wide and dark, with a slider moved from the keyboard.

The values expected are worked by hand, or with `fluids` as in tests/explore/.
"""

import pytest
from live_lab import LiveExplorer
from playwright.sync_api import expect

# explorer: slider, key, presses, the read-out's row, its values before and after, words then in the picture
MOVES = {
    "head_loss": ("flow", "ArrowRight", 10, "Head loss hL", ["7.39 m"], ["11.3 m"], "11.3 m"),
    "grade_lines": (
        "bore",
        "ArrowRight",
        20,
        "Velocity V",
        ["3.82 m/s", "5.97 m/s"],
        ["3.82 m/s"] * 2,
        "100 mm",
    ),
    "force_balance": ("slope", "ArrowLeft", 50, "Pressure drop p1 − p2", ["73.5 kPa"], ["−8.9 kPa"], "+48.9"),
    "diameter_law": (
        "bore",
        "ArrowLeft",
        50,
        "Head loss hL",
        ["1.65 m", "1.65 m"],
        ["52.9 m", "1.65 m"],
        "× 32",
    ),
    "laminar_profile": (
        "pressure_drop",
        "ArrowRight",
        24,
        "Peak velocity umax",
        ["2.25 m/s"],
        ["3.6 m/s"],
        "max",
    ),
    "sublayer": ("reynolds", "ArrowRight", 35, "Friction factor f", ["0.0279"], ["0.0222"], "δ = 0.95ε"),
    "pipe_problem": ("rise", "ArrowLeft", 20, "Pressure drop p1 − p2", ["50.27 psi"], ["7.0"], "−43.3 psi"),
    "duct_shape": (
        "aspect_ratio",
        "ArrowRight",
        8,
        "Exact laminar f·Re",
        ["62.19"],
        ["72.93"],
        "100 × 25 mm",
    ),
    "operating_point": ("size", "ArrowLeft", 1, "Flow Q", ["20.5 L/s"], ["13.3 L/s"], "13.3 L/s"),
}


@pytest.fixture(scope="module")
def explorers(lab):
    """All of them in one notebook, twice over where a second test needs an untouched one."""
    names = [*MOVES, "diameter_law", "pipe_problem", "duct_shape", "operating_point"]
    page = lab.open(
        *(f"import coursekit as ck\nck.explore.{name}()" for name in names), width=1000, dark=True
    )

    def find(name, second=False):
        index = names.index(name, len(MOVES) if second else 0)
        page.evaluate("index => window.jupyterapp.shell.currentWidget.content.scrollToItem(index)", index)
        return LiveExplorer(page.locator(f'.jp-Cell[data-windowed-list-index="{index}"]'))

    yield find
    expect(page.locator('[data-mime-type="application/vnd.jupyter.stderr"]')).to_have_count(0)


def assert_read_out_fits(explorer):
    hidden = "box => [box.scrollWidth - box.clientWidth, box.scrollHeight - box.clientHeight]"
    assert explorer.root.locator(".ck-readout").evaluate(hidden) == [0, 0]


def shapes(explorer):
    return explorer.overlay.locator("path").evaluate_all("paths => paths.map(path => path.getAttribute('d'))")


@pytest.mark.parametrize("name", MOVES)
def test_a_slider_changes_the_picture_and_the_numbers(name, explorers):
    slider, key, presses, row, before, after, words = MOVES[name]
    explorer = explorers(name)
    expect(explorer.row(row)).to_contain_text(before)
    opening, height, background = shapes(explorer), explorer.height(), explorer.still.get_attribute("src")

    explorer.press(slider, key, presses)

    expect(explorer.row(row)).to_contain_text(after)
    expect(explorer.overlay).to_contain_text(words)
    assert shapes(explorer) != opening
    assert explorer.still.get_attribute("src") == background  # so nothing can flicker
    assert explorer.height() == height
    assert_read_out_fits(explorer)


def test_logarithmic_axes_show_the_slope(explorers):
    explorer = explorers("diameter_law", second=True)
    background = explorer.still.get_attribute("src")
    explorer.control("logarithmic").locator("input").check()
    expect(explorer.overlay).to_contain_text("slope −5")
    expect(explorer.still).not_to_have_attribute("src", background)


def test_changing_the_unknown_swaps_a_slider_and_keeps_the_height(explorers):
    explorer = explorers("pipe_problem", second=True)
    height = explorer.height()
    explorer.choose("unknown", "diameter")
    expect(explorer.row("Diameter D")).to_have_text("1.500 in")
    expect(explorer.note).to_contain_text("1 1/2 in (bore 1.61 in)")
    expect(explorer.control("diameter")).to_be_hidden()
    expect(explorer.control("loss")).to_be_visible()

    explorer.choose("fluid", "light oil, 20 cSt")
    explorer.type("flow", "25")
    expect(explorer.note).to_contain_text("Critical zone")
    assert explorer.height() == height
    assert_read_out_fits(explorer)


def test_the_annulus_has_its_own_slider(explorers):
    explorer = explorers("duct_shape", second=True)
    explorer.choose("shape", "annulus")
    expect(explorer.row("Exact laminar f·Re")).to_have_text("95.25")
    explorer.press("radius_ratio", "ArrowRight", 10)
    expect(explorer.row("Hydraulic diameter Dh")).to_have_text("40 mm")
    expect(explorer.control("aspect_ratio")).to_be_hidden()


def test_the_operating_point_follows_a_drag_before_the_button_is_released(explorers):
    explorer = explorers("operating_point", second=True)
    handle, mouse = explorer.handle("lift"), explorer.root.page.mouse
    handle.hover()
    box = handle.bounding_box()
    mouse.down()
    mouse.move(box["x"] + 200, box["y"], steps=30)
    expect(explorer.note).to_contain_text("cannot lift water 60 m")
    mouse.up()
    expect(explorer.row("Flow Q")).to_have_text("0 L/s")
