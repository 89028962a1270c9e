# %% [markdown] slideshow={"slide_type": "slide"}
# # 7. Segment cover: segments as points
#
# Which segments can a cover do without? Turn each segment into a point in two criteria, and "lies inside" becomes "is dominated". The paper offers two ways of discarding, and we put each to the test.
#
# **You will be able to**
# - discard contained segments by finding a Pareto front;
# - cover a segment with the fewest others, and prove it with a handful of points;
# - tell a safe discarding rule from an unsafe one, and estimate the size of a front.
#
# **You need** dominance and the Pareto front from [chapter 5](05_pareto_layers.ipynb).
#
# **The paper:** Chebakov and Serebryanaya, the last section: Statements 3 to 6.

# %% slideshow={"slide_type": "skip"}
from tolkit import as_printed, cover_segment, draw, examples, pareto_layers, source, widgets

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Watching a trail
#
# An invented forest trail, the **target**, runs from kilometre 0 to 10. Each of eight fire towers sees one **segment** of it, both ends included. A **cover** is a set of segments that leaves no point of the target unseen. You want to staff the fewest towers: a **least cover**.
#
# **Predict**, from the bars on the left. How many towers do you need? Which could be pulled down without a thought?

# %%
towers, start, end = examples.towers()  # name: (left end, right end)
draw.segments(towers, start, end)

# %% [markdown] slideshow={"slide_type": "notes"}
# <details><summary>For the lecturer</summary>
#
# Vote: two, three or four? Then ask those who are sure how they would convince a forester that one fewer is impossible. Few have an argument, and the witness will give them one.
#
# </details>

# %% [markdown] slideshow={"slide_type": "slide"}
# ## A segment is a point
#
# Oak sees from 3 to 5. It falls short of the target's left end by $x = 3$, and of its right end by $y = 10 - 5 = 5$. So Oak is the point $(3, 5)$. Cedar, from 2 to 8, is $(2, 2)$. The grey bar from a point to the diagonal is as long as its segment.
#
# Less is better in both, and the whole trail would be $(0, 0)$. One point **dominates** another if it is no greater in either, and they differ. Cedar dominates Oak, and so does Birch.

# %%
draw.segments(towers, start, end, "Oak")

# %% [markdown] slideshow={"slide_type": "slide"}
# > **Statement 3.** Of two different segments, one contains the other exactly when its point dominates the other's.
# >
# > **Statement 4.** So of two different segments on the Pareto front, neither contains the other.
#
# *Proof.* To contain a segment is to reach at least as far to the left, and at least as far to the right. That says $x$ is no greater, and $y$ is no greater. ∎
#
# In any cover, exchange each contained segment for one on the front that contains it. It is still a cover, and no larger. So **some least cover uses only the front**. In the knapsack we could not say that, because an item and its dominator were both worth having. Here a contained segment adds nothing.

# %% [markdown] slideshow={"slide_type": "skip"}
# <details><summary>The paper's notation</summary>
#
# | In the paper | Here |
# |:--|:--|
# | $[AB]$, and the set $L$ of $k$ segments | the target from `start` to `end`, and the $n$ `towers` |
# | $x_i$ and $y_i$ | the two shortfalls, $x$ and $y$ |
# | $F$, a Pareto set | the front, `kept` |
# | a covering group | two segments that cover a third, `covering_pairs` |
# | $V$, the optimal subset | a least cover, `chosen` |
#
# The paper assumes that no two segments are equal and that none sticks out of the target. We keep one of equal segments, and cut off what sticks out. Statement 6 is printed for segments that overlap; with the ends included, touching is enough.
#
# </details>

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The front, and then the cover
#
# Chapter 5's function finds the front, once the segments are points. Hazel, Oak and Larch all lie inside Cedar.

# %%
points = {name: (left - start, end - right) for name, (left, right) in towers.items()}
pareto_layers(points)[0]

# %% [markdown]
# On the front, a segment that begins farther right also ends farther right, or it would be contained. So the front has one order, from left to right. Walk along the trail, and call the place up to which it is covered the **reach**. Some segment has to carry on from there. Be greedy, and choose the one that carries on farthest.

# %% [markdown] slideshow={"slide_type": "slide"}
# **The least cover**, of a target that is longer than a point:
#
# 1. **Cut** every segment down to the target. Drop those that miss it.
# 2. **Sort** by left ends, the longer first on a tie.
# 3. **Keep** each segment whose right end is beyond those of all before it. They are the front, with one copy of equal segments.
# 4. Set the reach to the target's left end.
# 5. A kept segment has **begun** if its left end is at or before the reach. Of those, **choose** the one with the farthest right end. If there is none, or that end is not beyond the reach, there is a gap, and no cover.
# 6. Move the reach to that right end. Repeat step 5 until the reach is the target's right end.

