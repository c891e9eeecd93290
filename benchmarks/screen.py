"""Time the explorer in real JupyterLab: python benchmarks/screen.py

The baseline is a plain ipywidgets text field that copies its text to a label, in the same session.
"""

import statistics
import sys
import tempfile
import time
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parent.parent / "tests"))

from pages import Screen, Server, start_browser
from playwright.sync_api import sync_playwright

TYPING_PAUSE = 120  # milliseconds, as in frame.js
REPEATS = 9
FORMULAS = {
    "5 variables": "{v} x2 | x3 x4 x5",
    "10 variables": "{v} x2 | x3 (x4 ^ x5) | ~x6 x7 x2 | x8 x9 ~x10 x4",
}
PLAIN = """import ipywidgets as w
field, label = w.Text(placeholder="plain"), w.Label()
field.observe(lambda change: setattr(label, "value", change.new), "value")
w.VBox([field, label])"""

# From the keystroke to the first painted frame in which all these places name the new variable.
TIMER = """async ([field, text, name, places]) => {
    const input = document.querySelector(field), start = performance.now();
    input.value = text;
    input.dispatchEvent(new Event("input", { bubbles: true }));
    const shows = (place) => document.querySelector(place)?.textContent.includes(name);
    do await new Promise(requestAnimationFrame); while (!places.every(shows));
    await new Promise(requestAnimationFrame);
    return performance.now() - start;
}"""
PLACES = [".bdd-function svg", ".bdd-game svg", ".values .chart"]


def first_screen(screen, server, cell, selector):
    screen.open_notebook(server, cell)
    start = time.perf_counter()
    screen.run_cell()
    screen.page.wait_for_selector(selector)
    return time.perf_counter() - start


def edit(page, field, formula, places, stem):
    names = [stem + letter * 3 for letter in "abcdefghi"[:REPEATS]]
    times = [page.evaluate(TIMER, [field, formula.format(v=v), v, places]) for v in names]
    return statistics.median(times)


def main():
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        browser = start_browser(playwright)
        with Server(folder) as server:
            plain, screen = Screen(browser), Screen(browser)
            field = '[placeholder="plain"]'
            start = first_screen(plain, server, PLAIN, field)
            echo = edit(plain.page, field, "{v}", [".widget-vbox > .widget-label"], "p")
            plain.context.close()
            cell = "import ivfexplore as ivf\nivf.explore()"
            ours = first_screen(screen, server, cell, ".values .bars .point")
            print("| Step | Explorer | Plain widget |\n|---|---|---|")
            print(f"| running the cell to the first screen | {ours:.1f} s | {start:.1f} s |")
            for stem, (title, formula) in zip("qr", FORMULAS.items(), strict=True):
                took = edit(screen.page, '[data-do="formula"]', formula, PLACES, stem)
                step = f"typing pause to a finished screen, {title}"
                print(f"| {step} | {took - TYPING_PAUSE:.0f} ms | {echo:.0f} ms |")


if __name__ == "__main__":
    main()
