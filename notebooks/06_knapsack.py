# %% [markdown] slideshow={"slide_type": "slide"}
# # 6. The knapsack: substitution, and how stable the answer is
#
# When dominance has said all it can, a knapsack remains. The paper packs it greedily and then swaps items until no swap helps. We make that exact, and then ask what the paper does not: how wrong may a value be before the packing changes?
#
# **You will be able to**
# - improve a packing by substitution, and prune the search for a substitute;
# - show where the printed method stops too early, and repair it;
# - compute every value's tolerance from a forward and a backward table.
#
# **You need** sizes, values and dominance from [chapter 5](05_pareto_layers.ipynb). Tolerances are explained here.
#
# **The paper:** Chebakov and Serebryanaya, the section on building the optimum: Statements 1 and 2, both corollaries and the three-step search.

# %% slideshow={"slide_type": "skip"}
from tolkit import (
    as_printed,
    draw,
    examples,
    explore,
    reduce_knapsack,
    solve_knapsack,
    source,
    widgets,
)

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Seven goods and a van
#
# An invented van holds 21. Of the seven goods, each larger one is also worth more, so all lie on one Pareto front. Chapter 5's rules decide nothing here.

# %%
goods, van = examples.cargo()  # name: (size, value)
draw.layers(goods, maximize=(False, True), labels=("size", "value"))

# %% [markdown]
# **Predict.** Load the most valuable goods until the next does not fit. Can you beat that load?

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Start greedily, then substitute
#
# The greedy start is Anvil and Barrel, worth 28, with 2 of the capacity unused. Now take a **group** of packed items out. A **substitute** is a set of unpacked items that fits the *room* this leaves, and is worth more than the group. Finding the best one is a **subproblem**.

# %%
best = solve_knapsack(goods, van, method="substitution", record=True)
draw.packings(goods, van, {"greedy start": best.steps[0].packed, "substituted": best.chosen})

# %% [markdown]
# Taking Barrel out leaves a room of $9 + 2 = 11$. Drum and Easel, outlined as new, fit it, and are worth 18 against Barrel's 13.

# %% [markdown] slideshow={"slide_type": "slide"}
# > **A packing is optimal exactly when no group has a substitute.**
#
# *Proof.* A substitute gives a better packing. Conversely, compare our packing with a better one. Call the items that only we have the group, which may be empty. The items that only it has fit the room, and are worth more. So they are a substitute. ∎
#
# | In the paper | Here |
# |:--|:--|
# | $G = \{A_1, \dots, A_n\}$, the packed items | `packed` |
# | $D = \{h_{n+1}, \dots, h_r\}$, the others, most valuable first | `rest` |
# | $O$ and $H$, the bounds of a subproblem | `room`, and the value to beat, `target` |
# | $Z$ and $Z_{\max}$ | a substitute, and the best one |
# | $S_j$ and $V_j$: the total value and size from $h_j$ to the end | `values_from[j]` and `sizes_from[j]` |

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The search for a substitute
#
# Go through the unpacked items, from the most valuable down. The paper's three steps grow a tree of choices.
#
# 1. **Find** the next item that fits the room. If it and all later ones fit together, take them all: nothing can do better on this branch.
# 2. **Take** it, reduce the room, and go back to step 1 with the later items.
# 3. **Back up**: put the last item back, and try the next one in its place.
#
# One test keeps the tree small. The **target** is the value to beat: at first the group's, and then that of the best substitute so far.
#
# > **Statement 1.** Let $h_j$ be the next item that fits. If the value taken so far, plus $S_j$ for it and all later items, is no more than the target, this branch cannot beat the target.
#
# *Proof.* The earlier items are decided or too large, so the most that can still be added is $S_j$. ∎ Later items have smaller sums still, so the whole rest of the loop goes with it.

# %% [markdown] slideshow={"slide_type": "slide"}
# **Predict, then step.** We replace Barrel: the room is 11 and the value to beat is 13. Which substitute does the search find first? Why does it never try Easel with Fan?

# %%
widgets.search_player(best, 1)

# %% [markdown] slideshow={"slide_type": "slide"}
# **What to notice.** Clock and Globe come first, with 14, and the search goes on. Easel, Fan and Globe together make only 12, so that branch never had a chance. Drum, Fan and Globe make 16, and are cut off only because the target has risen to 18. Every improvement sharpens the pruning.

# %%
draw.search_tree(best, 1)

