"""The kernel's side of the slider benchmark: each explorer, and its picture through `interact`."""

import io
import statistics
import time
import tracemalloc

import ipywidgets
from IPython.display import Image, display

import tolkit
from tolkit import examples
from tolkit.widgets.experiment import experiment


def market():
    graph = examples.stalls()
    rents = dict(graph.nodes(data="weight"))
    return tolkit.solve_by_enumeration(rents, lambda s: not graph.subgraph(s).edges, graph=graph)


RESULTS = {
    "enumeration": market,
    "intervals": lambda: tolkit.interval_mwis(examples.festival()),
    "graph": lambda: tolkit.mwis(examples.stalls()),
    "knapsack": lambda: tolkit.solve_knapsack(*examples.telescope()),
    "multiflow": lambda: tolkit.max_multiflow(*examples.railway()),
}


class Pair:
    """An explorer, and the usual way to get its picture: draw it all again for every value."""

    def __init__(self, name):
        result = RESULTS[name]()
        self.ours = tolkit.explore(result)
        self.trial = experiment(result).trial(self.ours.key)
        self.slider = ipywidgets.SelectionSlider(options=self.trial.grid, value=self.trial.start)
        self.peer = ipywidgets.interactive(self.redraw, weight=self.slider)

    def redraw(self, weight):
        outcome = self.trial.test(weight)
        figure, moving = self.trial.build(outcome.holds)
        for artist in moving.artists:
            artist.set_in_layout(False)
        moving.move(outcome)
        png = io.BytesIO()
        figure.savefig(png, format="png")
        display(Image(png.getvalue()))
        self.sentence = outcome.sentence

    def in_kernel(self):
        """Drag both sliders from end to end. Return the mean seconds a step, and our peak MB.

        Ours includes drawing the other side of the threshold, which happens once.
        """
        seconds = [], []
        for index in range(len(self.trial.grid)):
            for times, slider in zip(seconds, (self.ours.slider, self.slider), strict=True):
                began = time.perf_counter()
                slider.index = index
                times.append(time.perf_counter() - began)
            assert self.sentence == self.ours.sentence
        tracemalloc.start()
        self.ours.slider.index -= 1
        peak = tracemalloc.get_traced_memory()[1] / 1e6
        tracemalloc.stop()
        return [*map(statistics.mean, seconds), peak]
