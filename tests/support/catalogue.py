"""Finds every message, and keeps the Chinese catalogue. `make catalogue` runs this file.

It reads the syntax tree, because Babel's own extractor cannot give a function a fixed context,
and the tests need each call's keywords too.
"""

import ast
import io
from pathlib import Path
from typing import NamedTuple

import yaml
from babel.messages.catalog import Catalog
from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po, write_po

from blockpost.runtime.messages.catalogue import COMPILED, DOC_CONTEXT
from blockpost.runtime.messages.fixed_english import FIXED_CONTEXT

ROOT = Path(__file__).resolve().parents[2]
EDITED = COMPILED.with_suffix(".po")
FOLDERS = ("runtime", "adapters", "workbench", "tui", "cli")


class Use(NamedTuple):
    file: str
    context: str | None
    text: str | tuple[str, str]  # singular and plural, for tr_count
    keywords: frozenset[str] | None = None  # the values that the call gives, where that is known


def source_files(pattern="*.py"):
    return sorted(path for folder in FOLDERS for path in (ROOT / folder).rglob(pattern))


def name_of(path):
    return path.relative_to(ROOT).as_posix()


def uses():
    for path in source_files():
        yield from _in_python(path)
    for path in source_files("*.j2"):
        yield from _in_template(path)
    for path in sorted((ROOT / "configs").rglob("*.yaml")):
        for document in yaml.compose_all(path.read_text("utf-8"), yaml.BaseLoader):
            yield from (Use(name_of(path), DOC_CONTEXT, text) for text in _docs(document))


def _in_python(path):
    calls = [n for n in ast.walk(ast.parse(path.read_text("utf-8"))) if isinstance(n, ast.Call)]
    for call in sorted(calls, key=lambda call: (call.lineno, call.col_offset)):
        texts = [each.value if isinstance(each, ast.Constant) else None for each in call.args]
        keywords = [keyword.arg for keyword in call.keywords]
        yield from _in_call(path, getattr(call.func, "id", ""), texts, keywords)


def _in_template(path):
    from jinja2 import Environment, nodes

    for call in Environment().parse(path.read_text("utf-8")).find_all(nodes.Call):
        texts = [each.value if isinstance(each, nodes.Const) else None for each in call.args]
        keywords = [keyword.key for keyword in call.kwargs]
        yield from _in_call(path, getattr(call.node, "name", ""), texts, keywords)


def _in_call(path, function, texts, keywords):
    file = name_of(path)
    given = None if None in keywords else frozenset(keywords)
    match function, texts:
        case "tr", [str(text)]:
            yield Use(file, None, text, given)
        case "tr_later", [str(text)]:
            yield Use(file, None, text)
        case "doc_later", [str(text)]:
            yield Use(file, DOC_CONTEXT, text)
        case "tr_as", [str(context), str(text)]:
            yield Use(file, context, text, given)
        case "tr_count", [str(singular), str(plural), _]:
            yield Use(file, None, (singular, plural), None if given is None else given | {"count"})
        case "english", [str(text)]:
            yield Use(file, FIXED_CONTEXT, text, given or None)  # none given: only marked


def _docs(node, parent=""):
    """Finds the texts that are shown. It walks nodes, since a key such as `if ...` can repeat."""
    if isinstance(node, yaml.SequenceNode):
        for item in node.value:
            yield from _docs(item)
    elif isinstance(node, yaml.MappingNode):
        for key, value in ((key.value, value) for key, value in node.value):
            if key.startswith(("for each ", "if ")) and not _field(value, "holds"):
                yield from _docs(value, parent)
            elif parent == "checks":
                yield key  # the name of a check is its message
            elif parent == "clauses":
                yield from _field(value, "outside")  # its `doc:` has `zh:` as a translation
            elif key == "doc" and isinstance(value, yaml.ScalarNode):
                yield value.value.strip()
            else:
                yield from _docs(value, key)


def _field(node, name):
    pairs = node.value if isinstance(node, yaml.MappingNode) else []
    return [value.value for key, value in pairs if key.value == name]


def read_catalogue():
    with EDITED.open("rb") as file:
        return read_po(file, abort_invalid=True)


def compiled(catalogue):
    data = io.BytesIO()
    write_mo(data, catalogue)
    return data.getvalue()


def updated(catalogue):
    """Adds the new messages, and removes those that are no longer used."""
    template = Catalog(creation_date=catalogue.creation_date)
    for use in uses():
        template.add(use.text, locations=[(use.file, None)], context=use.context)
    catalogue.update(template, no_fuzzy_matching=True)
    for message in catalogue:
        message.flags.discard("python-format")  # Babel guesses it from a per cent sign
    return catalogue


def write_catalogue(catalogue):
    with EDITED.open("wb") as file:
        write_po(file, catalogue, width=100, ignore_obsolete=True, include_lineno=False)
    COMPILED.write_bytes(compiled(read_catalogue()))


if __name__ == "__main__":
    write_catalogue(updated(read_catalogue()))
    empty = [each for each in read_catalogue() if each.id and not any(each.string)]
    print(f"{name_of(EDITED.resolve())}: {len(empty)} messages have no translation.")