# %% [markdown] slideshow={"slide_type": "slide"}
# Step 2 gives Ash, Birch, Cedar, Hazel, Oak, Larch, Elm, Fir. After Cedar has reached 8, step 3 drops Hazel, Oak and Larch, which end at 4, 5 and 7. Then:
#
# | round | reach | newly begun, with their right ends | chosen |
# |--:|--:|:--|:--|
# | 1 | 0 | Ash 3 | Ash |
# | 2 | 3 | Birch 6, Cedar 8 | Cedar |
# | 3 | 8 | Elm 9, Fir 10 | Fir |
#
# Segments that began in an earlier round cannot pass the reach, so each is looked at once. The sort is the dearest step, and $n$ segments cost $O(n \log n)$.

# %% slideshow={"slide_type": "skip"}
source("front of segments")

# %% [markdown] slideshow={"slide_type": "slide"}
# ## A proof that anyone can check
#
# Greedy methods are often wrong. Why is this one right? Look at the dashed lines, at 0, 4 and 9. No tower sees two of those places, so every cover needs three towers.
#
# Such a set of places is a **witness**. A forester can check it with a ruler, and need know nothing of our method.

# %%
best = cover_segment(towers, start, end)
draw.cover(best)

# %% [markdown] slideshow={"slide_type": "slide"}
# > **The greedy cover is a least cover.**
#
# The plan is to mark one place in each round, so that no segment contains two marks.
#
# In round 1, mark the target's left end. In each later round, mark a place *just past the reach*: before the next left end on the front, and before the chosen segment ends. In round 2 the reach is 3, and Elm is the next to begin, at 5. We mark 4, halfway. In round 3 nothing is left to begin, and we mark halfway from 8 to 10.

# %% [markdown] slideshow={"slide_type": "slide"}
# *Proof.* Take a segment of the front that contains the mark of some round.
#
# 1. It had begun in that round, since no left end lies past the reach and at or before the mark.
# 2. So greedy could have chosen it, and it ends no farther right than the segment that greedy chose.
# 3. That segment's right end is the next reach, and all later marks lie beyond it.
#
# So no segment of the front contains two marks. Nor does any other, since it lies inside one of the front. Every cover therefore needs a segment for each round, and greedy uses just that many. ∎

# %% slideshow={"slide_type": "skip"}
source("greedy cover")

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Covered by two others
#
# The paper goes further. A segment of the front lies in no single other, but several together may cover it.
#
# > **Statement 5.** The other segments of the front never cover its first segment, or its last.
#
# *Proof.* All the others begin to the right of the first, so they miss its left end. Likewise they miss the right end of the last. ∎
#
# > **Statement 6.** If two segments of the front overlap or touch, they cover every segment between them in the order.
#
# *Proof.* The earlier one begins before that segment, the later one ends after it, and there is no gap between the two. ∎

# %% [markdown] slideshow={"slide_type": "slide"}
# Birch ends at 6, and Elm begins at 5. So together they see from 1 to 9, and Cedar, between them, is **covered**.
#
# Of all the earlier segments, the nearest reaches farthest right. Of all the later ones, the nearest reaches farthest left. So if any others cover a segment, its two neighbours do, and it is enough to test those.

# %%
best.covering_pairs

# %% [markdown]
# The paper then discards every covered segment.

# %% [markdown] slideshow={"slide_type": "slide"}
# **Predict, then click.** Birch, Cedar and Elm are each covered. Our cover happens to use Cedar. If you pull Cedar down, can some other three towers watch the trail? Try Birch, Elm and Ash too.
#
# Click a tower's bar, and press **Discard it**. **Discards add up**, so press **Reset** before you try the next tower.

# %%
widgets.segment_editor(towers, start, end, "Birch")

# %% [markdown] slideshow={"slide_type": "notes"}
# <details><summary>For the lecturer</summary>
#
# Vote: is it safe to discard a covered segment? The argument sounds just like the one for contained segments, so most say yes. Afterwards ask what the exchange *costs* in each case. In a short lecture, end with the next two slides, and cut the rest.
#
# </details>

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Where the paper needs care
#
# **What to notice.** Birch can be spared, and so can Elm. Without Ash there is no cover, as nothing else sees kilometre 0. And without Cedar you need four towers.
#
# So **a covered segment may still be needed**. Statement 6 is true, and a cover survives. But the exchange puts *two* segments in the place of one, and their number is what we are minimising.

# %%
without_cedar = {name: view for name, view in towers.items() if name != "Cedar"}
draw.cover(cover_segment(without_cedar, start, end))

