"""The Why tab."""

from ivfexplore.widgets.why.panel import WhyPanel

__all__ = ["WhyPanel"]
