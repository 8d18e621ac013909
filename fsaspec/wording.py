"""English that every layer's messages share."""


def agreeing(count: int, singular: str, plural: str) -> str:
    return singular if count == 1 else plural


def noun_for(count: int, noun: str) -> str:
    """`state` or `states`."""
    return agreeing(count, noun, f"{noun}s")


def counted(count: int, noun: str) -> str:
    """`1 state`, `2,000 states`."""
    return f"{count:,} {noun_for(count, noun)}"
