"""Pictures."""

# ruff: noqa: F401, F403
from .canvas import Picture
from .charts import curves
from .graphs import *
from .listed import ranking
from .multiflows import *
from .pareto import *
from .scene import problem, solution
from .stability import stability_region, stable_ranges
from .timetables import *
