"""The explorer's tabs, each as the panels that it stacks."""

from ivfexplore.widgets.checks import Checks
from ivfexplore.widgets.diagrams import Diagrams
from ivfexplore.widgets.export import Export
from ivfexplore.widgets.lab.panel import LabPanel
from ivfexplore.widgets.pair import Pair
from ivfexplore.widgets.panel import Panel
from ivfexplore.widgets.values import Values
from ivfexplore.widgets.why import WhyPanel

TABS: list[list[type[Panel]]] = [
    [Diagrams, Values, Pair, Checks],
    [WhyPanel],
    [LabPanel],
    [Export],
]
