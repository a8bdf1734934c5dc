"""Every message has a Chinese translation that fits it. `make catalogue` updates the catalogue."""

import ast
import re
from gettext import GNUTranslations
from io import BytesIO

import pytest
from babel.messages.catalog import Catalog

from blockpost.runtime.messages import sentences, tr, tr_count, tr_doc, using_lang
from blockpost.runtime.messages.catalogue import COMPILED
from support.catalogue import Use, compiled, name_of, read_catalogue, source_files, uses

USES = list(uses())
CHINESE = re.compile(r"[\u4e00-\u9fff]")
TWO_WORDS = re.compile(r"\b[A-Za-z]{2,},? [a-z]{2,}\b")
MARKERS = {"tr", "tr_as", "tr_count", "tr_later", "doc_later", "english"}
# The calls whose text always reaches a person.
SPEAKERS = {"print", "mistake", "too_big", "error", "warn", "BadParameter", "Option", "Argument"}


def placeholders(text):
    return set(re.findall(r"(?<!\{)\{\w+[^{}]*\}", text))


def longest_form(text):
    return text if isinstance(text, str) else text[-1]


def faults(use, catalogue):
    message = catalogue.get(use.text, use.context)
    english = longest_form(use.text)
    chinese = longest_form(message.string) if message else ""
    if not chinese or message.fuzzy:
        yield "no translation"
    elif placeholders(chinese) != placeholders(english):
        yield "the placeholders differ"
    elif TWO_WORDS.search(english) and not CHINESE.search(chinese):
        yield "the translation is not Chinese"
    names = {re.match(r"\{(\w+)", each)[1] for each in placeholders(english)}
    if use.keywords is not None and names != use.keywords:
        yield "the call gives other values"


def test_every_message_has_a_translation_with_the_same_placeholders():
    catalogue = read_catalogue()
    assert len(USES) > 1000
    assert [(fault, use) for use in USES for fault in faults(use, catalogue)] == []


@pytest.mark.parametrize(
    ("chinese", "keywords", "fault"),
    [
        (None, {"name"}, "no translation"),
        ("", {"name"}, "no translation"),
        ("没有该点。", {"name"}, "the placeholders differ"),
        ("没有 {point}。", {"name"}, "the placeholders differ"),
        ("there is no {name}.", {"name"}, "the translation is not Chinese"),
        ("没有 {name}。", {"point"}, "the call gives other values"),
    ],
)
def test_each_kind_of_fault_is_found(chinese, keywords, fault):
    catalogue = Catalog(locale="zh")
    if chinese is not None:
        catalogue.add("there is no {name}.", chinese)
    use = Use("x.py", None, "there is no {name}.", frozenset(keywords))
    assert list(faults(use, catalogue)) == [fault]


def test_the_catalogue_keeps_no_unused_message():
    used = {(use.context, longest_form(use.text)) for use in USES}
    kept = {(each.context, longest_form(each.id)) for each in read_catalogue() if each.id}
    assert kept - used == set()


def test_the_compiled_catalogue_is_up_to_date():
    def translations(data):
        found = GNUTranslations(BytesIO(data))
        for use in USES:
            if not isinstance(use.text, str):
                yield found.ngettext(*use.text, 2)
            elif use.context:
                yield found.pgettext(use.context, use.text)
            else:
                yield found.gettext(use.text)

    fresh = compiled(read_catalogue())
    assert list(translations(COMPILED.read_bytes())) == list(translations(fresh))


def called(node):
    if not isinstance(node, ast.Call):
        return ""
    return getattr(node.func, "id", "") or getattr(node.func, "attr", "")


def unmarked_texts(node):
    if isinstance(node, ast.Constant) and TWO_WORDS.search(str(node.value)):
        yield node
    elif called(node) not in MARKERS:
        for child in ast.iter_child_nodes(node):
            yield from unmarked_texts(child)


def test_no_sentence_is_printed_or_raised_without_the_catalogue():
    found = [
        f"{name_of(path)}:{text.lineno}: {text.value}"
        for path in source_files()
        for node in ast.walk(ast.parse(path.read_text("utf-8")))
        if called(node) in SPEAKERS
        for text in unmarked_texts(node)
    ]
    assert found == []


def test_no_message_is_put_together_before_it_is_translated():
    found = [
        f"{name_of(path)}:{node.lineno}"
        for path in source_files()
        for node in ast.walk(ast.parse(path.read_text("utf-8")))
        if called(node) in MARKERS
        and any(isinstance(each, ast.JoinedStr | ast.IfExp | ast.BinOp) for each in node.args[:2])
    ]
    assert found == []


def test_a_users_text_is_not_a_template_and_is_not_translated():
    with using_lang("zh"):
        assert tr("Did you mean {name}?", name="{name} {0}") == "是否应为 {name} {0}？"
        assert tr_doc("Did you mean {name}?") == "Did you mean {name}?"
        assert tr("") == tr_doc("") == ""
        assert sentences("甲。", "", "乙。") == "甲。乙。"
    assert sentences("One.", "", "Two.") == "One. Two."
    assert [tr_count("{count} a", "{count} b", n) for n in (0, 1, 2)] == ["0 b", "1 a", "2 b"]