# %% slideshow={"slide_type": "slide"}
source("best substitute")

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Which groups to try
#
# The paper tries single items, the cheapest first, then pairs, and so on. After each substitution it starts again. No substitute is worth more than *all* the unpacked items, $S_{n+1}$, and that rules groups out in bulk.
#
# > **Corollary 1.** An item worth at least $S_{n+1}$ is in no group that can be replaced.
# >
# > **Corollary 2.** If the $k$ cheapest packed items are worth at least $S_{n+1}$, no group of $k$ or more can be replaced.

# %%
source("groups to replace")

# %% [markdown] slideshow={"slide_type": "slide"}
# Here is the whole run. One substitution finds the optimum, and seven more subproblems *prove* it. The group of all three is never tried: it is worth 33 and the rest 30, so Corollary 2 applies.

# %%
for number, step in enumerate(best.steps):
    group, substitute = (", ".join(names) or "nothing" for names in (step.group, step.substitute))
    print(f"{number}. {group:13} → {substitute:12} {len(step.tree):2} vertices")

# %% slideshow={"slide_type": "slide"}
source("substitution")

# %% [markdown]
# The paper's whole scheme is chapter 5's reduction followed by this search, and that is what `method="substitution"` runs.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Where the paper needs care
#
# **As printed, the room is only the size of the group.** The unused capacity is forgotten. Drum and Easel take 11 and Barrel only 9, so our substitution is never considered.

# %%
printed = as_printed.knapsack_by_substitution(goods, van)
draw.packings(goods, van, {"as printed": printed, "repaired": best.chosen})

# %% [markdown]
# Each printed step keeps the load's size or shrinks it, so capacity that is lost once is lost for good. The printed test is right for a packing that fills the knapsack exactly.

# %% [markdown] slideshow={"slide_type": "slide"}
# How often does that matter? Try 300 random fronts of seven items, giving the printed method the best substitute at every step.


# %%
def printed_misses(items, capacity):
    chosen = as_printed.knapsack_by_substitution(items, capacity)
    return sum(items[key][1] for key in chosen) < solve_knapsack(items, capacity).value


missed = sum(printed_misses(*examples.random_front(7, seed=seed)) for seed in range(300))
print(f"As printed, it misses the optimum on {missed} of 300.")

# %% [markdown]
# The search you stepped through has four repairs.
#
# 1. The room includes the unused capacity.
# 2. The group may be empty, so that an item can simply be added.
# 3. A branch goes on after it improves. The printed one stops at once, and can miss the best substitute.
# 4. Every item is tested for size. On a front the later items are smaller, but after a reduction several layers may remain.

# %% [markdown] slideshow={"slide_type": "slide"}
# **Statement 2 has the same gap.** It says: if all the unpacked items together are worth less than the cheapest packed one, the packing is optimal. It is true that nothing can then be *replaced*.

# %%
three = {"big": (6, 10), "middle": (5, 3), "small": (2, 1)}
certified = as_printed.statement_2_certifies(three, 8)
draw.packings(three, 8, {"certified": certified, "optimal": solve_knapsack(three, 8).chosen})

# %% [markdown]
# But *small* can be *added*. The statement holds once we add "and no unpacked item fits the unused capacity". Statement 1 and both corollaries only prune, and are true as they stand.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## How wrong may a value be?
#
# Values are estimates. An item's **tolerance** is how far its value may fall, if it is packed, or rise, if it is not, with our packing still optimal. Its **rival** is the best packing that decides it the other way.
#
# **Predict, then drag.** Drum is worth 11. How low can that go before you would leave it behind? Then try Barrel.

# %% slideshow={"slide_type": "slide"}
explore(best, "Drum")

# %% [markdown] slideshow={"slide_type": "slide"}
# **What to notice.** Lowering Drum lowers every packing with Drum alike, and leaves the others alone. So only the best of the others matters, and
#
# $$\text{tolerance} = \text{optimum} - \text{value of the rival}.$$
#
# That is Lemma 1 of [chapter 1](01_tolerances.ipynb). Here it gives $33 - 29 = 4$. To get all seven rivals without solving seven times, we need a method that remembers more than substitution does.
#
# ## Two tables
#
# Let $F_i(c)$ be the best value from the first $i$ items within a capacity of $c$. Item $i$ is either left out or packed:
#
# $$F_i(c) = \max\bigl(F_{i-1}(c),\;\; F_{i-1}(c - \mathrm{size}_i) + \mathrm{value}_i\bigr).$$
#
# The second choice is open only if the item fits in $c$. With $k$ items and a whole capacity $C$, the optimum is $F_k(C)$.

# %% slideshow={"slide_type": "slide"}
draw.knapsack_table(best, "Drum")

# %% [markdown]
# Among the first four goods, Drum does not help at 21. It enters the optimum through the 26 at $c = 16$, to which Easel adds 7.

# %%
source("knapsack table")

