from ivfexplore.widgets.panel import Panel


class Diagrams(Panel):
    title = "Overview"
    template = "diagrams.html"
