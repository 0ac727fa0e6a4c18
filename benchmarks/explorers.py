"""Time from a key press on a slider to the new picture, in JupyterLab and Chromium.

    python benchmarks/explorers.py

The two peers are in the same notebook: a slider that only changes a label, which is the floor for any
widget, and a plain Moody chart redrawn by `@interact`. The presses go round the four in turn, so that
a busy machine slows them all alike. The page itself takes the time, up to the frame that shows the change.
"""

import statistics
import sys
import tempfile
from pathlib import Path

from playwright.sync_api import Locator

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tools"))
from live_lab import live_lab

ROUNDS, PRESSES = 6, 6

FLOOR = """
import ipywidgets as widgets
slider, label = widgets.IntSlider(50), widgets.Label("50")
slider.observe(lambda change: setattr(label, "value", str(change.new)), "value")
widgets.VBox([slider, label.add_class("floor")])
"""
INTERACT = """
import matplotlib.pyplot as plt
import numpy as np
import coursekit as ck

@widgets.interact(power=(4, 8, 0.02))
def redraw(power=5):
    Re = np.geomspace(4000, 1e8, 160)
    _, ax = plt.subplots(figsize=(7.6, 5.2))
    for roughness in np.geomspace(1e-6, 0.04, 19):
        ax.loglog(Re, ck.friction_factor(Re, roughness))
    ax.plot(10**power, ck.friction_factor(10**power, 0.001), "o")
    ax.grid(which="both")
    plt.show()
"""
# Each case: its cell, and the selector of the picture that a press replaces.
CASES = {
    "slider to label": (FLOOR, ".floor"),
    "@interact redraw": (INTERACT, "img"),
    "Moody explorer": ("ck.explore.moody()", ".ck-live > div > svg"),
    "nomograph explorer": ("ck.explore.nomograph()", ".ck-live > div > svg"),
}
STOPWATCH = """(output, selector) => {
    const before = output.querySelector(selector).outerHTML;
    let pressed;
    document.addEventListener("keydown", event => pressed = event.timeStamp, {capture: true, once: true});
    window.lap = new Promise(finish => new MutationObserver(async (_, observer) => {
        const picture = output.querySelector(selector);
        if (!picture || picture.outerHTML === before) return;
        observer.disconnect();
        await picture.decode?.();
        // A timeout set in a frame's callback runs once that frame is painted.
        requestAnimationFrame(() => setTimeout(() => finish(performance.now() - pressed)));
    }).observe(output, {subtree: true, childList: true, characterData: true, attributes: true}));
}"""


def _time_presses(output: Locator, picture: str) -> list[float]:
    page = output.page
    output.locator(picture).scroll_into_view_if_needed()
    output.locator(".noUi-handle:visible").first.focus()
    laps = []
    for press in range(PRESSES + 1):
        page.wait_for_timeout(250)
        output.evaluate(STOPWATCH, picture)
        page.keyboard.press("ArrowLeft" if press % 2 else "ArrowRight")
        laps.append(page.evaluate("window.lap"))
    return laps[1:]  # the first press follows a scroll


def main() -> None:
    laps: dict[str, list[float]] = {name: [] for name in CASES}
    with tempfile.TemporaryDirectory() as scratch, live_lab(Path(scratch)) as lab:
        page = lab.open(*(cell for cell, _ in CASES.values()), height=900)
        for _ in range(ROUNDS):
            for index, (name, (_cell, picture)) in enumerate(CASES.items()):
                laps[name] += _time_presses(page.locator(".jp-Cell-outputArea").nth(index), picture)
    medians = {name: statistics.median(times) for name, times in laps.items()}
    floor, redraw, *_others = medians.values()
    print(f"Key press to new picture, median of {ROUNDS * PRESSES} presses")
    for name, median in medians.items():
        ratios = f"{redraw / median:5.1f} times as fast as @interact, {median / floor:5.2f} times the floor"
        print(f"{name:20}{median:6.0f} ms  {ratios if 'explorer' in name else ''}")
    print("Wanted: at least 10 times as fast as @interact, and within 2 times the floor.")


if __name__ == "__main__":
    main()
