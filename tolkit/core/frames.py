"""pandas objects as input, recognised without importing pandas.

A Series is a mapping from its index. A DataFrame is keyed by its index, and the titles that the
readers know decide its columns.
"""

import warnings
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from .errors import TolkitError
from .titles import DAY, END, GROUP, NAME, ROOM, SIZE, START, VALUE, WEIGHT, Role, words

ROLES = {role.option: role for role in (START, END, WEIGHT, SIZE, VALUE)}


def is_frame(given: object) -> bool:
    """Say whether this is a DataFrame."""
    return hasattr(given, "itertuples")


def is_series(given: object) -> bool:
    """Say whether this is a Series."""
    return hasattr(given, "to_frame") and hasattr(given, "index") and not is_frame(given)


def require_unique(labels: Any, what: str = "index") -> None:
    """Refuse a pandas index that could not serve as keys."""
    if not labels.is_unique:
        raise TolkitError(
            f"The table's {what} repeats {labels[labels.duplicated()].tolist()[0]!r}; "
            "give each a name of its own, or call reset_index(drop=True)."
        )


def cells(series: Any) -> list[Any]:
    """Return a Series' values as Python's own. A float32 is the number that it prints as."""
    if series.dtype.kind == "f" and (width := series.dtype.itemsize) < 8:
        narrow = series.to_numpy(dtype=f"f{width}", na_value=float("nan"))
        return [float(str(cell)) for cell in narrow]
    return list(series.tolist())


def as_mapping(weights: Any) -> Mapping[Any, Any]:
    """Key some weights: a mapping as it is, a Series by its index, and a list by 0, 1, …"""
    if is_frame(weights):
        if len(weights.columns) != 1:
            raise TolkitError("Expected one weight for each key; pass one column of the DataFrame.")
        weights = weights.iloc[:, 0]
    if is_series(weights):
        require_unique(weights.index)
        return dict(zip(weights.index, cells(weights), strict=True))
    if isinstance(weights, Mapping):
        return weights
    if isinstance(weights, str | bytes) or not isinstance(weights, Iterable):
        raise TolkitError(
            f"Expected a mapping from keys to weights, or a list, not {type(weights).__name__}."
        )
    return dict(enumerate(weights))


def frame_columns(frame: Any, fields: Sequence[str], optional: int = 0) -> list[list[Any]]:
    """Return a DataFrame's column for each of `fields`. An `optional` last one is the group.

    Known titles come first, and positions decide the rest. A column of names is passed over, and
    one further column is the group. Any other that goes unused is named in a warning or an error.
    """
    require_unique(frame.index)
    header, needed = list(frame.columns), fields[: len(fields) - optional]
    places: dict[str, int] = {}
    for field in needed:
        if found := ROLES.get(field, Role(field, field)).matches(header, places.values()):
            places[field] = found[0]
    spare = [place for place in range(len(header)) if place not in places.values()]
    spare = [place for place in spare if not _is_name(header[place])]
    ends = [place for place, field in enumerate(needed[:2]) if field not in places]  # "First day".
    groups = [at for at in spare if optional and at not in ends and _is_group(header[at])]
    unknown = [place for place in spare if place not in groups]
    missing = [field for field in needed if field not in places]
    shape, titles = f"({', '.join(fields)})", ", ".join(map(repr, header))
    if len(unknown) < len(missing) or (missing and len(unknown) > len(missing) + optional):
        raise TolkitError(
            f"Cannot tell which column is the {missing[-1]} among {titles or 'none'}; "
            f"give the columns the titles {shape}."
        )
    guessed = dict(zip(missing, unknown, strict=False))
    rest = [place for place in spare if place not in guessed.values()]
    if places and any(
        fields.index(field) != at or len(unknown) > len(missing) for field, at in guessed.items()
    ):
        reading = ", ".join(f"{header[at]!r} as the {field}" for field, at in guessed.items())
        _warn(f"Reading {reading}; the titles {shape} would settle it.")
    places |= guessed
    unused = ", ".join(repr(header[place]) for place in rest)
    if optional and len(rest) > 1:
        raise TolkitError(
            f"The columns {unused} could each say which rows can clash; keep one, or join "
            "them in one column of groups."
        )
    if optional and rest:
        places[fields[-1]] = rest[0]
        if not groups and len(frame) > 1 and frame.iloc[:, rest[0]].is_unique:
            _warn(f"Reading {unused} as the group, so no two rows clash; drop it if it is not.")
    elif rest:
        _warn(f"Not using the column{'s' * (len(rest) > 1)} {unused}.")
    absent = [None] * len(frame)
    return [cells(frame.iloc[:, places[field]]) if field in places else absent for field in fields]


def _is_name(title: object) -> bool:
    numbering = words(title)[:1] in (("unnamed",), ("index",))
    return (numbering or bool(NAME.matches([title]))) and not _is_group(title)


def _is_group(title: object) -> bool:
    return any(role.matches([title]) for role in (GROUP, ROOM, DAY))


def _warn(message: str) -> None:
    warnings.warn(message, stacklevel=6)
