"""Follows the imports of a text to every file that they reach, and resolves each of those once.

All files are found first, breadth first. They are then resolved, each after those that it imports.
An import that lies on a cycle fails in whichever file it stands. So what a file means does not depend on
who imports it, and can be cached.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from functools import partial

from fsaspec.algorithms.reachability import components
from fsaspec.model.budget import Budget, LimitExceeded
from fsaspec.model.diagnostic import Elsewhere
from fsaspec.model.graph import Graph
from fsaspec.semantics.cache import Cache
from fsaspec.semantics.imports.files import ImportedFile, Link, ParsedFile, definition_count, past_limit
from fsaspec.semantics.imports.loader import MOST_GUESSES, Address, Content, Failure, Loader, Unreadable
from fsaspec.semantics.spec import Spec
from fsaspec.syntax.document import Document
from fsaspec.syntax.statements import span_of
from fsaspec.text.did_you_mean import closest
from fsaspec.text.wording import MOST_LISTED

_TOGETHER = "With the other files, it"
# The way round a cycle is only for a message, so the search for it is short.
_MOST_IMPORTS_SEARCHED = 200

MakeSpec = Callable[[Document, Mapping[str, Link]], Spec]


def follow_imports(
    text: str, document: Document, loader: Loader, budget: Budget, cache: Cache, make_spec: MakeSpec
) -> dict[str, Link]:
    """For each path that is written in the document, what it gives."""
    paths = [statement.path.text for _, statement in document.imports()]
    try:
        home = loader.home()
    except Unreadable as problem:
        return dict.fromkeys(paths, problem.failure)
    walk = _Walk(loader, budget, cache)
    walk.count(_size(text), document, definition_count(document))
    return walk.resolve(walk.find(_Node(home, None, paths)), make_spec)


class _Node:
    """A file in the graph of imports."""

    def __init__(self, address: Address, parsed: ParsedFile | None, paths: list[str]) -> None:
        self.address = address
        self.parsed = parsed
        """None for the text at which the walk begins."""
        self.paths = paths
        self.targets: dict[str, _Node | Failure] = {}
        """By the path as it is written."""

    def imported(self) -> list[_Node]:
        return [each for each in self.targets.values() if isinstance(each, _Node)]


class _Walk:
    def __init__(self, loader: Loader, budget: Budget, cache: Cache) -> None:
        self._loader = loader
        self._budget = budget
        self._cache = cache
        self._known: dict[str, _Node | Failure] = {}
        self._bytes = self._lines = self._definitions = 0
        self._guesses_left = MOST_GUESSES

    def count(self, size: int, document: Document, definitions: int) -> None:
        self._bytes += size
        self._lines += len(document.texts) - (not document.texts[-1])
        self._definitions += definitions

    def find(self, root: _Node) -> list[_Node]:
        """The root, and then every file that it reaches."""
        self._known[root.address.key] = root
        found, seen = [root], {root}
        for node in found:
            for written in dict.fromkeys(node.paths):
                self._budget.poll()
                target = node.targets[written] = self._target(node, written)
                if isinstance(target, _Node) and target not in seen:
                    seen.add(target)
                    found.append(target)
        return found

    def _target(self, importer: _Node, written: str) -> _Node | Failure:
        try:
            address = self._loader.locate(importer.address, written)
        except Unreadable as problem:
            return problem.failure
        if address.key not in self._known:
            self._known[address.key] = self._open(address)
        target = self._known[address.key]
        if isinstance(target, Failure) and target.is_missing and self._guesses_left:
            self._guesses_left -= 1
            return target._replace(guess=self._similar_path(importer.address, written))
        return target

    def _open(self, address: Address) -> _Node | Failure:
        limits = self._budget.limits
        try:
            self._check_totals()
            content = self._loader.read(address, limits.max_file_size - self._bytes)
            if content is None:
                raise LimitExceeded("max-file-size", limits.max_file_size, _TOGETHER)
            parsed = self._cache.get(
                (address, content), partial(ParsedFile, address, content, self._loader, self._budget)
            )
            if parsed.failure:
                self._bytes += _size(content)
                return parsed.failure
            self.count(_size(content), parsed.document, parsed.definition_count)
            self._check_totals()
        except Unreadable as problem:
            return problem.failure
        except LimitExceeded as refusal:
            return past_limit(refusal, address)
        return _Node(address, parsed, [statement.path.text for _, statement in parsed.imports])

    def _check_totals(self) -> None:
        limits = self._budget.limits
        if self._bytes > limits.max_file_size:
            raise LimitExceeded("max-file-size", limits.max_file_size, _TOGETHER)
        if self._lines > limits.max_lines:
            raise LimitExceeded("max-lines", limits.max_lines, _TOGETHER)
        if self._definitions > limits.max_definitions:
            raise LimitExceeded("max-definitions", limits.max_definitions, _TOGETHER)

    def _similar_path(self, importer: Address, written: str) -> str | None:
        folder, slash, name = written.rpartition("/")
        try:
            files = [each for each in self._loader.names_in(importer, folder) if not each.endswith("/")]
        except Unreadable:
            return None
        files = [each for each in files if each != name and (slash or each != importer.name)]
        same_stem = (each for each in files if each.rpartition(".")[0] == name)
        guess = next(same_stem, None) or closest(name, files)
        return guess and folder + slash + guess

    def resolve(self, nodes: list[_Node], make_spec: MakeSpec) -> dict[str, Link]:
        root, component = nodes[0], _components(nodes)
        files: dict[_Node, ImportedFile] = {}

        def link(node: _Node, target: _Node | Failure) -> Link:
            if isinstance(target, Failure):
                return target
            return _cycle(node, target, component) if component[target] == component[node] else files[target]

        def links_of(node: _Node) -> dict[str, Link]:
            return {written: link(node, target) for written, target in node.targets.items()}

        def resolved(parsed: ParsedFile, links: dict[str, Link]) -> ImportedFile:
            return ImportedFile(parsed, make_spec(parsed.document, links))

        for node in sorted(nodes, key=component.__getitem__, reverse=True):
            self._budget.poll()
            if node.parsed and component[node] != component[root]:
                links = links_of(node)
                key = node.parsed, tuple(links.values())
                files[node] = self._cache.get(key, partial(resolved, node.parsed, links))
        return links_of(root)


def _components(nodes: list[_Node]) -> dict[_Node, int]:
    """Files on a cycle together share a number, and no file imports one with a lower number."""
    numbers = {node: number for number, node in enumerate(nodes)}
    edges = [(numbers[node], None, numbers[target]) for node in nodes for target in node.imported()]
    # This takes linear time, so it must not fail when the files have used up their own budget.
    component = components(Graph.from_edges(len(nodes), edges, [0], [], [], Budget()))
    return {node: component[number] for node, number in numbers.items()}


def _size(content: Content) -> int:
    if isinstance(content, bytes) or content.isascii():
        return len(content)
    return len(content.encode("utf-8", "surrogatepass"))


def _cycle(importer: _Node, target: _Node, component: Mapping[_Node, int]) -> Failure:
    name = importer.address.name
    if target is importer:
        return Failure(f"{name} imports itself", ("Its own definitions need no import.",))
    way = _way_back(target, importer)
    names = [target.address.name, "…"]
    if way and len(way) <= MOST_LISTED:
        names = [each.address.name for each in way[:-1]]
    following = (
        way[1] if way else next(each for each in target.imported() if component[each] == component[target])
    )
    message = f"these imports form a cycle: {' → '.join([name, *names, name])}"
    note = "Move what the files share to another file, which imports none of them."
    return Failure(message, (note,), _import_of(following, target))


def _way_back(start: _Node, goal: _Node) -> list[_Node] | None:
    """A shortest chain of imports, with both its ends. None if it is not found soon."""
    ways, seen, searched = [[start]], {start}, 0
    for way in ways:
        for target in way[-1].targets.values():
            searched += 1
            if target is goal:
                return [*way, goal]
            if searched > _MOST_IMPORTS_SEARCHED:
                return None
            if isinstance(target, _Node) and target not in seen and len(way) < MOST_LISTED:
                seen.add(target)
                ways.append([*way, target])
    return None


def _import_of(target: _Node, importer: _Node) -> tuple[Elsewhere, ...]:
    if importer.parsed is None:
        return ()
    line, statement = next(
        (line, each) for line, each in importer.parsed.imports if importer.targets[each.path.text] is target
    )
    return (importer.parsed.place(span_of(line, statement.path), f"this imports {target.address.name}"),)
