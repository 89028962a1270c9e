# %% [markdown] slideshow={"slide_type": "slide"}
# # 7. Segment cover: segments as points
#
# Which segments can a cover do without? Turn each segment into a point in two criteria, and "lies inside" becomes "is dominated". One way of discarding is then always safe. A second looks just as safe, and is not.
#
# **You will be able to**
# - discard contained segments by finding a Pareto front;
# - cover a segment with the fewest others, and prove it with a handful of points;
# - explain why a covered segment may still be needed, and predict how large the front is.
#
# **You need** dominance and the Pareto front from [chapter 5](05_pareto_layers.ipynb).
#
# **The paper:** Chebakov and Serebryanaya, the last section: Statements 3 to 6.

# %% slideshow={"slide_type": "skip"}
from tolkit import (
    NoCover,
    as_printed,
    cover_segment,
    draw,
    examples,
    pareto_layers,
    source,
    widgets,
)

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Watching a trail
#
# An invented forest trail runs from kilometre 0 to 10. Each of eight fire towers sees one stretch of it, ends included. You want to staff the fewest towers that see the whole trail, the **target**.

# %%
towers, start, end = examples.towers()  # name: (from, to)
draw.segments(towers, start, end)

# %% [markdown]
# **Predict.** How many towers do you need? Which could be pulled down without a thought?

# %% [markdown] slideshow={"slide_type": "slide"}
# ## A segment is a point
#
# The right half of that picture gives each segment two numbers: how far it falls short of the target's start, $x$, and of its end, $y$. Less is better in both, and the whole trail would be the point $(0, 0)$. The bar from a point to the diagonal is the segment itself. One point **dominates** another if it is no greater in either, and they differ.

# %%
draw.segments(towers, start, end, "Oak")

# %% [markdown] slideshow={"slide_type": "slide"}
# > **Statement 3.** A segment lies inside another exactly when its point is dominated by the other's.
# >
# > **Statement 4.** So of two segments on the Pareto front, neither lies inside the other.
#
# *Proof.* To contain a segment is to start no later and end no earlier. That says $x$ is no greater, and $y$ is no greater. ∎
#
# In any cover, a contained segment can be exchanged for its container. So **some best cover uses only the front**. In the knapsack we could not say that, because an item and its dominator were both worth having. Here a contained segment adds nothing to its container.
#
# | In the paper | Here |
# |:--|:--|
# | $[AB]$, and the set $L$ of segments | the target from `start` to `end`, and `towers` |
# | $x_i$ and $y_i$ | the two shortfalls |
# | $F$, a Pareto set | the front, `kept` |
# | $V$, the optimal subset | `chosen` |
#
# The paper assumes that no two segments are equal and none sticks out of the target. The library keeps one of equal segments, and ignores what sticks out.

# %% [markdown] slideshow={"slide_type": "slide"}
# Chapter 5's function finds the front, once the segments are points.

# %%
points = {name: (low - start, end - high) for name, (low, high) in towers.items()}
pareto_layers(points)[0]

# %% [markdown]
# Only the first layer matters, so one number is enough to remember. Go through the segments by their starts, the longer first on a tie, and keep each that reaches farther than all before it.

# %%
source("front of segments")

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The fewest, and a proof
#
# On the front, the segments are in the same order by start and by end. Now be greedy. Of the segments that have begun, take the one that reaches farthest, and repeat from there.

# %%
best = cover_segment(towers, start, end)
draw.cover(best)

# %% [markdown]
# The dashed lines mark a **witness**: three points, of which no tower sees two. So every cover needs three towers, and anyone can check that without knowing our method.

# %% [markdown] slideshow={"slide_type": "slide"}
# > **The greedy cover is a smallest one**, because it comes with as many witness points as it has segments.
#
# *Proof.* It is enough to look at the front. Put the first point at the start of the target. Put each later one just past the stretch covered so far, before any new segment of the front begins. A segment that contains a point had therefore begun when greedy made its next choice. So it ends no later than that choice does, and misses the next point. ∎

# %%
source("greedy cover")

# %% [markdown] slideshow={"slide_type": "slide"}
# **Predict, then drag.** Cedar sees from 2 to 8. How far can each end shrink before you need a fourth tower? Then press Reset, and discard each tower in turn: which can you spare?

# %%
widgets.segment_editor(towers, start, end, "Cedar")

# %% [markdown] slideshow={"slide_type": "slide"}
# **What to notice.** Cedar may start as late as 3, where Ash stops, and end as early as 7, where Fir starts. So each end has a tolerance of one kilometre. Pull its end below 7, and Larch, which it used to hide, comes out on the front.
#
# Birch and Elm are on the front and can be spared. Without Cedar you need four towers. Without Ash there is no cover at all, and the library names the gap.

# %%
try:
    cover_segment({name: view for name, view in towers.items() if name != "Ash"}, start, end)