# %% [markdown] slideshow={"slide_type": "slide"}
# Fill a second table from the other end: $B_i(c)$ is the best value from item $i$ and those after it. A packing *without* item $i$ gives some capacity $c$ to the earlier items, and the rest to the later ones. Try every $c$:
#
# $$\mathrm{without}(i) = \max_c \bigl(F_{i-1}(c) + B_{i+1}(C - c)\bigr).$$

# %%
draw.knapsack_split(best, "Drum")

# %% [markdown] slideshow={"slide_type": "slide"}
# For the best packing *with* item $i$, add its value and share out only $C - \mathrm{size}_i$. Each item costs one more pass along a row, so all tolerances take $O(kC)$, like the optimum itself.

# %%
source("knapsack rivals")

# %%
best.tolerances

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Discarding keeps the optimum, not the tolerances
#
# Could we reduce first, and fill smaller tables? Go back to chapter 5's telescope, and ask about Pulsar both ways.

# %%
targets, night = examples.telescope()
kept = {key: targets[key] for key in reduce_knapsack(targets, night).kept}
whole, reduced = solve_knapsack(targets, night), solve_knapsack(kept, night)
rivals = {"rival, all items": whole.rival("Pulsar"), "rival, kept items": reduced.rival("Pulsar")}
draw.packings(targets, night, {"optimum": whole.chosen, **rivals}, "Pulsar")

# %% [markdown]
# The reduced instance promises a tolerance of 6, and the truth is 4. Saturn was discarded *because* Pulsar dominates it, and a rival without Pulsar is just where Saturn is wanted. So tolerances need the whole instance.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## A check against enumeration
#
# Both methods must match the definition, on and off a front, for the optimum and for every tolerance.

# %%
from random import Random

from tolkit import solve_by_enumeration


def by_enumeration(items, capacity):
    values = [value for _, value in items]
    return solve_by_enumeration(values, lambda s: sum(items[key][0] for key in s) <= capacity)


for rng in map(Random, range(150)):
    items, capacity = [(rng.randint(1, 9), rng.randint(1, 9)) for _ in range(8)], rng.randint(0, 40)
    truth = by_enumeration(items, capacity)
    for method in "auto", "substitution":
        found = solve_knapsack(items, capacity, method=method)
        assert (found.value, dict(found.tolerances)) == (truth.value, dict(truth.tolerances))
print("Both methods agree with enumeration on 150 knapsacks.")

# %% [markdown] slideshow={"slide_type": "slide"}
# ## How the cost grows
#
# Count the vertices of all of substitution's trees, and the cells of one table, on ten random fronts of each length.

# %%
lengths, work = [4, 6, 8, 10, 12, 14, 16], {"substitution: vertices": [], "table: cells": []}
for k in lengths:
    fronts = [examples.random_front(k, seed=seed) for seed in range(10)]
    runs = [solve_knapsack(*front, method="substitution", record=True) for front in fronts]
    work["substitution: vertices"].append(sum(len(s.tree) for run in runs for s in run.steps))
    work["table: cells"].append(sum(k * (capacity + 1) for _, capacity in fronts))

# %% slideshow={"slide_type": "slide"}
draw.curves(lengths, work, xlabel="items, k", ylabel="work on ten fronts", log=True)

# %% [markdown]
# Substitution starts lower and climbs faster: it is exponential in the items. The table grows with the capacity instead, which is hopeless if that is $10^{10}$. So by default the library stores only the places where a row *rises*. Those are the Pareto front of the packings: chapter 5's idea, applied to subsets.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Exercises
#
# ### 1. By hand
# The capacity is 14. Run the repaired substitution, and then find two tolerances. Write each set as a string of letters.

# %%
from tolkit.exercises import check

crates = {"a": (7, 10), "b": (6, 8), "c": (4, 6), "d": (3, 5), "e": (2, 1)}
answer = {"greedy start": ..., "first substitute": ..., "optimal value": ...}
answer |= {"tolerance of a": ..., "tolerance of e": ...}
check("substitution_by_hand", answer)

# %% [markdown] slideshow={"slide_type": "skip"}
# <details><summary>Hint</summary>
#
# The greedy start leaves 1 unused. Try the empty group first, and then the cheapest packed item.
#
# </details>

# %% jupyter={"source_hidden": true} slideshow={"slide_type": "skip"} tags=["solution"]
# Solution 1 (click to unfold)
# From a, b (18), taking b out leaves a room of 7, which c and d fill for 11. That makes 21.
# The best without a is b, c, d (19). The best with e is a, c, e (17).
worked = {"greedy start": "ab", "first substitute": "cd", "optimal value": 21}
assert check("substitution_by_hand", worked | {"tolerance of a": 2, "tolerance of e": 4})

