import pytest
from playwright.sync_api import expect

pytestmark = pytest.mark.browser

CELL = """
import ivfexplore as ivf
from ivfexplore.lessons import check, live, row

@live(n=[2, 3])
def parity(n):
    return row({f"{2 * n - 1} nodes": ivf.draw(ivf.parity(n))})

check("1a", 7)
"""


def test_a_menu_redraws_its_figure_and_a_wrong_answer_gets_a_hint(unstarted, lab):
    unstarted.open_notebook(lab, CELL)
    unstarted.run_cell()
    output = unstarted.page.locator(".jp-OutputArea")
    expect(output.locator(".ivf-node")).to_have_count(3)
    output.locator("select").select_option(label="3")
    expect(output.locator(".ivf-node")).to_have_count(5)
    expect(output.get_by_text("The two brackets share no variable")).to_be_visible()
    expect(output.get_by_text("Three assignments make")).to_be_hidden()
    output.get_by_text("show an answer").click()
    expect(output.get_by_text("Three assignments make")).to_be_visible()
