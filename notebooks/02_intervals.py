# %% [markdown] slideshow={"slide_type": "slide"}
# # 2. Intervals: all tolerances for the price of two sweeps
#
# In [chapter 1](01_tolerances.ipynb) each tolerance cost one more solve. When the elements are intervals on a line, two passes over them give the optimum and *every* tolerance.
#
# **You will be able to**
# - find the heaviest set of intervals that do not clash, by hand and in ten lines of code;
# - read each tolerance, and the rival behind it, off two staircases;
# - say why the published algorithm fails on nested intervals, and repair it.
#
# **You need** tolerances and Lemma 1 from chapter 1, and a first taste of dynamic programming.
#
# **The paper:** Malyshev and Pardalos (2014), §3 and §5.

# %% slideshow={"slide_type": "skip"}
from tolkit import as_printed, draw, examples, explore, interval_mwis, source, widgets

# %% [markdown] slideshow={"slide_type": "slide"}
# ## One stage, eight acts
#
# An invented festival has one stage. Each act can play only at its own hours, and comes with a forecast of the tickets it would sell, in hundreds. An act may start at the hour another leaves. Which acts do you book, and which forecasts must you get right?
#
# **Predict.** Book the biggest draw, then the biggest that still fits, and so on. Does that give the best programme? Write down the best that you can find.

# %%
acts = examples.festival()  # name: (start, end, weight)
draw.intervals(acts)

# %% [markdown] slideshow={"slide_type": "slide"}
# Booking the biggest draws first gives Opera and Brass, 16 in all. To learn whether that can be beaten, we could try all 256 subsets. With forty acts there would be a million million.
#
# Join two acts by an edge when they clash, and you have an **interval graph**. Acts that clash are **neighbours**, and a programme is an independent set. On general graphs, finding the heaviest is NP-hard: no fast method is known. Here the line makes it easy, because *an act cuts the day in two*: no act that is over before it can clash with one that starts after it.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The forward sweep
#
# Let $L(p)$ be the weight of the best programme that is over by the hour $p$. It is 0 at noon, and it can rise only when some act ends. So meet the acts **in order of their ends**, and try two things with each act $v$, whose weight is $w(v)$.
#
# - *Skip it.* The best weight so far stands.
# - *Take it.* Every other act met so far ends no later than $v$ does. So it either clashes with $v$ or is over when $v$ starts, and the best we can add to $v$ is $L(\mathrm{start}(v))$.
#
# $$\text{new best} = \max\bigl(\,\text{best so far},\;\; L(\mathrm{start}(v)) + w(v)\,\bigr)$$

# %% [markdown] slideshow={"slide_type": "skip"}
# <details><summary>The paper's notation</summary>
#
# | In the paper | Here |
# |:--|:--|
# | $c(v_i)$, the weight of the $i$-th interval | $w(v)$, `weight` |
# | $W'(i)$, the optimum of the first $i$ intervals | `best[i]`, the staircase $L$ |
# | $W''(i)$, the optimum of those from the $i$-th on | the staircase $R$ |
# | $j'_i$, how many come before the first that clashes with it | `earlier` |
# | $W'_{out}(i)$ and $W'_{in}(i)$ | `skip` and `take` |
#
# </details>

# %% [markdown] slideshow={"slide_type": "slide"}
# **Predict, then step.** Before each press of **Next ▶**, say whether the next act is taken. Can an act that has been pushed out come back? You can also click any act to see it decided.

# %%
best = interval_mwis(acts, record=True)
widgets.sweep_player(best)

# %% [markdown] slideshow={"slide_type": "notes"}
# <details><summary>For the lecturer</summary>
#
# Stop after Brass, and vote: is Choir out for good? Most say yes, because they picture one programme being mended. The sweep keeps a best programme for every hour.
#
# </details>

