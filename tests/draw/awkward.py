"""Seeded instances with the names, numbers and calendars that people really have."""

import random
from datetime import datetime, time, timedelta

NAMES = [
    *("Operations Research", "Amsterdam", "Linear Algebra II", "Introduction to Microeconomics"),
    *("Organic Chemistry (lab)", "Frankfurt am Main", "'s-Hertogenbosch", "Machine Learning"),
    *("Donaudampfschifffahrtsgesellschaft", "Art", "Saint-Étienne", "Operating Rooms", "Q"),
    *("History of the Byzantine Empire, 330 to 1453", "Öffentliches Recht"),
]
JAPANESE = [
    "東京",
    "オペレーションズ・リサーチ",
    "線形代数",
    "大阪府立中之島図書館",
    "会議室の予約",
]
MONDAY = datetime(2025, 3, 3)


def pairs(seed, names=NAMES, most=20, scale=1):
    rng = random.Random(seed)
    return {name: (rng.randint(1, most), rng.randint(1, most) * scale) for name in names}


def stretches(seed, names=NAMES):
    """Segments that cover 0 to 20, by the help of the first two."""
    rows = {name: (a - 1, min(a + b // 2, 20)) for name, (a, b) in pairs(seed, names).items()}
    return rows | {names[0]: (0, 11), names[1]: (10, 20)}


def lessons(seed, names=NAMES, days=0, hours=(1, 1.5, 2, 3), scale=1, rooms=()):
    """Rows by the clock, or on that many days."""
    rng, rows = random.Random(seed), {}
    for name in names:
        start = MONDAY + timedelta(rng.randrange(days or 1), hours=8.25 + rng.randrange(18) / 2)
        ends = start, start + timedelta(hours=rng.choice(hours))
        ends = ends if days else [time(end.hour, end.minute) for end in ends]
        rows[name] = (*ends, rng.randint(1, 40) * scale, *rng.sample(rooms, bool(rooms)))
    return rows
