"""How callers name elements. Algorithms work on positions; results speak in keys."""

import difflib
import operator
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from collections.abc import Set as AbstractSet
from functools import cached_property
from itertools import islice
from typing import Any, Self, TypeAlias

from .errors import TolkitError, quoted
from .frames import as_mapping, frame_columns, is_frame, is_series

Key: TypeAlias = Hashable
Rows: TypeAlias = Mapping[Any, Sequence[Any]] | Iterable[Sequence[Any]]


class UnknownKey(KeyError):
    """A KeyError whose message suggests the nearest key. The search waits until it is printed."""

    among: "Keys"

    def __str__(self) -> str:
        return self.among.suggestion(self.args[0])


class Walk(tuple[Any, ...]):
    """A row of nodes. It is a tuple like any other, which pictures write as `u–v–w`."""

    __slots__ = ()


class TwoWay(Walk):
    """One of a graph's edges. A third member is its key in a multigraph: `u–v [key]`."""

    __slots__ = ()


class OneWay(Walk):
    """The same in a directed graph: `u→v` or `u→v [key]`."""

    __slots__ = ()


def reversed_edge(key: Any) -> Any:
    """Name an edge `(u, v)` or `(u, v, number)` from its other end. Leave anything else alone."""
    return (key[1], key[0], *key[2:]) if isinstance(key, tuple) and len(key) > 1 else key


class Keys:
    """The keys of one input, in input order. A count stands for 0, 1, …

    Keys that are `undirected` edges are found from either end.
    """

    def __init__(self, keys: int | Iterable[Key], *, undirected: bool = False) -> None:
        self._keys: Sequence[Key] = range(keys) if isinstance(keys, int) else tuple(keys)
        self.undirected = undirected

    @cached_property
    def _positions(self) -> dict[Key, int]:
        return {key: position for position, key in enumerate(self._keys)}

    def position(self, key: Any) -> int:
        """Return where `key` stands, or raise KeyError."""
        if isinstance(self._keys, range) and type(key) is int and key in self._keys:
            return key
        position = self._positions.get(key)
        if position is None and self.undirected:
            position = self._positions.get(reversed_edge(key))
        if position is None:
            error = UnknownKey(key)
            error.among = self
            raise error
        return position

    def own(self, key: Any) -> Key:
        """Return `key` as the input spelt it, or raise KeyError."""
        return self[self.position(key)]

    def suggestion(self, key: Any) -> str:
        """Say that `key` is unknown, and which of the first 20,000 keys is most like it."""
        known = list(islice(self, 20_000))
        spellings = {str(each).casefold(): each for each in reversed(known)}
        close = difflib.get_close_matches(str(key).casefold(), spellings)
        near = [reversed_edge(key)] if reversed_edge(key) in self else [*map(spellings.get, close)]
        if near:
            return f"There is no {key!r}. Did you mean {near[0]!r}?"
        some = ", ".join(map(repr, known[:5])) + ", …" * (len(known) > 5)
        return f"There is no {key!r} among {some or 'no keys at all'}."

    def subset(self, positions: Iterable[int]) -> "KeySet":
        """Return the set of the keys at `positions`."""
        return KeySet(map(self._keys.__getitem__, sorted(positions)), self)

    def __getitem__(self, position: int) -> Key:
        return self._keys[position]

    def __iter__(self) -> Iterator[Key]:
        return iter(self._keys)

    def __len__(self) -> int:
        return len(self._keys)

    def __contains__(self, key: object) -> bool:
        try:
            self.position(key)
        except (KeyError, TypeError):
            return False
        return True

    def __repr__(self) -> str:
        return repr(list(self._keys))


class KeySet(frozenset[Any]):
    """An immutable set that equals a plain one, and iterates and prints in input order.

    >>> keys = Keys("zyx")
    >>> keys.subset([2, 0]), keys.subset([2]) | keys.subset([1]) == {"x", "y"}
    ({'z', 'x'}, True)
    """

    _order: tuple[Key, ...]
    _keys: Keys | None

    def __new__(cls, ordered: Iterable[Key] = (), keys: Keys | None = None) -> Self:
        order = tuple(ordered)
        self = super().__new__(cls, order)
        self._order = order if len(order) == len(self) else tuple(dict.fromkeys(order))
        self._keys = keys
        return self

    def __iter__(self) -> Iterator[Any]:
        return iter(self._order)

    def __contains__(self, key: object) -> bool:
        if frozenset.__contains__(self, key):
            return True
        either_end = self._keys is not None and self._keys.undirected
        return either_end and frozenset.__contains__(self, reversed_edge(key))

    def __repr__(self) -> str:
        return "{" + ", ".join(map(repr, self)) + "}" if self else "set()"

    def _combine(self, operation: Any, other: object) -> Any:
        if not isinstance(other, AbstractSet):
            return NotImplemented
        keys = self._keys
        if keys is not None and keys.undirected:
            other = KeySet(keys.own(key) if key in keys else key for key in other)
        members = operation(frozenset(self._order), frozenset(other))
        if keys is not None and all(key in keys for key in members):
            return keys.subset(map(keys.position, members))
        return KeySet(key for key in (*self, *other) if key in members)

    def __and__(self, other: AbstractSet[Any]) -> Any:
        return self._combine(operator.and_, other)

    def __or__(self, other: AbstractSet[Any]) -> Any:
        return self._combine(operator.or_, other)

    def __sub__(self, other: AbstractSet[Any]) -> Any:
        return self._combine(operator.sub, other)

    def __xor__(self, other: AbstractSet[Any]) -> Any:
        return self._combine(operator.xor, other)


def keyed_columns(
    collection: Any, fields: Sequence[str], *, optional: int = 0
) -> tuple[Keys, list[Any]]:
    """Split a collection of rows into its keys and one column for each of `fields`.

    The last `optional` fields may be missing from a row, and are None there. An array of numbers
    gives array columns (copies), so that a fast path need not leave NumPy; all else gives lists.
    A Series is a mapping from its index, and `frame_columns` says how a DataFrame is read.
    """
    shape = f"({', '.join(fields)})"
    widths = range(len(fields) - optional, len(fields) + 1)
    if is_frame(collection):
        return Keys(collection.index), frame_columns(collection, fields, optional)
    if is_series(collection):
        collection = as_mapping(collection)
    numeric = getattr(collection, "ndim", 0) == 2 and collection.dtype.kind in "iuf"
    if numeric and collection.shape[1] in widths and not hasattr(collection, "mask"):
        columns = [column.copy() for column in collection.__array__().T]
        absent = [[None] * len(collection) for _ in fields[len(columns) :]]
        return Keys(len(collection)), columns + absent
    if isinstance(collection, Mapping):
        keys, rows = Keys(collection), list(collection.values())
    elif isinstance(collection, Iterable) and not isinstance(collection, str | bytes | AbstractSet):
        rows = list(collection)
        keys = Keys(len(rows))
    else:
        raise TolkitError(
            f"Expected a list of rows {shape}, or a mapping from names to such rows, "
            f"not {type(collection).__name__}."
        )
    for position, row in enumerate(rows):
        if type(row) is not tuple or len(row) != len(fields):
            unordered = isinstance(row, str | bytes | Mapping | AbstractSet)
            cells = tuple(row) if isinstance(row, Iterable) and not unordered else ()
            if len(cells) not in widths:
                raise TolkitError(f"Row {keys[position]!r} is {quoted(row)}; give it as {shape}.")
            rows[position] = cells + (None,) * (len(fields) - len(cells))
    return keys, [[row[field] for row in rows] for field in range(len(fields))]
