"""The explorer's tabs, each as the panels that it stacks."""

from ivfexplore.widgets.diagrams import Diagrams
from ivfexplore.widgets.panel import Panel

TABS: list[list[type[Panel]]] = [
    [Diagrams],
]