# %% [markdown] slideshow={"slide_type": "slide"}
# Discarding all the covered segments at once is worse, because they rely on one another. Cedar is covered with Birch's help, and Birch with Cedar's. Of the front, only Ash and Fir remain, and nobody sees from 3 to 7.
#
# The repair is to discard contained segments only. If any cover will do, covered ones may go too: one at a time, testing afresh after each.

# %%
remaining = as_printed.discard_covered_segments(towers, start, end)
draw.segments(remaining, start, end)

# %% [markdown] slideshow={"slide_type": "slide"}
# ## How far may an end move?
#
# **Predict, then drag.** Cedar sees from 2 to 8, and the trees around it are growing. How far can its view shrink, at each end, before you need a fourth tower?
#
# Drag one end of Cedar's bar, or use the sliders **left end** and **right end**. Press **Reset** before you try the other. Then drag Cedar's point, and watch the bar follow.

# %%
widgets.segment_editor(towers, start, end, "Cedar")

# %% [markdown] slideshow={"slide_type": "slide"}
# **What to notice.** Cedar may begin as late as 3, where Ash ends, and end as early as 7, where Fir begins. So each end has a tolerance of one kilometre. Here its right end is at 6.5. Larch, which it used to contain, has come out on the front, and the witness has a fourth place.

# %%
draw.cover(cover_segment(towers | {"Cedar": (2, 6.5)}, start, end), "Cedar")

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Two more claims of the paper
#
# **The problem is not NP-complete**, unless P = NP. The paper says it is, and that is true of *set cover*, where the sets are arbitrary. Segments lie on a line, and we have just solved their problem exactly with one sort.
#
# **How large is the front?** For $n$ segments, the paper quotes the estimate $\sqrt{\pi n}$. Let us test it, with both ends of each segment drawn evenly from the target.
#
# **Predict.** For 10,000 segments the estimate is 177. Do about 10, 100 or 1,000 of them lie inside no other?

# %% [markdown] slideshow={"slide_type": "notes"}
# <details><summary>For the lecturer</summary>
#
# Take the vote, and then ask how long the longest of 10,000 random segments is. It spans about 99% of the target, and swallows nearly all the others.
#
# </details>

# %% slideshow={"slide_type": "skip"}
from math import pi, sqrt


def front_size(n, maximize):
    samples = [examples.random_segments(n, seed=seed) for seed in range(10)]
    return sum(len(pareto_layers(rows, maximize=maximize)[0]) for rows in samples) / 10


# %% [markdown] slideshow={"slide_type": "slide"}
# About ten. Our front grows like $\ln n$, because a few long segments swallow the rest. The estimate fits the *opposite* front: the segments that contain no other. The size of a front depends on how its points are drawn, and here discarding works far better than the paper says.

# %%
counts = [10, 100, 1_000, 10_000]
sizes = {"inside no other": [front_size(n, (False, True)) for n in counts]}
sizes["containing no other"] = [front_size(n, (True, False)) for n in counts]
sizes["√(πn)"] = [round(sqrt(pi * n)) for n in counts]
draw.curves(counts, sizes, xlabel="segments, n", ylabel="on the front", log=True)

# %% [markdown] slideshow={"slide_type": "slide"}
# ## In parts (optional)
#
# Fronts can be found in parts and merged, as in chapter 5, and here the proof is short. A segment of the whole front lies inside no other, so every part keeps it, or an equal one. Any other segment lies inside one of those, and meets it in the last merge at the latest.

# %%
crowd = [*examples.random_segments(2000, span=1000), (0, 100), (900, 1000)]
draw.merge_graph(cover_segment(crowd, 0, 1000, parts=4))

# %% [markdown] slideshow={"slide_type": "slide"}
# ## A check against enumeration
#
# When all ends are whole numbers, a set of segments is a cover if it contains the middle of every unit. Try all subsets, the smallest first. Where there is no cover, the library raises `NoCover`, and names the gap.

# %% slideshow={"slide_type": "skip"}
from itertools import combinations

from tolkit import NoCover


def least_by_enumeration(rows, end):
    for count in range(1, len(rows) + 1):
        for subset in combinations(rows, count):
            if all(any(left < at + 0.5 < right for left, right in subset) for at in range(end)):
                return count


def least_by_greedy(rows, end):
    try:
        return len(cover_segment(rows, 0, end).chosen)
    except NoCover:
        return None


# %%
trails = [examples.random_segments(9, seed=seed, span=8) for seed in range(300)]
trails = [[(left, min(right, left + 4)) for left, right in rows] for rows in trails]
found = [least_by_greedy(rows, 8) for rows in trails]
assert found == [least_by_enumeration(rows, 8) for rows in trails]
print(f"Greedy agrees with enumeration on 300 trails, of which {found.count(None)} have no cover.")

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Exercises
#
# ### 1. By hand
# Seven lamps light a corridor from 0 to 12. Give the point $(x, y)$ of lamp d, the front, a least cover and a witness. Write each set as a string of letters, and the witness as a list of numbers.
#
# | lamp | a | b | c | d | e | f | g |
# |:--|--:|--:|--:|--:|--:|--:|--:|
# | left end | 0 | 1 | 2 | 3 | 5 | 6 | 7 |
# | right end | 4 | 3 | 6 | 8 | 7 | 9 | 12 |

