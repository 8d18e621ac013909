from __future__ import annotations

import argparse
import json
import os
from contextlib import suppress
from itertools import islice

from fsaspec.algorithms.repair.edits import ON_TRANSITIONS, Edit, Repair
from fsaspec.algorithms.repair.fewest_edits import few_edits, fewest_edits
from fsaspec.cli import options, output
from fsaspec.cli.files import STANDARD_STREAM, write_text
from fsaspec.cli.output import NO, YES, CommandError
from fsaspec.cli.paths import identity
from fsaspec.cli.targets import TargetFile, load_target, open_target, split_target
from fsaspec.conversions import as_automaton
from fsaspec.formats.registry import FORMATS, ExportError, export, export_warnings, format_of
from fsaspec.model.automaton import Automaton
from fsaspec.model.budget import Budget, LimitExceeded
from fsaspec.model.regex import is_sealed
from fsaspec.queries.repair_wording import double_uses, edit_in_words, merged, place_in_words, places_of
from fsaspec.semantics.spec import resolve
from fsaspec.syntax.printing.writer import alphabet_items
from fsaspec.text.quoting import format_label, printable
from fsaspec.text.wording import counted

_MOST_REASONS = 3
_MOST_LINES_INSTEAD = 3
_MORE_WORK = "A higher --limit max-work=N searches further."


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("target", metavar="TARGET", help=f"the automaton to mend: {options.TARGET_HELP}")
    parser.add_argument(
        "reference", metavar="REFERENCE", help="an automaton or a regex with the right language"
    )
    parser.add_argument(
        "-o", "--output", metavar="FILE", help="write the repaired automaton; - is standard output"
    )
    parser.add_argument("--format", choices=("text", "json"), default="text", help="of the report")
    options.add_input_options(parser)
    options.add_limit_options(parser)
    parser.set_defaults(scale_positions=True)
    options.add_examples(
        parser,
        "fsa repair mine.jff solution.fsa",
        "fsa repair homework.fsa::M homework.fsa::Spec -o homework.fsa",
    )


def run(arguments: argparse.Namespace) -> int:
    if arguments.output == STANDARD_STREAM and arguments.format == "json":
        raise CommandError("-o - and --format json both write to standard output. Choose one.")
    if (arguments.output or "").lower().endswith((".png", ".pdf")):
        raise CommandError("pictures are made by fsa render. Write the repair to a .fsa file first.")
    file = open_target(arguments.target, arguments)
    automaton = _automaton_in(file)
    model, _ = load_target(arguments.reference, arguments, allow_sealed=True)
    sealed = is_sealed(model)
    if sealed and arguments.output:
        raise CommandError(
            f"{model.name} is sealed, so only the places of the mistakes are told. Leave out -o."
        )
    budget = Budget(file.limits)
    reference = as_automaton(model, budget)
    repair = fewest_edits(automaton, reference, budget)

    if arguments.output and repair:
        _write(file, repair, arguments)
    elif arguments.output:
        output.remark(f"warning: nothing is written to {arguments.output}")
    if arguments.format == "json":
        output.json_result(_as_json(automaton, repair, sealed, Budget(file.limits)))
    else:
        goal = printable(arguments.reference.strip() if model.name == automaton.name else model.name)
        show = output.remark if arguments.output == STANDARD_STREAM else output.result
        lines = _report(automaton, goal, repair, sealed, Budget(file.limits))
        if repair and len(repair.edits) > 1 and not sealed:
            lines += _fewer_lines(automaton, reference, repair, Budget(file.limits))
        show("\n".join(lines))
    return YES if repair and not repair.distance else NO


def _automaton_in(file: TargetFile) -> Automaton:
    """The name may be left out when the file has one automaton, whatever else it defines."""
    definitions = file.spec.definitions
    automata = [name for name, each in definitions.items() if each.category == "automaton"]
    model = file.language(file.choose(automata or list(definitions)))
    if not isinstance(model, Automaton):
        raise CommandError(
            f"{model.name} is a regex, and only an automaton has states and transitions to edit. "
            "fsa compare gives a word on which the two differ."
        )
    return model


def _report(
    automaton: Automaton, goal: str, repair: Repair | None, sealed: bool, budget: Budget
) -> list[str]:
    name = automaton.name
    if repair is None:
        return [
            f"No edits were found that give {name} the language of {goal}.",
            f"It may need more states, which no edit of an NFA adds. {_MORE_WORK}",
        ]
    if not repair.distance:
        return [f"{name} and {goal} accept the same words. No edit is needed."]
    distance = f"{'' if repair.exact else 'at most '}{counted(repair.distance, 'edit')}"
    lines = [f"{name} is {distance} from {goal}."]
    if sealed:
        lines += [f"  look at {place_in_words(place)}" for place in places_of(repair.edits, automaton)]
        lines.append(f"{goal} is sealed, so the edits are not shown.")
    else:
        for edit in merged(repair.edits):
            lines.append(f"  {edit_in_words(edit)}" + (f" ({edit.cost:,} edits)" if edit.cost > 1 else ""))
        with suppress(LimitExceeded):
            lines += islice(double_uses(automaton, repair, budget), _MOST_REASONS)
    if not repair.exact:
        lines.append(f"The search ended at its limit, so fewer edits may do. {_MORE_WORK}")
    return lines


