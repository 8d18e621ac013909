"""Names for states that are made from other states.

What: a subset or a merged block is named as a set, such as `{p,q}`, while that is short enough to read.
Source: the notation is the textbooks'. The limits are our own.
Cost: that of sorting the names within each set.
"""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence

from fsaspec.model.symbols import natural_key

LONGEST_READABLE_NAME = 60
MOST_READABLE_STATES = 1024
LONGEST_PAIR_NAME = 200


def set_name(names: Iterable[str]) -> str:
    """`{0,1,2}`, in natural order. The names are not quoted."""
    return "{" + ",".join(sorted(names, key=natural_key)) + "}"


def readable(names: Iterable[str]) -> list[str] | None:
    """The names, or None when they are too many or too long to read, or two are alike."""
    found: list[str] = []
    for name in names:
        if len(name) > LONGEST_READABLE_NAME or len(found) == MOST_READABLE_STATES:
            return None
        found.append(name)
    return found if len(set(found)) == len(found) else None


def subset_names(names: Sequence[str] | None, subsets: Iterable[Iterable[int]]) -> list[str] | None:
    """Each subset named as a set, or None where numbers would read better."""
    if names is None:
        return None
    return readable(set_name(map(names.__getitem__, subset)) for subset in subsets)


def block_names(names: Sequence[str] | None, blocks: Sequence[Sequence[int]]) -> list[str] | None:
    """A state that stays alone keeps its name; merged ones are named as a set while that is readable."""
    if names is None:
        return None
    firsts = [names[block[0]] for block in blocks]
    merged = {number: block for number, block in enumerate(blocks) if len(block) > 1}
    sets = subset_names(names, merged.values())
    if sets is not None and set(sets).isdisjoint(firsts):
        for number, name in zip(merged, sets, strict=True):
            firsts[number] = name
    elif any(firsts[number].startswith("{") for number in merged):
        # A name such as {p,q} would be wrong for a state that merges several subsets.
        return None
    return firsts


def pair_names(
    first: Sequence[str], second: Sequence[str], pairs: Iterable[tuple[int, int]]
) -> list[str] | None:
    """Each pair named `(p,q)`, or None if a name is too long. Of two that read alike, the later is primed."""
    names: dict[str, None] = {}
    for p, q in pairs:
        name = fresh_name(f"({first[p]},{second[q]})", names)
        if len(name) > LONGEST_PAIR_NAME:
            return None
        names[name] = None
    return list(names)


def fresh_name(wanted: str, taken: Collection[str]) -> str:
    """The name, with primes added until it is not taken."""
    while wanted in taken:
        wanted += "'"
    return wanted