# %%
from tolkit.exercises import check

check("cover_by_hand", {"point of d": ..., "front": ..., "cover": ..., "witness": ...})

# %% [markdown] slideshow={"slide_type": "skip"}
# <details><summary>Hint</summary>
#
# Sketch the lamps first. For the witness, take 0, and a place just past the right end of each chosen lamp but the last.
#
# </details>

# %% jupyter={"source_hidden": true} slideshow={"slide_type": "skip"} tags=["solution"]
# Solution 1 (click to unfold)
# Lamp d falls short by 3 on the left, and by 12 − 8 = 4 on the right. Lamp b lies inside a, and e
# inside d. Greedy chooses a, then d, which has begun by 4, and then g. No lamp lights two of the
# places 0, 4.5 and 12.
worked = {"point of d": (3, 4), "front": "acdfg", "cover": "adg", "witness": [0, 4.5, 12]}
assert check("cover_by_hand", worked)

# %% [markdown] slideshow={"slide_type": "slide"}
# ### 2. Write the greedy cover
# Without the library, return the least number of rows `(left, right)` that cover the target from 0 to a positive `end`, or `math.inf` if none do.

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
# These are steps 4 to 6. A contained segment never reaches farther than its container, so the front
# only saves time, and we can do without it.
import math


def least_cover_solved(rows, end):
    reach = count = 0
    while reach < end:
        farthest = max((right for left, right in rows if left <= reach), default=reach)
        if farthest <= reach:
            return math.inf
        reach, count = farthest, count + 1
    return count


assert check("least_cover", least_cover_solved)

# %% [markdown] slideshow={"slide_type": "slide"}
# ### 3. Which are indispensable?
# For the same input, with a cover, return the positions of the rows that *every* least cover uses.

# %%
from tolkit.exercises import check


def indispensable(rows, end):
    return ...


check("indispensable", indispensable)

# %% [markdown] slideshow={"slide_type": "skip"}
# <details><summary>Hint</summary>
#
# Ask for each row's rival: the least cover without it.
#
# </details>


# %% jupyter={"source_hidden": true} slideshow={"slide_type": "skip"} tags=["solution"]
# Solution 3 (click to unfold)
# Every least cover uses a row exactly when, without that row, more are needed or no cover is left.
# The function least_cover_solved comes from solution 2.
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

check("most_new_ground", [...])  # rows (left, right)

# %% [markdown] slideshow={"slide_type": "skip"}
# <details><summary>Hint</summary>
#
# Tempt it with a long segment in the middle.
#
# </details>

# %% jupyter={"source_hidden": true} slideshow={"slide_type": "skip"} tags=["solution"]
# Solution 4 (click to unfold)
# The rule takes the long middle segment first, and then still needs both halves. The two halves
# alone would do.
assert check("most_new_ground", [(0, 6), (6, 12), (2, 10)])

# %% [markdown] slideshow={"slide_type": "slide"}
# ### 5. A proof
# Prove that in a least cover, no place on the target lies in three of the chosen segments. What does this say about their total length, if none sticks out of the target?

# %% [markdown] slideshow={"slide_type": "skip"} tags=["solution"]
# <details><summary>Solution 5, with marking notes</summary>
#
# Suppose three chosen segments share a place. Take one of them that reaches farthest left, and one that reaches farthest right; these may be the same. Both contain the shared place, so together they cover everything that the three do.
#
# At least one of the three is neither of these. The cover stays a cover without it, and was not a least one.
#
# Each place is therefore covered at most twice, and the total length is at most twice the target's.
#
# **Marks (4).** The two extreme segments: 1. Their union has no gap: 1. A third can be dropped: 1. The length: 1.
#
# </details>

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Recap
#
# - A segment's two shortfalls make it a point, and containment becomes dominance. Contained segments can always go.
# - Greedy finds a least cover, and places that share no segment prove it.
# - A segment that two others cover may still be needed. Ask of any discarding rule what its exchange costs.
# - The size of a front depends on the distribution: here it is of the order of $\ln n$.
#
# **Next:** [chapter 8](08_multiflows.ipynb) begins the third paper, in which the things that change are capacities.

# %% [markdown] slideshow={"slide_type": "skip"}
# **Reference.** S. V. Chebakov and L. V. Serebryanaya, *An algorithm for given combinatorial problems based on a multicriteria optimisation model* (in Russian; our translation of the title), received November 2014.
