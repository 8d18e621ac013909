"""`fsa/words`: a list of words, each with its verdict on one subject."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from fsaspec.conversions import Model, as_automaton
from fsaspec.ide.panel.answers import ListedWord, WordList
from fsaspec.ide.panel.subjects import Broken, Subject, named_subject
from fsaspec.ide.panel.words.assertions import asserted_words, why_not_assertable, why_not_nameable
from fsaspec.ide.panel.words.field import spacing_hint, typed_word, typed_words
from fsaspec.ide.panel.words.tokens import judged_text
from fsaspec.ide.summary import joined_rules
from fsaspec.model.automaton import Automaton
from fsaspec.model.budget import Budget, LimitExceeded
from fsaspec.model.lexer import Lexer
from fsaspec.model.symbols import SymbolSet, Word
from fsaspec.queries.matchers import AutomatonMatcher, Matcher, matcher_for
from fsaspec.semantics.definitions import LexerMeaning
from fsaspec.semantics.spec import Spec
from fsaspec.text.edits import split_lines
from fsaspec.text.quoting import format_symbol, format_word
from fsaspec.text.wording import clipped, counted

MOST_WORDS = 500
_STEPS_PER_SYMBOL = 5


def word_list(spec: Spec, name: str, texts: Sequence[str], added: str, budget: Budget) -> WordList:
    """`texts` are the words as they were typed, and `added` holds more. No word is lost to an error."""
    subject = named_subject(spec, name)
    try:
        if subject is None:
            raise Broken(f"{clipped(name)} is not defined in this file.")
        model = subject.as_written()
    except Broken as error:
        # Without an alphabet, only line ends are sure to separate words.
        kept, note = _within_limit(texts, _new_lines(texts, added))
        return {
            "words": list(map(_unjudged, kept)),
            "note": note,
            "unsavable": str(error) or "It has errors.",
        }
    if isinstance(model, Lexer):
        kept, note = _within_limit(texts, _new_lines(texts, added))
    else:
        kept, note = _within_limit(texts, list(_new_texts(texts, added, model.alphabet, budget)))
        if len(kept) == len(texts) + 1:
            note = note or spacing_hint(kept[-1], model.alphabet, budget.limits)
    try:
        if isinstance(model, Lexer):
            assert isinstance(subject.meaning, LexerMeaning)
            words = [judged_text(subject.meaning.once(joined_rules, budget), text, budget) for text in kept]
        else:
            words = list(_judged(spec, subject, model, kept, budget))
    except LimitExceeded as refusal:
        return {"words": list(map(_unjudged, kept)), "note": f"{refusal.reason}.", "unsavable": str(refusal)}
    return {"words": words, "note": note, "unsavable": why_not_nameable(spec, name)}


def _new_lines(texts: Sequence[str], added: str) -> list[str]:
    lines = [line for line in split_lines(added) if line.strip()]
    return [line for line in dict.fromkeys(lines) if line not in texts]


def _new_texts(texts: Sequence[str], added: str, alphabet: SymbolSet, budget: Budget) -> Iterator[str]:
    """Those of the added words that the list does not hold yet, in any spelling."""
    known = {typed_word(text, alphabet, budget.limits) for text in texts}
    for text in typed_words(added, alphabet, budget.limits):
        budget.poll()
        word = typed_word(text, alphabet, budget.limits)
        if word not in known:
            known.add(word)
            yield text


def _within_limit(texts: Sequence[str], new: Sequence[str]) -> tuple[list[str], str | None]:
    room = max(MOST_WORDS - len(texts), 0)
    if len(new) <= room:
        return [*texts, *new], None
    note = f"A list holds {MOST_WORDS} words. Left out: {counted(len(new) - room, 'word')}."
    return [*texts, *new[:room]], note


def _unjudged(text: str) -> ListedWord:
    return {"text": text, "literal": None, "accepted": None, "asserted": None, "remark": None, "isNew": False}


def _judged(
    spec: Spec, subject: Subject, model: Model, texts: Sequence[str], budget: Budget
) -> Iterator[ListedWord]:
    if not texts:
        return
    matcher, budget = _matcher(model, budget)
    asserted = asserted_words(spec, subject.name)
    for text in texts:
        word = typed_word(text, model.alphabet, budget.limits)
        budget.spend(_STEPS_PER_SYMBOL * len(word), "Running the words")
        obstacle = why_not_assertable(spec, word)
        yield {
            "text": text,
            "literal": format_word(word, named=bool(word and model.alphabet.names)),
            "accepted": matcher.accepts(word, budget),
            "asserted": asserted.get(word),
            "remark": obstacle or _foreign_symbol(word, model.alphabet),
            "isNew": word not in asserted and obstacle is None,
        }


def _matcher(model: Model, budget: Budget) -> tuple[Matcher, Budget]:
    if isinstance(model, Automaton):
        return AutomatonMatcher(model, model.name), budget
    return matcher_for(model, lambda part: as_automaton(model, part), budget)


def _foreign_symbol(word: Word, alphabet: SymbolSet) -> str | None:
    symbol = next((each for each in word if each not in alphabet), None)
    return None if symbol is None else f"{clipped(format_symbol(symbol))} is not in the alphabet."
