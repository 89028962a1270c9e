# %% [markdown] slideshow={"slide_type": "slide"}
# # 5. Pareto layers: what can be decided without solving?
#
# Packing a knapsack is hard. But some items are so plainly worse than others that you can throw them away unsolved, and some so plainly better that you can pack them. This chapter finds out how much can be removed before the optimum changes.
#
# **You will be able to**
# - sort items into Pareto layers, by peeling and by one sweep;
# - prove that an item can be discarded, or safely taken;
# - split that work into parts, and say on which instances it is worth anything.
#
# **You need** nothing from earlier chapters. [Chapter 0](00_start_here.ipynb) shows how to run a notebook.
#
# **The paper:** Chebakov and Serebryanaya, the section on the knapsack, up to its two-stage scheme.

# %% slideshow={"slide_type": "skip"}
from tolkit import draw, examples, pareto_layers, reduce_knapsack, solve_knapsack, source, widgets

# %% [markdown] slideshow={"slide_type": "slide"}
# ## One night at the telescope
#
# An invented observatory gives you 13 hours. Each of ten targets takes some hours, its **size**, and earns a score, its **value**. You want the greatest total value within the **capacity** of 13. This is the *knapsack problem*.

# %%
targets, night = examples.telescope()  # name: (size, value)
style = {"maximize": (False, True), "labels": ("size", "value")}
draw.layers(targets, peeled=0, **style)

# %% [markdown]
# **Predict.** Without adding anything up, which targets would you drop first? Which would you never drop?

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Dominance
#
# One item **dominates** another if it is no larger and no less valuable, and the two are not equal. In the picture, an item's dominators lie above it and to its left.

# %%
draw.layers(targets, "Nebula", peeled=0, **style)

# %% [markdown]
# Many pairs cannot be compared: Comet is quicker than Nova, and Nova is worth more. But dominance is *transitive*: a dominator of a dominator is a dominator.

# %% [markdown] slideshow={"slide_type": "slide"}
# The items that nothing dominates are the **Pareto front**, or layer 1. Remove them, and the front of the rest is layer 2, and so on.
#
# **Predict, then step.** Name each layer before you peel it. Is Moon, the least valuable of all, in a late layer?

# %%
widgets.layer_player(targets, **style)

# %% [markdown] slideshow={"slide_type": "slide"}
# **What to notice.** Moon is on the front, because nothing is quicker. Each layer is a staircase: along it, more value always costs more size. And every item has a dominator in the layer just before its own, or it would have been peeled sooner.
#
# | In the paper | Here |
# |:--|:--|
# | $R$, the $k$ alternatives | the items, `targets` |
# | an alternative's *time* and its *probability* of success | its size and its value |
# | $T$, the time allowed | the capacity, `night` |
# | $Q$, the optimal subset | `chosen` |
# | the problem in its *negative* form: find what is not in $Q$ | `reduce_knapsack`, and its `excluded` |
# | $P$, what is not excluded | `kept` |

# %%
pareto_layers(targets, maximize=(False, True))

# %% [markdown] slideshow={"slide_type": "slide"}
# Here are all the layers, as staircases.

# %%
draw.layers(targets, **style)

# %% [markdown] slideshow={"slide_type": "slide"}
# ## All layers in one sweep (optional)
#
# The paper peels: one front costs $O(k \log k)$ for $k$ items, and there may be $k$ layers. We can do with one pass. Meet the items from the smallest up, the more valuable first among equal sizes, so that all of an item's dominators come before it. Remember only the greatest value in each layer so far. The newcomer joins the first layer that has nothing as valuable.
#
# **Predict, then step.** Which layer will the ringed item join?

# %%
widgets.layer_player(targets, method="sweep", **style)

# %% [markdown] slideshow={"slide_type": "slide"}
# **What to notice.** The remembered values fall from each layer to the next, so a binary search finds the place. All layers together cost $O(k \log k)$. The library turns each criterion into one where *less* is better, so its `y` is minus the value.

# %%
source("layer sweep")