except NoCover as refusal:
    print(refusal.gap, refusal)

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Covered by two others
#
# The paper goes further. A segment of the front lies in no single other, but several together may cover it. Number the front from left to right.
#
# > **Statement 5.** No group of other segments of the front covers its first segment, or its last.
#
# *Proof.* All the others start later than the first, so they miss its start. Likewise they miss the end of the last. ∎
#
# > **Statement 6.** If an earlier segment and a later one overlap, they cover every segment between them in the order.
#
# *Proof.* The earlier one starts before it, the later one ends after it, and there is no gap between the two. ∎
#
# Its two neighbours come closest to each other, so it is enough to test those.

# %%
best.covering_pairs

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Where the paper needs care
#
# **A covered segment may still be needed.** Statement 6 is true, but the paper then drops every segment that it applies to. Birch and Elm cover Cedar, so drop Cedar:

# %%
without_cedar = {name: view for name, view in towers.items() if name != "Cedar"}
draw.cover(cover_segment(without_cedar, start, end))

# %% [markdown]
# A cover survives, but the exchange puts *two* segments in the place of one, and the count is what we are minimising.

# %% [markdown] slideshow={"slide_type": "slide"}
# Dropping all the covered segments at once is worse, because they rely on one another. Cedar is covered with Birch's help, and Birch with Cedar's.

# %%
left = as_printed.discard_covered_segments(towers, start, end)
draw.segments(left, start, end)

# %% [markdown]
# The repair is to discard contained segments only. If any cover will do, covered ones may go too, one at a time.

# %% [markdown] slideshow={"slide_type": "slide"}
# **The problem is not NP-complete**, unless P = NP. The paper says it is, and that is true of *set cover*, where the sets are arbitrary. Segments lie on a line, and we have just solved their problem exactly with one sort, in $O(k \log k)$ for $k$ segments.
#
# **The front is not always near $\sqrt{\pi k}$.** The paper quotes that estimate for the number of segments that survive. It depends on how they are drawn. Draw both ends evenly from the target, and count the front. Count the *opposite* front too: the segments that contain no other.


# %%
def front_size(k, maximize):
    samples = [examples.random_segments(k, seed=seed) for seed in range(10)]
    return sum(len(pareto_layers(rows, maximize=maximize)[0]) for rows in samples) / 10


# %% [markdown]
# **Predict.** Of 10,000 such segments, $\sqrt{\pi k}$ is 177. How many lie inside no other?

# %% slideshow={"slide_type": "slide"}
from math import pi, sqrt

ks = [10, 100, 1_000, 10_000]
sizes = {"inside no other": [front_size(k, (False, True)) for k in ks]}
sizes["containing no other"] = [front_size(k, (True, False)) for k in ks]
sizes["√(πk)"] = [round(sqrt(pi * k)) for k in ks]
draw.curves(ks, sizes, xlabel="segments, k", ylabel="on the front", log=True)

# %% [markdown]
# About ten: our front grows like $\ln k$, because a few long segments swallow the rest. The estimate fits the opposite front. So here discarding works far *better* than the paper says.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## In parts (optional)
#
# A segment that is contained within one part is contained in the whole. So fronts can be found in parts and merged, as items were in chapter 5.

# %%
crowd = [*examples.random_segments(2000, span=1000), (0, 100), (900, 1000)]
draw.merge_graph(cover_segment(crowd, 0, 1000, parts=4))

# %% [markdown] slideshow={"slide_type": "slide"}
# ## A check against enumeration
#
# On a target with whole ends, a set of segments is a cover when it contains the middle of every unit. Try all subsets, the smallest first.

# %%
from itertools import combinations


def fewest_by_enumeration(rows, end):
    for count in range(1, len(rows) + 1):
        for group in combinations(rows, count):
            if all(any(low < x + 0.5 < high for low, high in group) for x in range(end)):
                return count


covers = 0
for seed in range(300):
    rows = [
        (low, min(high, low + 4)) for low, high in examples.random_segments(9, seed=seed, span=8)
    ]
    try:
        found, covers = len(cover_segment(rows, 0, 8).chosen), covers + 1
    except NoCover:
        found = None
    assert found == fewest_by_enumeration(rows, 8)
print(f"Greedy agrees with enumeration on 300 trails, of which {covers} have a cover.")

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Exercises
#
# ### 1. By hand
# Seven lamps light a corridor from 0 to 12. Write each set as a string of letters, and the witness as a list of points.

# %%
from tolkit.exercises import check

lamps = {"a": (0, 4), "b": (1, 3), "c": (2, 6), "d": (3, 8), "e": (5, 7), "f": (6, 9), "g": (7, 12)}
check("cover_by_hand", {"point of d": ..., "front": ..., "cover": ..., "witness": ...})

