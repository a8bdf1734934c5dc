"""What helps a newcomer to find things. `make lint` checks the order of imports."""

import ast
from collections import Counter

from support import ROOT
from support.catalogue import name_of, source_files

TREES = {path: ast.parse(path.read_text("utf-8")) for path in source_files()}


def test_no_two_classes_share_a_name():
    names = Counter(
        node.name for tree in TREES.values() for node in tree.body if isinstance(node, ast.ClassDef)
    )
    assert [name for name, count in names.items() if count > 1] == []


def test_each_package_says_what_it_may_use():
    folders = {path.parent for path in TREES}
    openings = {each: ast.get_docstring(TREES[each / "__init__.py"]) or "" for each in folders}
    assert [name_of(each) for each, text in openings.items() if " use" not in text] == []


def test_the_tests_mirror_the_folders():
    folders = {path.parent.relative_to(ROOT / "tests") for path in ROOT.glob("tests/**/test_*.py")}
    assert [folder for folder in folders if not (ROOT / folder).is_dir()] == []
