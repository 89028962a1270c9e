# %% [markdown] slideshow={"slide_type": "slide"}
# # How much can change before the optimum does?
#
# Choose **Run ▸ Run All Cells**. The blue acts are the best programme for one stage. Drag Jazz's weight down: when does that stop being true?

# %%
import tolkit

tolkit.explore(tolkit.interval_mwis(tolkit.examples.festival()), "Jazz")

# %% [markdown] slideshow={"slide_type": "slide"}
# ## What you just saw
#
# An invented festival has one stage and eight acts. Each act has fixed hours and a *weight*, the tickets it should sell. The best programme, Choir, Jazz and Rock, weighs 20.
#
# As Jazz fell from 9, nothing happened for a while. At 5 the programme **tied** with its **rival**, the best programme without Jazz. Below 5 the rival took over. The distance from 9 to 5 is Jazz's **tolerance**: the forecast may be 4 too high, and you have still booked the right acts.
#
# The red line was drawn before you touched the slider. The sentence under the picture came from solving the problem again at every step. So you were testing a prediction, and this course is about how to make such predictions: for every number at once, at about the price of solving the problem one time.

# %% [markdown] slideshow={"slide_type": "slide"}
# The `mwis` in the code stands for *maximum-weight independent set*: the heaviest choice without a clash. Here are all eight predictions. Each weight may move anywhere in its green range, as long as the others stay where they are.

# %%
from tolkit import draw, examples, interval_mwis

best = interval_mwis(examples.festival())
draw.stable_ranges(best)

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The chapters
#
# You need Python, graphs and a little dynamic programming. A chapter is one lecture, or about an hour alone.
#
# | Chapter | The question |
# |:--|:--|
# | [1. Tolerances](01_tolerances.ipynb) | How wrong may one number be? And all of them at once? |
# | [2. Intervals](02_intervals.ipynb) | How do two sweeps give every tolerance of a timetable? |
# | [3. Bipartite graphs](03_bipartite.ipynb) | How does one flow give every tolerance? |
# | [4. From a graph to intervals](04_from_graph_to_intervals.ipynb) | Is this graph a timetable in disguise? What are tolerances for? |
# | [5. Pareto layers](05_pareto_layers.ipynb) | Which items can be discarded, or taken, without solving? |
# | [6. The knapsack](06_knapsack.ipynb) | How is the optimum built by substitution, and how stable is it? |
# | [7. Segment cover](07_segment_cover.ipynb) | Which segments can a cover do without? |
# | [8. Multiflows](08_multiflows.ipynb) | When many pairs share a network, do whole units suffice? |
# | [9. One cut](09_one_cut.ipynb) | How does a single minimum cut give the value? |
# | [10. Forks](10_forks.ipynb) | How much can be rerouted before the value falls, and where are the paths? |
# | [11. Your own data](11_your_own_data.ipynb) | What does all this say about your timetable, budget or network? |

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Three papers, three routes
#
# Each route stands alone, and sections marked *(optional)* can be left out. You need not read the papers, which are in Russian.
#
# | Chapters | The paper | What may change | What survives |
# |:--|:--|:--|:--|
# | 1–2, then 3–4 | Malyshev and Pardalos, *Efficient computation of tolerances in the weighted independent set problem for some classes of graphs* (2014) | One weight | The solution |
# | 5–6, then 7 | Chebakov and Serebryanaya, *An algorithm for given combinatorial problems based on a multicriteria optimisation model* (our translation; received 2014) | Items are thrown away | Some optimal solution |
# | 8–10 | Karzanov, *On multicommodity flow problems with integer optimal solutions* (1985) | Capacity is moved or lost | The optimal value |
#
# Two of the papers are wrong as printed, in places that change the answer. We run those steps as they stand, watch them fail on three or four elements, and repair them. Learning to check a published algorithm is part of the course.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## How to work
#
# **Predict, then drag.** Commit to a guess before you touch a widget. A wrong guess is when you learn most.
#
# **Read the colours.** Filled blue is the solution, hatched orange is its rival, and a thick pink outline marks what you are studying. Green is safe. Red is beaten, cut or discarded.
#
# **Do the exercises.** Replace each `...` and run the cell with Shift+Enter. `check` says what is wrong without giving the solution away. Hints and solutions are folded: click to open them.
#
# **If a slider does nothing,** you are looking at a stored picture. Choose Run ▸ Run All Cells. If you have broken something, delete or rename the notebook, and `tolkit lab` brings a fresh one the next time it starts.

# %% [markdown] slideshow={"slide_type": "slide"}
# ### A first exercise
# Disco is not in the best programme. At what weight does it first tie for a place? Read it off the green ranges, and explain it from the timetable. Then choose Disco in the explorer at the top, and test it.

# %%
from tolkit.exercises import check

check("first_tie", ...)

# %% jupyter={"source_hidden": true} slideshow={"slide_type": "skip"} tags=["solution"]
# Solution (click to unfold)
# Disco can take Rock's place and leave the rest alone, so it ties when it weighs what Rock does.
assert check("first_tie", 8)

# %% [markdown]
# **Next:** [chapter 1](01_tolerances.ipynb) says exactly what a tolerance is, and why a rival always sets it.