# %% [markdown] slideshow={"slide_type": "slide"}
# ## One exchange
#
# It is tempting to discard every dominated item. But you may pack *both* an item and its dominator: Pulsar is dominated by Nova, and the best night has both. What is true is that the dominator comes first.
#
# > **Exchange lemma.** Some optimum contains all the dominators of each of its items.
#
# *Proof.* Among the optima, take one of least total size. Suppose it has an item but lacks one of that item's dominators. Exchange the two. The result still fits, and it is either worth more, or worth the same and smaller. Both are impossible. ∎
#
# So an item brings its dominators with it, and we can ask whether there is room for them all.
#
# > **The layer rule.** An item of layer $l$ brings a chain with one item from each earlier layer. So add up the least size in each of the layers $1, \dots, l$. If that exceeds the capacity, discard layer $l$ and all later ones.
# >
# > **The item rule.** If an item's size plus the sizes of all its dominators exceeds the capacity, discard it.

# %% [markdown] slideshow={"slide_type": "slide"}
# Our layers' least sizes are 2, 5, 6 and 11. They add up to 2, 7, 13 and 24, so the layer rule discards layer 4. The item rule is sharper. It catches all that the layer rule does, and here three more.

# %%
reduction = reduce_knapsack(targets, night)
draw.reduction(reduction, "Saturn")

# %% slideshow={"slide_type": "slide"}
for target, reason in reduction.reasons.items():
    print(f"{target:8}", reason)

# %% [markdown]
# The library applies the cheap rule first. `layer_loads` and `item_loads` are the two sums, and both take $O(k \log k)$ for all items together.

# %%
source("discarding rules")

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Items that are certain
#
# The paper's second stage turns the argument round. If the lemma's optimum lacks an item, it lacks everything that the item dominates. So suppose an item of positive value **fits together with all the kept items it does not dominate**. If that optimum lacked it, there would be room to add it. So that optimum has it, and we call the item **certain**.

# %%
draw.reduction(reduction, "Nova")

# %% [markdown] slideshow={"slide_type": "slide"}
# Pack Nova, and a knapsack of four items and 9 hours remains. That is 16 subsets to try, where there were 1,024.

# %%
items, hours = reduction.remaining
rest = solve_knapsack(items, hours)
print(reduction.forced, "and", rest.chosen, "are worth", targets["Nova"][1] + rest.value)

# %%
draw.packings(targets, night, {"the optimum": solve_knapsack(targets, night).chosen})

# %% [markdown] slideshow={"slide_type": "slide"}
# **Predict, then drag.** At what capacity does Saturn come back? As the night grows longer, are more items decided, or fewer?

# %%
widgets.capacity_slider(targets, night, "Saturn")

# %% [markdown] slideshow={"slide_type": "slide"}
# **What to notice.** Saturn returns at 18, its size with its dominators. So it has a margin: the night may grow by anything less than 5 hours, and the verdict stands. A short night discards nearly everything, and a long one makes nearly everything certain. The hard nights lie between.
#
# ## In parts, in parallel
#
# Give each of several workers a part of the items, and the *whole* capacity. A worker sees only some of an item's dominators, so its sums are too small. Whatever it discards, the whole instance would discard too. Then merge the survivors in pairs and reduce again, level by level.
#
# The last merge finds exactly what one worker alone would. Suppose an item has lost some dominators on the way, and take one of them whose own dominators all survived. The item is no smaller, and has those dominators too, so it overflows as well.

# %% slideshow={"slide_type": "slide"}
many = examples.correlated_items(1000, 0)
in_parts = reduce_knapsack(many, 5000, parts=4)
assert in_parts.kept == reduce_knapsack(many, 5000).kept
draw.merge_graph(in_parts)

# %% [markdown]
# The jobs of one level can run at once: pass `executor=`, such as a process pool. But the whole job is little more than a sort, and sending the items to a worker costs time too. Parts are for data that is already spread out, or too large for one worker.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## When does it help?
#
# In a shop, larger things tend to be worth more. **Predict, then drag.** As the correlation between size and value goes to 1, what happens to the number of layers, and to the share that is discarded?

# %%
widgets.correlation_slider()

# %% [markdown]
# **What to notice.** The cloud narrows to a rising line, on which nothing dominates anything. There is one layer, and the rules have nothing to say.

