"""The moves that a chapter's prose suggests, where they lead far from a widget's first state.

Each chapter maps some text of a widget's cell to lists of actions. The games bring their own.
"""

from itertools import product

DISCARD = "Discard it"

ROUTES = {
    "04": {"edge_switches": [["Edges: A–B"], ["Edges: C–F"]]},
    "05": {
        "capacity_slider": [
            *([f"capacity={hours}"] for hours in range(69)),
            *(["explain=Saturn", f"capacity={hours}"] for hours in range(69)),
        ]
    },
    "07": {
        '"Birch"': [
            [
                DISCARD,
                *(
                    move
                    for name in ("Cedar", "Elm", "Ash")
                    for move in (f"segment={name}", DISCARD)
                ),
            ],
            *([f"segment={name}", DISCARD] for name in ("Cedar", "Elm", "Ash")),
        ],
        '"Cedar"': [
            [f"left end={left}", f"right end={right}"]
            for left, right in product((2, 3, 4), (6, 7, 8))
        ],
    },
}