# %% [markdown] slideshow={"slide_type": "slide"}
# **What to notice.** The arrow starts on the staircase where the act starts, and climbs by its weight. Skipping Jazz keeps Brass's 6. Taking it gives $L(15) + 9 = 3 + 9 = 12$, and brings back Choir, which Poetry had pushed out. The sweep commits to nothing, because it remembers the best weight for *every* hour. It ends at 20, without Opera.

# %%
draw.sweep_step(best, 4)

# %% [markdown] slideshow={"slide_type": "slide"}
# This is the library's own sweep. Its intervals hold their first and last *occupied* moments, so an act that leaves at 15 ends just before 15. `bisect_left` is a binary search.

# %%
source("sweep")

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The backward sweep
#
# Run the same sweep in a mirror, and you get $R(p)$: the weight of the best programme that starts at $p$ or later. (In the widget, set **sweep** to **right to left**.) The optimum does not need it, but the tolerances do. At a jump of either staircase, read the higher value.

# %%
draw.sweeps(best)

# %% [markdown] slideshow={"slide_type": "slide"}
# ## An act that was left out
#
# **Predict, then drag.** Folk weighs 3. How high must it go to earn a place? Move the flag on the chart, press **Mark my guess**, and drag Folk up. Who comes in with it?

# %%
explore(best, "Folk", predict=True)

# %% [markdown] slideshow={"slide_type": "slide"}
# **What to notice.** Folk ties at 8, and comes with the best of the day before it and the best of the day after it. We have solved both halves already: $L(17) = 6$ and $R(20) = 6$. So the best programme **through** an act weighs
#
# $$\mathrm{through}(v) = L(\mathrm{start}(v)) + w(v) + R(\mathrm{end}(v)).$$
#
# For Folk that is $6 + 3 + 6 = 15$, so by Lemma 1 its tolerance is $20 - 15 = 5$. That took two look-ups, and no new solve.

# %%
draw.split(best, "Folk")

# %% [markdown] slideshow={"slide_type": "slide"}
# ## An act that was booked
#
# This is the harder half. For a booked act $v$ we need the best programme *without* it, and no staircase holds that. But such a programme does one of two things.
#
# - **It books a neighbour $u$.** Then it weighs at most $\mathrm{through}(u)$. And the best programme through $u$ is a fair rival: it cannot contain $v$, since they clash.
# - **It books no neighbour.** Then $v$'s hours stay empty, and the best weighs $L(\mathrm{start}(v)) + R(\mathrm{end}(v))$.
#
# $$\mathrm{without}(v) = \max\Bigl(L(\mathrm{start}(v)) + R(\mathrm{end}(v)),\;\; \max_{\text{neighbours } u} \mathrm{through}(u)\Bigr)$$

# %% [markdown] slideshow={"slide_type": "slide"}
# Work it for Jazz, which plays from 15 to 19.
#
# | In place of Jazz | $L(\mathrm{start})$ | $w$ | $R(\mathrm{end})$ | Total |
# |:--|--:|--:|--:|--:|
# | nobody | 3 | | 8 | 11 |
# | Brass | 0 | 6 | 10 | **16** |
# | Poetry | 0 | 4 | 10 | 14 |
# | Folk | 6 | 3 | 6 | 15 |
# | Opera | 6 | 10 | 0 | **16** |
#
# So Jazz's forecast may fall by $20 - 16 = 4$. The rival is Brass and Opera. When Jazz goes, Choir and Rock go too, though their forecasts never moved.

# %% [markdown] slideshow={"slide_type": "slide"}
# **Predict, then drag.** Choir weighs 3. How low can it go, and who replaces it? Move the flag to your answer, press **Mark my guess**, and drag Choir down.

# %%
explore(best, "Choir", predict=True)

# %% [markdown] slideshow={"slide_type": "notes"}
# <details><summary>For the lecturer</summary>
#
# Vote: Brass, Poetry or nobody? Those who answer "it falls by 4, to Brass" have forgotten the empty hours, which is also the usual bug in their code.
#
# </details>