# %% [markdown] slideshow={"slide_type": "slide"}
# Measure it on 1,000 items, for a knapsack that holds 1%, 10% or half of their total size.


# %%
def percent_discarded(correlation, percent):
    items = examples.correlated_items(1000, correlation)
    capacity = sum(size for size, _ in items) * percent // 100
    return len(reduce_knapsack(items, capacity).excluded) / 10


correlations = [-0.9, -0.5, 0, 0.5, 0.8, 0.9, 0.97, 1]
shares = {f"{p}% fits": [percent_discarded(c, p) for c in correlations] for p in (1, 10, 50)}

# %% slideshow={"slide_type": "slide"}
draw.curves(correlations, shares, xlabel="correlation of size and value", ylabel="% discarded")

# %% [markdown]
# The reduction is strongest for a small knapsack, and weakens as the correlation rises. The paper names one more bad case: values that take only a few levels.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Where the paper needs care
#
# **It leaves the conditions to earlier papers.** The three rules above are the ones that we can prove. One natural reading is unsafe: *keep the first layers, until they overflow the capacity*. Here the front alone overflows a capacity of 10.

# %%
trap = {"light": (1, 5), "heavy": (10, 6), "second": (2, 4)}
front = {key: trap[key] for key in pareto_layers(trap, maximize=(False, True))[0]}
print("the front", list(front), "gives", solve_knapsack(front, 10).value)
print("all three items give", solve_knapsack(trap, 10).value)

# %% [markdown]
# **Its bound $O(k^2 \log k)$ is not a bound for the knapsack.** It is the cost of peeling $k$ layers. The paper states it for the case in which the surviving layers are themselves the optimum, that is, when nothing is left undecided. In general a smaller knapsack remains, and it is as hard in kind as the first.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## A check against enumeration
#
# On small instances with many ties, the certain items and the best of the undecided ones must add up to the best of all subsets.

# %%
from random import Random

from tolkit import solve_by_enumeration


def optimum(items, capacity):
    values = {key: value for key, (_, value) in items.items()}
    return solve_by_enumeration(values, lambda s: sum(items[k][0] for k in s) <= capacity).value


for rng in map(Random, range(200)):
    items = {key: (rng.randint(1, 6), rng.randint(1, 6)) for key in "abcdefgh"}
    small = reduce_knapsack(items, rng.randint(0, 30))
    certain = sum(items[key][1] for key in small.forced)
    assert certain + optimum(*small.remaining) == optimum(items, small.capacity)
print("The reduction keeps the optimum of 200 knapsacks.")

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Exercises
#
# ### 1. By hand
# Reduce these parcels for a capacity of 10. Write each set as a string of letters, such as `"ab"`.

# %%
sizes, values = [1, 2, 3, 4, 5, 6, 7], [2, 9, 7, 3, 8, 5, 4]
parcels = {name: (sizes[i], values[i]) for i, name in enumerate("abcdefg")}
draw.layers(parcels, peeled=0, **style)

# %%
from tolkit.exercises import check

check("layers_by_hand", {"layer 2": ..., "layer rule": ..., "discarded": ..., "certain": ...})

# %% [markdown] slideshow={"slide_type": "skip"}
# <details><summary>Hint</summary>
#
# There are four layers. "layer rule" is what that rule discards by itself, and "discarded" is what both rules do.
#
# </details>

# %% jupyter={"source_hidden": true} slideshow={"slide_type": "skip"} tags=["solution"]
# Solution 1 (click to unfold)
# The layers are ab, ce, df and g. Their least sizes add up to 1, 4, 8 and 15, so g goes.
# With b, c and e, the parcel f needs 16. But d needs only 4 + 2 + 3 = 9, and stays.
# Of the kept parcels, b dominates all but a, and the two fit together.
worked = {"layer 2": "ce", "layer rule": "g", "discarded": "fg", "certain": "b"}
assert check("layers_by_hand", worked)

# %% [markdown] slideshow={"slide_type": "slide"}
# ### 2. Write the front
# Return the rows `(size, value)` that no other row dominates, in any order. Equal rows do not dominate each other, so they stay or go together.


