"""The Moody chart, its trainer and the nomograph, worked by hand in JupyterLab."""

import math

from fluids.friction import Colebrook
from live_lab import LiveExplorer
from playwright.sync_api import expect

WATCH = """explorer => {
    window.seen = {heights: new Set(), blanks: 0, stills: new Set(), pictures: new Set()};
    (function frame() {
        const overlay = explorer.querySelector(".ck-live > div > svg");
        seen.heights.add(explorer.getBoundingClientRect().height);
        seen.stills.add(explorer.querySelector(".ck-still").src);
        seen.pictures.add(overlay?.innerHTML);
        seen.blanks += !overlay?.querySelector("circle");
        requestAnimationFrame(frame);
    })();
}"""


def dot(explorer):
    circle = explorer.overlay.locator("circle").last
    return float(circle.get_attribute("cx")), float(circle.get_attribute("cy"))


def test_the_moody_chart_follows_keys_boxes_and_switches(open_explorer):
    moody = open_explorer("moody()")
    expect(moody.row("Darcy f")).to_have_text(f"{Colebrook(1e5, 0.001):.5f}")
    x, y = dot(moody)

    moody.press("reynolds", "ArrowRight")
    expect(moody.control("reynolds").locator("input")).to_have_value("1.05e5")
    moody.press("reynolds", "PageUp", times=10)
    expect(moody.row("Re")).to_have_text("1.05×10⁶")
    expect(moody.row("Darcy f")).to_have_text(f"{Colebrook(1.05e6, 0.001):.5f}")
    assert dot(moody)[0] > x + 50 and dot(moody)[1] > y + 5

    darcy_chart = moody.still.get_attribute("src")
    moody.choose("roughness", "D/ε")
    moody.type("diameter_ratio", "733")
    moody.type("reynolds", "250 000")
    expect(moody.row("Darcy f")).to_have_text("0.02214")
    moody.choose("factor", "Fanning")
    expect(moody.overlay).to_contain_text(f"{Colebrook(2.5e5, 1 / 733) / 4:.5f}")
    expect(moody.still).not_to_have_attribute("src", darcy_chart)

    moody.type("reynolds", "fast")
    expect(moody.note).to_contain_text("Type a number")
    expect(moody.row("Darcy f")).to_have_text("0.02214")


def test_a_drag_updates_all_the_way_without_flicker_jump_or_backlog(open_explorer):
    moody = open_explorer("moody()", width=1000, height=900, dark=True)
    page, track = moody.root.page, moody.control("reynolds").locator(".noUi-base").bounding_box()
    expect(page.locator("body")).to_have_attribute("data-jp-theme-light", "false")
    assert moody.root.evaluate("explorer => explorer.scrollWidth <= explorer.clientWidth")
    moody.root.evaluate(WATCH)

    moody.handle("reynolds").hover()
    page.mouse.down()
    page.mouse.move(track["x"] - 5, track["y"], steps=30)
    expect(moody.row("Darcy f")).to_have_text("0.1")  # 64/640, with the button still held
    page.mouse.move(track["x"] + track["width"] + 5, track["y"], steps=60)
    page.mouse.up()
    expect(moody.row("Darcy f")).to_have_text(f"{Colebrook(1e8, 0.001):.5f}")
    expect(moody.control("reynolds").locator("input")).to_have_value("1e8")

    seen = page.evaluate("[seen.heights.size, seen.stills.size, seen.blanks, seen.pictures.size]")
    assert seen[:3] == [1, 1, 0]
    assert seen[3] > 3
    expect(page.locator("[data-mime-type='application/vnd.jupyter.stderr']")).to_have_count(0)


def test_the_trainer_scores_readings_and_names_a_slip(open_explorer):
    trainer = open_explorer("moody_trainer()")
    expect(trainer.row("D/ε")).to_have_text("150")
    expect(trainer.overlay.locator("circle")).to_have_count(0)
    trainer.type("reading", "0.043")
    expect(trainer.row("Darcy f")).to_have_text("0.04199")
    expect(trainer.row("Score")).to_have_text("1 of 1")
    expect(trainer.overlay.locator("circle")).to_have_count(1)

    trainer.control("next").click()
    expect(trainer.control("reading").locator("input")).to_have_value("")
    expect(trainer.control("reading").locator("input")).to_be_focused()
    trainer.root.page.keyboard.type("0.0071")
    trainer.control("reading").get_by_role("button", name="Check").click()
    expect(trainer.note).to_contain_text("Fanning")
    expect(trainer.row("Score")).to_have_text("1 of 2")


def test_the_nomograph_follows_its_sliders_and_fits_a_slide(open_explorer):
    nomograph = open_explorer("nomograph()", width=1600)
    expect(nomograph.row("Q gpm")).to_have_text(["149.7", "1.3", "194.6", "same"])
    assert nomograph.height() <= 560
    _, y = dot(nomograph)

    nomograph.press("slope_us", "PageDown", times=4)
    expect(nomograph.control("slope_us").locator("input")).to_have_value("10")
    velocity = 1.318 * 100 * (4.026 / 48) ** 0.63 * 0.01**0.54
    expect(nomograph.row("V ft/s").first).to_have_text(f"{velocity:.4g}")
    assert dot(nomograph)[1] < y - 10

    nomograph.choose("units", "SI")
    nomograph.choose("through", "Flow and bore")
    nomograph.type("flow_si", "40")
    expect(nomograph.row("V m/s").first).to_have_text(f"{0.04 / (math.pi / 4 * 0.10226**2):.3g}")
    expect(nomograph.note).to_contain_text("over 10 ft/s")


def test_two_explorers_share_nothing_and_a_chart_shows_once(lab):
    page = lab.open(
        "import coursekit as ck\nck.explore.moody()",
        "ck.explore.moody()",
        "import matplotlib.pyplot as plt\nfig, ax = plt.subplots()\nck.charts.moody(ax)",
        "ck.charts.laminar_measurements()",
        height=2400,
    )
    first, second = LiveExplorer(page, 0), LiveExplorer(page, 1)
    first.type("reynolds", "1000")
    expect(first.row("Darcy f")).to_have_text("0.064")
    second.press("relative_roughness", "Home")
    expect(second.row("Darcy f")).to_have_text(f"{Colebrook(1e5, 0):.5f}")
    expect(first.row("ε/D")).to_have_text("0.001")
    for cell in (2, 3):
        output = page.locator(".jp-Cell-outputArea").nth(cell)
        expect(output.locator(".jp-OutputArea-output")).to_have_count(1)
        expect(output.locator("img")).to_have_count(1)