# %% [markdown] slideshow={"slide_type": "slide"}
# **What to notice.** Nobody replaces Choir. Brass and Poetry would give 16 and 14, but empty hours give $0 + 17$. So Choir's tolerance is its whole weight.

# %%
draw.solution(best, "Choir")

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The whole algorithm
#
# The input is $n$ intervals (start, end, weight), each starting before it ends, with any weights. Two that only touch do not clash. The booked acts are now the *chosen* intervals.
#
# 1. **Sweep.** Sort the intervals by their ends, and set `best[0] = 0`. For the $i$-th interval $v$, counting from 1, let `earlier[v]` be how many intervals end at or before its start. Then $L(\mathrm{start}(v))$ is `best[earlier[v]]`, and `best[i]` is the larger of `best[i-1]` and $L(\mathrm{start}(v)) + w(v)$. The optimum is `best[n]`.
# 2. **Walk back** from $i = n$, until $i$ is 0. If `best[i] > best[i-1]`, choose the $i$-th interval $v$, and jump to `earlier[v]`. Otherwise go to $i - 1$.

# %% [markdown] slideshow={"slide_type": "slide"}
# 3. **Mirror.** Run step 1 on the intervals (−end, −start, weight). What it finds as $L$ at the start of a mirrored $v$ is $R(\mathrm{end}(v))$.
# 4. **Through.** For every $v$, add up $\mathrm{through}(v) = L(\mathrm{start}(v)) + w(v) + R(\mathrm{end}(v))$.
# 5. **Tolerances.** If $v$ is not chosen, subtract $\mathrm{through}(v)$ from the optimum. If it is chosen, subtract the largest of $L(\mathrm{start}(v)) + R(\mathrm{end}(v))$ and $\mathrm{through}(u)$ for its neighbours $u$.
#
# With $m$ clashing pairs, step 5 looks at each at most once. After sorting, the optimum and all tolerances cost $O(n + m)$, which is the paper's result.

# %% [markdown] slideshow={"slide_type": "slide"}
# All eight answers fit in one picture. The closest call is Rock against Disco.

# %%
draw.stable_ranges(best)

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Where the paper needs care
#
# The paper sorts the intervals once, by their **starts**, and uses that order for both sweeps. Here is its Algorithm 1 in our notation. `fill` runs one sweep along an order, and `before(v)` is its best weight just before it meets $v$ or any neighbour of $v$.

# %%
source("algorithm 1, as printed")

# %% [markdown] slideshow={"slide_type": "skip"}
# <details><summary>Misprints in Algorithm 1</summary>
#
# We have read two misprints as they were meant: the pseudocode assigns $W''(i)$ for $W'(i)$, and its last loop has $\in$ for $\notin$. The prose's test $W'(i) \ge W'_{in}(i)$ is always true, so we follow the pseudocode's.
#
# </details>

# %% [markdown] slideshow={"slide_type": "slide"}
# Try it on two short intervals inside a long one. The optimum is plainly 4.
#
# **Predict.** By starts, the order is *long, early, late*. What does the printed sweep report?

# %%
nested = examples.nested_intervals()
draw.intervals(nested, interval_mwis(nested).chosen)

# %% [markdown] slideshow={"slide_type": "notes"}
# <details><summary>For the lecturer</summary>
#
# Give pairs two minutes to run the sweep by starts. The rule is "go back to before the first neighbour". In a short lecture, show this failure and repair 1, and cut from repair 2 to the check.
#
# </details>

# %% slideshow={"slide_type": "slide"}
as_printed.algorithm_1(nested)

# %% [markdown]
# It reports 3. To take *late*, the sweep goes back to before its first neighbour, *long*, and so jumps over *early* as well. A negative tolerance is the alarm: the backward sweep has seen something better than the "optimum".

# %% [markdown] slideshow={"slide_type": "slide"}
# **Repair 1: sweep forward by ends.** Then the neighbours met before $v$ are the latest ones met, and going back past them skips nobody else. That mends the optimum, but not yet the tolerances. Let *long* weigh 1.