def _fewer_lines(automaton: Automaton, reference: Automaton, repair: Repair, budget: Budget) -> list[str]:
    """To count each symbol can favour many small edits over one that a person would make to a whole class."""
    if len(repair.repaired.alphabet) > len(repair.repaired.graph.classes):
        with suppress(LimitExceeded):
            most = min(len(merged(repair.edits)) - 1, _MOST_LINES_INSTEAD)
            if other := few_edits(automaton, reference, most, budget):
                edits = "; ".join(map(edit_in_words, merged(other.edits)))
                return [f"This changes more symbols but fewer arrows: {edits}."]
    return []


def _as_json(automaton: Automaton, repair: Repair | None, sealed: bool, budget: Budget) -> dict[str, object]:
    if repair is None:
        return {"distance": None, "exact": False, "edits": [], "repaired": None}
    answer: dict[str, object] = {
        "distance": repair.distance,
        "exact": repair.exact,
        "edits": [],
        "repaired": None,
    }
    if sealed:
        answer["places"] = [
            {"state": state, "label": None if target is None else format_label(symbols), "target": target}
            for state, symbols, target in places_of(repair.edits, automaton)
        ]
    else:
        answer["edits"] = list(map(_edit_as_json, repair.edits))
        answer["repaired"] = json.loads(export(repair.repaired, "json", budget))
    return answer


def _edit_as_json(edit: Edit) -> dict[str, object]:
    return {
        "op": edit.op,
        "state": edit.state,
        "label": format_label(edit.symbols) if edit.op in ON_TRANSITIONS else None,
        "old": edit.old,
        "new": edit.new,
        "cost": edit.cost,
        "text": edit_in_words(edit),
    }


def _write(file: TargetFile, repair: Repair, arguments: argparse.Namespace) -> None:
    path, budget = options.output_path(arguments), Budget(file.limits)
    format = (path and format_of(path)) or "fsa"
    in_place = _is_file_of(path, arguments.target)
    if not in_place and _is_file_of(path, arguments.reference):
        raise CommandError(f"{path} holds the reference, which would be lost. Write to another file.")
    text = None
    if format == "fsa" and file.source.saved is not None:
        text = _own_text(file, repair, in_place, budget)
    if text is None:
        if in_place and (file.source.saved is not None or len(file.spec.definitions) > 1):
            raise CommandError(f"the rest of {path} would be lost. Write to another file.")
        try:
            text = export(repair.repaired, format, budget)
        except ExportError as problem:
            raise CommandError(str(problem)) from None
    write_text(path, text, format)
    options.remark_on_suffix(path, ".fsa text", FORMATS[format].suffixes, "")
    for warning in export_warnings(text, format):
        output.remark(f"warning: {warning}")


def _is_file_of(path: str | None, target: str) -> bool:
    other = split_target(target)[0]
    return (
        path is not None
        and os.path.isfile(path)
        and os.path.isfile(other)
        and identity(path) == identity(other)
    )


def _own_text(file: TargetFile, repair: Repair, in_place: bool, budget: Budget) -> str | None:
    """The user's text with the edits made: the whole file if that is safe, or else the automaton's block."""
    from fsaspec.checks.edits.repairs import repaired_spec

    name = repair.repaired.name
    if file.spec.is_imported(name):
        if in_place:
            raise CommandError(f"{file.path} only imports {name}. Repair it in the file where it is written.")
        return None
    spec = repaired_spec(file.spec, name, repair, budget)
    if spec is None or (in_place and file.fence):
        return None
    if in_place or (len(spec.definitions) == 1 and not spec.document.imports()):
        return "\n".join(spec.document.texts)
    definition = spec.definitions[name]
    first, parsed = definition.line, spec.document.lines
    while first and parsed[first - 1].comment and not parsed[first - 1].statement:
        first -= 1
    lines = list(spec.document.texts[first : definition.last_line + 1])
    if spec.alphabet and definition.machine and definition.machine.declared == spec.alphabet:
        lines = ["alphabet " + ", ".join(alphabet_items(list(spec.alphabet.items))), "", *lines]
    text = "\n".join([*lines, ""])
    # A block that takes its alphabet from another file cannot stand alone.
    return None if resolve(text, budget.limits).diagnostics else text
