import pytest
from playwright.sync_api import expect

import ivfexplore as ivf

pytestmark = pytest.mark.browser


def download(screen, format):
    with screen.page.expect_download(timeout=120_000) as started:
        screen.control("save", format).click()
    return started.value.suggested_filename, started.value.path().read_bytes()


def test_a_pdf_and_a_tikz_file_arrive_through_the_browser(screen):
    f = ivf.parse("x1 x2 | x3 x4 x5")
    screen.tab("Export")
    screen.control("style", "paper").click()
    assert download(screen, "tikz") == ("bdd-of-f.tikz", ivf.draw(f).export("tikz", style="paper"))

    screen.control("figure", "Overview/Chart of the values").click()
    preview = screen.explorer.get_by_alt_text("Chart of the values")
    expect(preview).to_have_js_property("naturalWidth", 320)  # 240 pt
    name, pdf = download(screen, "pdf")
    assert (name, pdf[:5], pdf.rstrip()[-5:]) == ("chart-of-the-values.pdf", b"%PDF-", b"%%EOF")

    screen.control("figure", "Overview/Report").click()
    expect(screen.explorer.frame_locator("iframe").locator("h1")).to_have_text("f = x₁x₂ ∨ x₃x₄x₅")


def test_a_plot_and_a_drawing_show_in_a_notebook_offline(unstarted, lab):
    formula = '"<b>" | "$x$" & "%{y}"'
    cell = f"import ivfexplore as ivf\nf = {formula!r}\nt = ivf.importance(f)\n"
    cell += "display(ivf.draw(f), t)\nt.plot()"
    unstarted.open_notebook(lab, cell)
    unstarted.run_cell()
    output = unstarted.page.locator(".jp-OutputArea")
    expect(output.locator(".legendtext")).to_have_text(["<b>", "$x$", "%{y}"])
    expect(output.locator(".barlayer .point")).to_have_count(60)
    expect(output.locator(".ivf-node")).to_have_text(["<b>", "$x$", "%{y}"])
    expect(output.locator(".ivf-table thead th")).to_have_text(["Measure", "<b>", "$x$", "%{y}"])