# %%
light = examples.nested_intervals(long=1)
print("repair 1 alone:", as_printed.algorithm_1(light, forward_by_end=True).tolerances)
print("the truth:     ", interval_mwis(light).tolerances)

# %% [markdown]
# In place of the neighbours of *late*, the paper takes every index from its first neighbour to its last, or to *late* itself. That range holds *early*, and the best solution through *early* contains *late*. So *late* is compared with a "rival" that is the optimum.

# %% [markdown] slideshow={"slide_type": "slide"}
# **Repair 2: look at true neighbours.** With both repairs, this is the paper's $O(n + m)$ algorithm made right.

# %%
source("algorithm 1, repaired")

# %%
interval_mwis(light, method="neighbours").tolerances

# %% [markdown] slideshow={"slide_type": "slide"}
# To be fair to the paper: if no interval lies inside another, the orders by start and by end agree, and the printed algorithm is right. Count its failures on 500 random timetables of each kind.


# %%
def printed_is_wrong(rows):
    claim, truth = as_printed.algorithm_1(rows), interval_mwis(rows)
    return claim.value != truth.value or claim.tolerances != dict(truth.tolerances)


for kind, length in [("any lengths", None), ("one length", 4)]:
    samples = [examples.random_intervals(8, seed=seed, length=length) for seed in range(500)]
    print(f"{kind}: wrong on {sum(map(printed_is_wrong, samples))} of 500")

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Without listing the pairs (optional)
#
# $O(n + m)$ is linear in the *graph*. But our input is $n$ rows, and $m$ can be nearly $n^2/2$. We can avoid the pairs by splitting the cases differently. Fix **one moment** $p$ of the booked act $v$, its first. In a programme without $v$,
#
# - either nobody plays at $p$, and the best is the best that is over by $p$ plus the best that starts *strictly* after it;
# - or some other act $u$ plays at $p$, and the best is $\mathrm{through}(u)$.
#
# For Jazz, $p$ is 15. Nobody gives $3 + 10 = 13$, and Brass and Poetry give 16 and 14. Opera is no longer looked at: it is the 10.

# %% [markdown] slideshow={"slide_type": "slide"}
# So replace step 5, for the chosen intervals, by one more pass. Keep a heap of intervals, with the greatest $\mathrm{through}$ on top. For each chosen $v$ from left to right, with $p$ its start:
#
# 1. Push every unchosen interval that starts at or before $p$, and has not been pushed yet.
# 2. Pop the top for as long as it ends at or before $p$.
# 3. The rival weighs the larger of the top's $\mathrm{through}$, if there is a top, and $L(p)$ plus the best that starts strictly after $p$. Find that by binary search in the backward sweep.
#
# Each interval is pushed and popped at most once, so this takes $O(n \log n)$.

# %% [markdown] slideshow={"slide_type": "slide"}
# Below, `best_containing` is steps 1 and 2. `interval_mwis` uses this method by default, on arrays.

# %%
source("interval tolerances")

# %% [markdown] slideshow={"slide_type": "slide"}
# ## A check against enumeration
#
# We have just seen a convincing argument go wrong, so test ours against the definition: every subset of eight intervals, on a short line where ties and touching ends are common.

# %%
from itertools import combinations

from tolkit import solve_by_enumeration


def by_enumeration(rows):
    def no_clash(keys):
        return all(
            a[1] <= b[0] or b[1] <= a[0] for a, b in combinations((rows[k] for k in keys), 2)
        )

    return solve_by_enumeration([weight for _, _, weight in rows], no_clash)


# %% slideshow={"slide_type": "slide"}
for seed in range(200):
    rows = examples.random_intervals(8, seed=seed, span=10)
    truth = by_enumeration(rows)
    for found in interval_mwis(rows), interval_mwis(rows, method="neighbours"):
        assert (found.value, dict(found.tolerances)) == (truth.value, dict(truth.tolerances))