# %% [markdown] slideshow={"slide_type": "slide"}
# ### 2. Write the table
# Without the library, return the optimum for rows `(size, value)` with whole sizes.


# %%
from tolkit.exercises import check


def knapsack_optimum(items, capacity):
    return ...


check("knapsack_optimum", knapsack_optimum)

# %% [markdown] slideshow={"slide_type": "skip"}
# <details><summary>Hint</summary>
#
# Keep one row, and build a new one from it for each item. If you update it in place from the left, an item can be packed twice.
#
# </details>


# %% jupyter={"source_hidden": true} slideshow={"slide_type": "skip"} tags=["solution"]
# Solution 2 (click to unfold)
def last_row(items, capacity):
    row = [0] * (capacity + 1)
    for size, value in items:
        row = [max(row[c], row[c - size] + value) if c >= size else row[c] for c in range(len(row))]
    return row


assert check("knapsack_optimum", lambda items, capacity: last_row(items, capacity)[-1])

# %% [markdown] slideshow={"slide_type": "slide"}
# ### 3. Name a price
# A new customer brings a parcel of a given `size`. What must it be worth to tie for a place in the van? Return `math.inf` if no value is enough.


# %%
from tolkit.exercises import check


def asking_value(items, capacity, size):
    return ...


check("asking_value", asking_value)

# %% [markdown] slideshow={"slide_type": "skip"}
# <details><summary>Hint</summary>
#
# This is the tolerance of a new item of value 0. Both numbers that you need are in the table's last row.
#
# </details>

# %% jupyter={"source_hidden": true} slideshow={"slide_type": "skip"} tags=["solution"]
# Solution 3 (click to unfold)
import math


def asking_value_solved(items, capacity, size):
    row = last_row(items, capacity)
    return row[capacity] - row[capacity - size] if size <= capacity else math.inf


assert check("asking_value", asking_value_solved)

# %% [markdown] slideshow={"slide_type": "slide"}
# ### 4. Find a counterexample
# It would save much work to replace only single items. Find at most six items, each of which fits by itself, where the greedy start is not optimal, yet nothing can be added and no single item has a substitute.

# %%
from tolkit.exercises import check

check("needs_a_pair", (..., ...))  # ([(size, value), ...], capacity)

# %% [markdown] slideshow={"slide_type": "skip"}
# <details><summary>Hint</summary>
#
# Let two equal items fill the knapsack. Find a smaller item of which one of their places holds only one, but both places together hold three.
#
# </details>

# %% jupyter={"source_hidden": true} slideshow={"slide_type": "skip"} tags=["solution"]
# Solution 4 (click to unfold)
# Two items of (6, 7) fill 12 for 14. A room of 6 holds one (4, 5), but a room of 12 holds three.
assert check("needs_a_pair", ([(6, 7), (6, 7), (4, 5), (4, 5), (4, 5)], 12))

# %% [markdown] slideshow={"slide_type": "slide"}
# ### 5. A proof
# Let all values be positive. Prove the repaired Statement 2: a packing is optimal if the unpacked items together are worth less than its cheapest item, and none of them fits the unused capacity. Show that it may still be optimal when the first condition fails.

# %% [markdown] slideshow={"slide_type": "skip"} tags=["solution"]
# <details><summary>Solution 5, with marking notes</summary>
#
# It is enough to show that no group has a substitute. A group that is not empty is worth at least the cheapest packed item. A substitute is a subset of the unpacked items, so it is worth less than that.
#
# The empty group has the unused capacity as its room. Its substitute would have to contain an item, and no item fits.
#
# The van's optimum has Easel, worth 7, and leaves out goods worth 30. So the condition is sufficient, and far from necessary.
#
# **Marks (4).** Reducing to groups: 1. Groups that are not empty: 1. The empty group: 1. An example: 1.
#
# </details>

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Recap
#
# - A packing is optimal when no group, the empty one included, has a substitute. The room must count the unused capacity, which the printed method forgets.
# - Sums of the remaining values prune both the tree and the list of groups. The search is still exponential.
# - A forward and a backward table meet at each item and give its rival, so all tolerances cost $O(kC)$.
# - A discarded item can still be a rival.
#
# **Next:** [chapter 7](07_segment_cover.ipynb) applies dominance to a problem that it almost solves. To try your own budget, go to [chapter 11](11_your_own_data.ipynb).
#
# **Reference.** S. V. Chebakov and L. V. Serebryanaya, *An algorithm for given combinatorial problems based on a multicriteria optimisation model* (in Russian; our translation of the title), received November 2014. The tolerances are not in the paper.
