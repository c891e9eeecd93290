"""Using an explorer without a browser, through the messages that its page would send."""

import html
import re
import time


def act(explorer, action, value=None):
    """Use the control with this data-do, in whichever panel in sight has it."""
    frame = next(f for f in _in_sight(explorer) if f'data-do="{action}"' in f.html)
    frame._receive(frame, {"do": action, "value": value}, [])


def select(explorer, variable):
    frame = explorer.children[0]
    frame._receive(frame, {"do": "select", "value": variable}, [])


def markup(explorer):
    return "\n".join(frame.html for frame in _in_sight(explorer))


def text(explorer):
    bare = re.sub(r"<(style|svg|select)\b.*?</\1>|<[^>]*>", "", markup(explorer), flags=re.S)
    return " ".join(html.unescape(bare).split())


def panel_html(panel, actions):
    """One panel on its own, drawn before and after each action. None of its work may fail."""
    for name, value in actions.items():
        panel.catch_up()
        panel.html()
        panel.act(name, value)
    panel.catch_up()
    drawn = panel.html()
    assert [job.error for job in panel.wanted if job.error] == []
    return drawn


def until(condition, seconds=120):
    """The deadline only keeps a broken test from hanging."""
    deadline = time.monotonic() + seconds
    while not (result := condition()):
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.02)
    return result


def settle(explorer):
    until(lambda: not explorer._jobs.running())
    with explorer._jobs.lock:
        return text(explorer)


def _in_sight(explorer):
    return [frame for frame in explorer.children if frame.mode != "hidden"]