print("Both methods agree with enumeration on 200 timetables.")

# %% [markdown] slideshow={"slide_type": "slide"}
# ## How the cost grows
#
# Solving again for each interval takes $n$ sweeps of $n$ steps. The paper's method visits $m$ pairs. That is few on a thin timetable, but two intervals with random ends clash two times in three. The chart plots these formulas.

# %%
sizes = [10, 100, 1_000, 10_000, 100_000]
steps = {
    "a solve for each: n²": [n * n for n in sizes],
    "neighbours: n + m": [n + n * (n - 1) // 3 for n in sizes],
    "one moment: n log n": [n * n.bit_length() for n in sizes],
}
draw.curves(sizes, steps, xlabel="intervals, n", ylabel="steps, roughly", log=True)

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Exercises
#
# ### 1. By hand
# Draw both staircases for these five talks, and fill in the numbers.

# %%
talks = {"a": (0, 3, 4), "b": (1, 5, 6), "c": (3, 6, 5), "d": (5, 8, 4), "e": (6, 9, 3)}
draw.intervals(talks)

# %%
from tolkit.exercises import check

answer = {"L(6)": ..., "R(5)": ..., "optimum": ..., "tolerance of b": ..., "tolerance of e": ...}
check("sweeps_by_hand", answer)

# %% [markdown] slideshow={"slide_type": "skip"}
# <details><summary>Hint</summary>
#
# Meet the talks in the order a, b, c, d, e for $L$, and backwards for $R$. Talk e has one neighbour.
#
# </details>

# %% jupyter={"source_hidden": true} slideshow={"slide_type": "skip"} tags=["solution"]
# Solution 1 (click to unfold)
# L climbs through 4, 6, 9, 10, 12, and a, c, e is the optimum.
# R(5) is d alone, so the best through b weighs 0 + 6 + 4 = 10.
# Without e, empty hours give 9 and its neighbour d gives 10. Both tolerances are 12 − 10.
worked = {"L(6)": 9, "R(5)": 4, "optimum": 12, "tolerance of b": 2, "tolerance of e": 2}
assert check("sweeps_by_hand", worked)

# %% [markdown] slideshow={"slide_type": "slide"}
# ### 2. Write the sweep
# Without the library, return the optimum of a list of rows `(start, end, weight)`. Intervals that only touch do not clash.

# %%
from tolkit.exercises import check


def best_weight(rows):
    return ...


check("best_weight", best_weight)

# %% [markdown] slideshow={"slide_type": "skip"}
# <details><summary>Hint</summary>
#
# Sort by end, and keep a list `best` that starts as `[0]`. `bisect.bisect_right(ends, start)` counts the intervals that are over by `start`.
#
# </details>

# %% jupyter={"source_hidden": true} slideshow={"slide_type": "skip"} tags=["solution"]
# Solution 2 (click to unfold)
# This is step 1. Each row is either skipped, or added to the best of the rows that are over by
# its start. Those rows come first in the order by ends, so a binary search counts them.
from bisect import bisect_right


def best_weight_solved(rows):
    rows = sorted(rows, key=lambda row: row[1])
    ends, table = [end for _, end, _ in rows], [0]
    for start, _, weight in rows:
        table.append(max(table[-1], weight + table[bisect_right(ends, start)]))
    return table[-1]


assert check("best_weight", best_weight_solved)

# %% [markdown] slideshow={"slide_type": "slide"}
# ### 3. A late offer
# A new act `(start, end, weight)` calls. Return the weight of the best programme that includes it. You may call `best_weight`, or `interval_mwis(...).value`.

# %%
from tolkit.exercises import check


def best_through(rows, new):
    return ...


check("best_through", best_through)

# %% [markdown] slideshow={"slide_type": "skip"}
# <details><summary>Hint</summary>
#
# Which rows make up $L(\mathrm{start})$, and which $R(\mathrm{end})$?
#
# </details>


# %% jupyter={"source_hidden": true} slideshow={"slide_type": "skip"} tags=["solution"]
# Solution 3 (click to unfold)
# The new act cuts the day in two. Solve the rows before it and the rows after it separately,
# and add its weight.
def best_through_solved(rows, new):
    start, end, weight = new
    before = [row for row in rows if row[1] <= start]
    after = [row for row in rows if row[0] >= end]
    return best_weight_solved(before) + weight + best_weight_solved(after)


assert check("best_through", best_through_solved)

# %% [markdown] slideshow={"slide_type": "slide"}
# ### 4. Find a counterexample
# A wrong answer is worst when nothing looks wrong. Find at most five intervals with positive weights on which the printed algorithm gets the optimum right, reports no negative tolerance, and still gets a tolerance wrong.

# %%
from tolkit.exercises import check

check("hidden_error", [...])  # rows (start, end, weight)

# %% [markdown] slideshow={"slide_type": "skip"}
# <details><summary>Hint</summary>
#
# Start from the nested example, and let the long interval win. What does the printed sweep believe about the best solution through *late*?
#
# </details>

# %% jupyter={"source_hidden": true} slideshow={"slide_type": "skip"} tags=["solution"]
# Solution 4 (click to unfold)
# The long interval wins by 1. The printed sweep does not see that "late" can join "early",
# so it lets "late" rise by 3 where the truth is 1.
assert check("hidden_error", [(0, 10, 5), (1, 2, 2), (3, 4, 2)])

# %% [markdown] slideshow={"slide_type": "slide"}
# ### 5. A proof
# Let $v$ be booked, with $w(v) > 0$. Prove that its lower tolerance is the smallest of $w(v)$ and the upper tolerances of its neighbours. Check it on Jazz and on Choir. Did you use that the graph is an interval graph?

# %% [markdown] slideshow={"slide_type": "skip"} tags=["solution"]
# <details><summary>Solution 5, with marking notes</summary>
#
# Let $W$ be the optimum. A solution without $v$ contains a neighbour $u$ of $v$, or it contains none.
#
# No neighbour is booked, so by Lemma 1 the best solution with $u$ weighs $W$ less the upper tolerance of $u$; and that solution lacks $v$. If a solution contains no neighbour, we can add $v$ to it, so it weighs at most $W - w(v)$. The optimum less $v$ attains this. The best solution without $v$ is the best of all these, and Lemma 1 turns the largest weight into the smallest tolerance.
#
# Intervals played no part: this holds on every graph. For Jazz it gives $\min(9, 4, 6, 5, 4) = 4$, and for Choir $\min(3, 4, 6) = 3$.
#
# **Marks (5).** The two cases: 1. A solution with $u$ lacks $v$: 1. The bound $W - w(v)$: 1. That it is attained: 1. Any graph: 1.
#
# </details>

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Recap
#
# - A sweep by ends gives $L$, and its mirror image gives $R$.
# - An interval cuts the line in two, so the best solution through it weighs $L + w + R$. That gives every upper tolerance.
# - A booked interval either gives way to a neighbour or leaves its hours empty. That gives every lower tolerance.
# - The printed algorithm needs two repairs once intervals nest. Repaired, it takes $O(n + m)$; looking at one moment of each interval takes $O(n \log n)$.

# %% [markdown] slideshow={"slide_type": "slide"}
# **Next:** [chapter 3](03_bipartite.ipynb) gets all tolerances from one flow, and [chapter 4](04_from_graph_to_intervals.ipynb) finds the intervals when you are given only the graph. To try your own timetable, go to [chapter 11](11_your_own_data.ipynb).
#
# **Reference.** D. S. Malyshev and P. M. Pardalos, *Efficient computation of tolerances in the weighted independent set problem for some classes of graphs*, 2014 (in Russian). DOI 10.7868/S0869565214110097.