# %% [markdown] slideshow={"slide_type": "skip"}
# <details><summary>Hint</summary>
#
# Sketch the lamps first. For the witness, take 0, and a point just past the end of each chosen lamp but the last.
#
# </details>

# %% jupyter={"source_hidden": true} slideshow={"slide_type": "skip"} tags=["solution"]
# Solution 1 (click to unfold)
# Lamp b lies in a, and e in d. Greedy takes a, then d (which has begun by 4), then g.
worked = {"point of d": (3, 4), "front": "acdfg", "cover": "adg", "witness": [0, 4.5, 12]}
assert check("cover_by_hand", worked)

# %% [markdown] slideshow={"slide_type": "slide"}
# ### 2. Write the greedy cover
# Without the library, return the least number of rows `(low, high)` that cover the target from 0 to a positive `end`, or `math.inf` if none do.


# %%
from tolkit.exercises import check


def least_cover(rows, end):
    return ...


check("least_cover", least_cover)

# %% [markdown] slideshow={"slide_type": "skip"}
# <details><summary>Hint</summary>
#
# You need not find the front first. Keep `reach`, and stop if no segment that has begun gets past it.
#
# </details>

# %% jupyter={"source_hidden": true} slideshow={"slide_type": "skip"} tags=["solution"]
# Solution 2 (click to unfold)
import math


def least_cover_solved(rows, end):
    reach = count = 0
    while reach < end:
        farthest = max((high for low, high in rows if low <= reach), default=reach)
        if farthest <= reach:
            return math.inf
        reach, count = farthest, count + 1
    return count


assert check("least_cover", least_cover_solved)

# %% [markdown] slideshow={"slide_type": "slide"}
# ### 3. Which are indispensable?
# For the same input, with a cover, return the positions of the rows that *every* smallest cover uses.


# %%
from tolkit.exercises import check


def indispensable(rows, end):
    return ...


check("indispensable", indispensable)

# %% [markdown] slideshow={"slide_type": "skip"}
# <details><summary>Hint</summary>
#
# Ask for each row's rival: the best cover without it.
#
# </details>


# %% jupyter={"source_hidden": true} slideshow={"slide_type": "skip"} tags=["solution"]
# Solution 3 (click to unfold)
def indispensable_solved(rows, end):
    least = least_cover_solved(rows, end)
    return [
        i for i in range(len(rows)) if least_cover_solved(rows[:i] + rows[i + 1 :], end) > least
    ]


assert check("indispensable", indispensable_solved)

# %% [markdown] slideshow={"slide_type": "slide"}
# ### 4. Find a counterexample
# For set cover, the usual greedy rule takes the set that covers the most new ground. Find at most six segments on the target from 0 to 12 where that rule takes more than it needs. Ties go to the earlier row.

# %%
from tolkit.exercises import check

check("most_new_ground", [...])  # rows (low, high)

# %% [markdown] slideshow={"slide_type": "skip"}
# <details><summary>Hint</summary>
#
# Tempt it with a long segment in the middle.
#
# </details>

# %% jupyter={"source_hidden": true} slideshow={"slide_type": "skip"} tags=["solution"]
# Solution 4 (click to unfold)
# The rule takes the middle one first, and then still needs both halves.
assert check("most_new_ground", [(0, 6), (6, 12), (2, 10)])

# %% [markdown] slideshow={"slide_type": "slide"}
# ### 5. A proof
# Prove that in a smallest cover, no point of the target lies in three of the chosen segments. What does this say about their total length, if none sticks out of the target?

# %% [markdown] slideshow={"slide_type": "skip"} tags=["solution"]
# <details><summary>Solution 5, with marking notes</summary>
#
# Suppose three chosen segments share a point. Take one of them that starts first, and one that ends last; these may be the same. Both contain the shared point, so together they cover everything from the first start to the last end.
#
# At least one of the three is neither of these. It lies within their union, so the cover stays a cover without it, and was not a smallest one.
#
# Each point is therefore covered at most twice, and the total length is at most twice the target's.
#
# **Marks (4).** The two extreme segments: 1. Their union has no gap: 1. A third can be dropped: 1. The length: 1.
#
# </details>

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Recap
#
# - A segment's two shortfalls make it a point, and containment becomes dominance. Contained segments can always go.
# - Greedy covers with the fewest, and points that share no segment prove it.
# - A segment that two others cover may still be needed. A discarding rule is safe only if its exchange costs nothing.
# - The size of a front depends on the distribution: here it is of the order of $\ln k$.
#
# **Next:** [chapter 8](08_multiflows.ipynb) begins the third paper, in which the things that change are capacities.
#
# **Reference.** S. V. Chebakov and L. V. Serebryanaya, *An algorithm for given combinatorial problems based on a multicriteria optimisation model* (in Russian; our translation of the title), received November 2014.
