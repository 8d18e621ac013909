"""Completion in an `import` or an `alphabet from`: paths, and the names that the file defines."""

from __future__ import annotations

from collections.abc import Sequence

from fsaspec.ide.suggestions import Suggestion, keywords
from fsaspec.model.budget import Budget
from fsaspec.semantics.imports.files import ImportedFile
from fsaspec.semantics.imports.loader import Unreadable
from fsaspec.semantics.spec import Spec, resolve
from fsaspec.syntax.scanner import Token, leading_keyword, scan
from fsaspec.text.quoting import quote


def is_in_path(tokens: Sequence[Token]) -> bool:
    """`tokens` are those before the cursor."""
    if leading_keyword(tokens) not in ("import", "alphabet") or len(tokens) < 3:
        return False
    return tokens[-2].text == "from" and tokens[-1].type == "UNCLOSED" and tokens[-1].text[0] == '"'


def paths(spec: Spec, opened: Token) -> tuple[int, list[Suggestion]]:
    """The column at which the last part of the path starts, and what can stand there."""
    typed = opened.text[1:]
    last_part = typed.replace("\\\\", "/").rpartition("/")[2]
    folder = typed.removesuffix(last_part).replace("\\\\", "/")
    try:
        home = spec.loader.home()
        names = [each for each in spec.loader.names_in(home, folder) if folder or each != home.name]
    except Unreadable:
        names = []
    files = [Suggestion(quote(each, '"')[1:-1], "folder" if each.endswith("/") else "file") for each in names]
    return opened.end - len(last_part), sorted(files, key=lambda each: each.category == "folder")


def imported_names(spec: Spec, line: int, before: Sequence[Token], budget: Budget) -> list[Suggestion]:
    """`before` are the tokens before the word that is being typed."""
    if len(before) > 1 and before[-1].text != ",":
        return [] if before[-1].text in ("as", "from") else keywords("from", "as")
    path = next((each for each in scan(spec.document.texts[line]).tokens if each.type == "STRING"), None)
    if path is None:
        return []
    # The line does not parse while a name is missing, so the file is opened by a line that does.
    cache = spec.cache.fork() if spec.cache else None
    probe = resolve(
        f"import A from {path.text}", budget.limits, budget=budget, cache=cache, loader=spec.loader
    )
    listed = {each.text for each in before[1:]}
    return [
        Suggestion(name, "definition", each.category)
        for link in probe.imports.links.values()
        if isinstance(link, ImportedFile)
        for name, each in link.spec.definitions.items()
        if name not in listed
    ]
