import pytest
from playwright.sync_api import expect

pytestmark = pytest.mark.browser


def test_a_walk_through_the_why_tab(screen):
    def part(name):
        return screen.explorer.locator(f".why-{name}")

    screen.tab("Why")
    expect(part("value")).to_contain_text("7/16")
    expect(part("profile").locator(".barlayer .point").first).to_be_visible()
    expect(part("jw")).to_have_text("I = 2 · JW = 2 · 7/32 = 7/16")
    screen.control("select", "x3").click()
    expect(part("value")).to_contain_text("3/16")

    screen.type("x | (y ^ z)")
    expect(part("rows").locator(".ivf-edge.ivf-marked")).to_have_count(2)
    screen.control("base").fill("50")
    expect(part("sum")).to_have_text("1/2 · 1 + 1/2 · 1/2 = 3/4")

    screen.control("view", "Blame").click()
    expect(part("value")).to_contain_text("5/8")
    expect(part("path")).to_contain_text("Here f = 1")
    screen.control("toggle", "x").click()
    expect(part("shares").locator(".why-pivotal")).to_contain_text("impossible")
    expect(part("gamma")).to_contain_text("6 of 8 rows")
    screen.control("k", "0").click()
    expect(part("gamma")).to_contain_text("4 of 8 rows")

    screen.control("view", "Games").click()
    screen.control("coalition", "6").click()
    expect(part("reason")).to_contain_text("y = 0, z = 1 the members make f true")
    screen.control("measure").select_option("banzhaf_hkr_quad")
    screen.control("picture", "curve").click()
    expect(part("lattice").locator(".scatterlayer .point")).to_have_count(2)

    screen.type("a b c | d e f | g h i | j k l")
    expect(part("lattice")).to_contain_text("fits up to 5 variables, and f has 12")
    expect(part("worth")).to_contain_text("It is worth")
