"""The YAML parsers' own messages are translated."""

import re

import pytest
import yaml

from blockpost.runtime.messages import using_lang
from blockpost.runtime.messages.errors import InputError
from blockpost.runtime.reading import yaml_reader

BROKEN = (
    "a: b: c",
    "a: - b",
    "a: ? b",
    "a: [b\nc: d",
    "a: {b: c\nd: e",
    "a: [,]",
    "a: 'b",
    "a: 'b\n---\n'",
    r'a: "C:\q"',
    r'a: "C:\Users"',
    "a: @b",
    "a: & b",
    "a: > b",
    "a: b\nc\nd: e",
    "a:\n    b: c\n  d: e",
    "- a\nb: c",
    "[a]\nb",
)


@pytest.mark.parametrize("loader", [yaml_reader._Loader, yaml.SafeLoader], ids=["usual", "Python"])
@pytest.mark.parametrize("text", BROKEN)
def test_a_syntax_error_is_wholly_in_chinese(monkeypatch, loader, text):
    monkeypatch.setattr(yaml_reader, "_Loader", loader)
    with using_lang("zh"), pytest.raises(InputError) as caught:
        yaml_reader.parse_documents(text, "f")
    (problem,) = caught.value.problems
    assert problem.message.startswith("这不是有效的 YAML：")
    without_tokens = re.sub("'<.*?>'", "", problem.message)
    assert not re.search("[a-z]{2}", without_tokens)