# %%
from tolkit.exercises import check


def pareto_front(items):
    return ...


check("pareto_front", pareto_front)

# %% [markdown] slideshow={"slide_type": "skip"}
# <details><summary>Hint</summary>
#
# Write `dominates(a, b)` first. Comparing all pairs is quick enough here.
#
# </details>


# %% jupyter={"source_hidden": true} slideshow={"slide_type": "skip"} tags=["solution"]
# Solution 2 (click to unfold)
def dominates(a, b):
    return a[0] <= b[0] and a[1] >= b[1] and a != b


def pareto_front_solved(items):
    return [item for item in items if not any(dominates(other, item) for other in items)]


assert check("pareto_front", pareto_front_solved)

# %% [markdown] slideshow={"slide_type": "slide"}
# ### 3. Write the item rule
# Return the positions in `items` of those that the item rule discards.


# %%
from tolkit.exercises import check


def item_rule(items, capacity):
    return ...


check("item_rule", item_rule)

# %% [markdown] slideshow={"slide_type": "skip"}
# <details><summary>Hint</summary>
#
# Count the item's own size too. An exact fit is a fit.
#
# </details>


# %% jupyter={"source_hidden": true} slideshow={"slide_type": "skip"} tags=["solution"]
# Solution 3 (click to unfold)
def item_rule_solved(items, capacity):
    def needs(item):
        return item[0] + sum(other[0] for other in items if dominates(other, item))

    return [place for place, item in enumerate(items) if needs(item) > capacity]


assert check("item_rule", item_rule_solved)

# %% [markdown] slideshow={"slide_type": "slide"}
# ### 4. Find a counterexample
# A colleague offers a safer shortcut: keep the layers until they overflow, and *one more*. Find at most six items, each of which fits by itself, where the front overflows the capacity and yet the optimum needs layer 3.

# %%
from tolkit.exercises import check

check("deep_optimum", (..., ...))  # ([(size, value), ...], capacity)

# %% [markdown] slideshow={"slide_type": "skip"}
# <details><summary>Hint</summary>
#
# One large item can make the front overflow, without being of any use.
#
# </details>

# %% jupyter={"source_hidden": true} slideshow={"slide_type": "skip"} tags=["solution"]
# Solution 4 (click to unfold)
# The large item fills the front. The three small ones form a chain, and all of them fit.
assert check("deep_optimum", ([(10, 6), (1, 5), (2, 4), (3, 3)], 10))

# %% [markdown] slideshow={"slide_type": "slide"}
# ### 5. A proof
# Suppose there is only one item in each layer, and all values are positive. Prove that the reduction decides every item, so that the paper's bound applies. Which items form the optimum?

# %% [markdown] slideshow={"slide_type": "skip"} tags=["solution"]
# <details><summary>Solution 5, with marking notes</summary>
#
# Each item has a dominator in the layer before its own, and that layer has one item. By transitivity, the items form a chain $1, 2, \dots, k$ in which each dominates all later ones.
#
# The dominators of item $i$ are exactly $1, \dots, i - 1$. So the item rule keeps the longest initial run $1, \dots, j$ that fits, and discards the rest.
#
# A kept item $i$ fails to dominate only $1, \dots, i - 1$, and it fits together with them. So every kept item is certain, and the optimum is that run.
#
# **Marks (4).** The chain: 1. The item rule keeps an initial run: 1. Each kept item is certain: 1. The optimum: 1.
#
# </details>

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Recap
#
# - An item dominates another that is no smaller and no more valuable. Peeling fronts gives layers, and one sweep finds them all.
# - Some optimum holds all the dominators of its items. So an item can go if it does not fit with its dominators, and is certain if it fits with all that it does not dominate.
# - Discarding is safe on any part of the items. It achieves less as values rise with sizes, and nothing when all items lie on one front.
#
# **Next:** [chapter 6](06_knapsack.ipynb) solves the knapsack that remains, and asks how stable its answer is.
#
# **Reference.** S. V. Chebakov and L. V. Serebryanaya, *An algorithm for given combinatorial problems based on a multicriteria optimisation model* (in Russian; our translation of the title), received November 2014.
