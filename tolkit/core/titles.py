"""The titles by which a column is known, in a file or in a DataFrame."""

import re
import unicodedata
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache


@lru_cache(maxsize=1024)
def words(title: object) -> tuple[str, ...]:
    """Reduce a column's title to its words, without case, accents or a unit in brackets.

    >>> words("StartDate"), words(" Début (UTC) ")
    (('start', 'date'), ('debut',))
    """
    text = unicodedata.normalize("NFKD", str(title)[:200])
    text = re.sub(r"(?<=\S)\s*(\(.*?\)|\[.*?\])|[\u0300-\u036f]", "", text)
    return tuple(re.findall(r"[^\W_]+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", text).casefold()))


@dataclass(frozen=True)
class Role:
    """What a column is for. `option` is the reader's keyword, and the rest are lists of titles.

    A `usual` title wins over a `rare` one, and that over a longer title with one of the `hints`.
    A `vague` title serves only where there is none of these.
    """

    option: str
    usual: str
    rare: str = ""
    hints: str = ""
    required: bool = True
    vague: str = ""

    def ranked(self, header: Sequence[object], taken: Collection[int] = ()) -> list[list[int]]:
        """Return the positions of the usual titles, of the rare ones, and of the other hints."""
        titles = {place: words(title) for place, title in enumerate(header) if place not in taken}
        ranks = []
        for names in (self.usual.split(), self.rare.split()):
            found = [place for place, title in titles.items() if "".join(title) in names]
            ranks.append(sorted(found, key=lambda place: names.index("".join(titles[place]))))
        hints, known = set(self.hints.split()), ranks[0] + ranks[1]
        hinted = [place for place, title in titles.items() if len(title) < 5 and hints & set(title)]
        return [*ranks, [place for place in hinted if place not in known]]

    def matches(self, header: Sequence[object], taken: Collection[int] = ()) -> list[int]:
        """Return the positions of the titles that fit best."""
        found: list[int] = next(filter(None, self.ranked(header, taken)), [])
        return found or Role(self.option, self.vague).ranked(header, taken)[0]


NAME = Role(
    "name",
    "name title label subject summary item task job event talk project booking activity course "
    "session meeting lecture guest customer client product article object titel nom nombre "
    "act who projekt projet proyecto bezeichnung kurs titre titulo название",
    "id description key code",
    "name title",
    required=False,
)
START = Role(
    "start",
    "start starts begin begins beginning from startdate starttime startdatetime begindate "
    "begintime fromdate datefrom fromtime timefrom chromstart checkin checkindate "
    "beginn anfang von debut inicio начало",
    "left lo low s t0 t1 arrival arrive arrivaldate pickup opens anreise",
    "start starts starting started begin begins from checkin",
    vague="showtime kickoff",
)
END = Role(
    "end",
    "end ends finish stop to until till enddate endtime enddatetime finishdate finishtime "
    "todate dateto totime timeto chromend checkout checkoutdate ende bis fin конец",
    "right hi high e f t1 t2 departure depart departuredate dropoff return closes abreise",
    "end ends ending ended finish finished stop until to checkout",
)
WEIGHT = Role(
    "weight",
    "weight value profit score revenue price benefit gain utility "
    "gewicht wert preis poids valeur prix peso valor вес",
    "w fee payment pay points rating income amount",
    "weight value profit score revenue price benefit",
    required=False,
)
GROUP = Role("group", "group chrom chromosome chr seqname seqnames", required=False)
ROOM = Role(
    "room",
    "room rooms hall venue stage track studio court machine resource location place raum saal "
    "salle sala aula lieu ort zimmer зал аудитория",
    "auditorium classroom lab theatre theater screen pitch field lane desk table gate platform "
    "channel building site area zone cabin apartment vehicle where rm "
    "campus city floor car property contig scaffold",
    "room hall venue stage location court machine resource studio vehicle apartment",
    required=False,
)
DAY = Role(
    "day",
    "date datum fecha дата",
    "day days weekday dayofweek tag wochentag jour dia день",
    "date day days",
    required=False,
)
DURATION = Role(
    "duration",
    "duration length runtime dauer duree duracion длительность",
    "minutes mins min hours hrs days nights",
    "duration",
    required=False,
)
SIZE = Role(
    "size",
    "size sizes weight weights cost costs volume mass "
    "gewicht kosten poids cout coste costo peso вес",
    "w wt kg time hours duration effort price",
    "size weight cost volume mass",
    vague="investment budget requested amountrequested requestedamount",
)
VALUE = Role(
    "value",
    "value values profit profits score benefit utility gain revenue wert nutzen valeur valor",
    "v p val worth votes points return npv impact probability price",
    "value profit score benefit utility revenue",
    vague="rating importance",
)
STATUS = Role("status", "status state active withdrawn cancelled canceled eligible")
UNIT = Role("unit", "currency unit wahrung einheit devise moneda")
SOURCE = Role(
    "source",
    "source from src tail origin node1 nodea vertex1 fromnode fromnodeid von",
    "u a start i",
    "source from origin",
)
TARGET = Role(
    "target",
    "target to dst dest head destination node2 nodeb vertex2 tonode tonodeid nach",
    "v b end j sink",
    "target to destination",
)
CAPACITY = Role(
    "capacity",
    "capacity cap bandwidth kapazitat capacite capacidad",
    "weight value",
    "capacity bandwidth",
    required=False,
)


def end_roles(header: Sequence[object]) -> tuple[Role, Role]:
    """Return the roles of the start and the end. A guest arrives first, but a train departs."""
    (starts, arrivals, _), (ends, _, _) = START.ranked(header), END.ranked(header)
    if not starts + ends and arrivals and "depart" in str(header[: arrivals[0]]).lower():
        return replace(START, rare=END.rare), replace(END, rare=START.rare)
    return START, END
