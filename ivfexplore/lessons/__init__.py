"""What the lessons use beside the library: checked exercises, live controls and rows of figures."""

from ivfexplore.lessons.checking import check
from ivfexplore.lessons.display import live, row

__all__ = ["check", "live", "row"]
