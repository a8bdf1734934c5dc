import re

import pytest

from blockpost.runtime.config import load_config
from blockpost.workbench import Bench
from support import ROOT

PAGE = (ROOT / "docs/language.md").read_text(encoding="utf-8")


@pytest.mark.parametrize("example", re.findall(r"```yaml\n(.*?)```", PAGE, re.S))
def test_language_example_loads_without_warnings_and_scans(example, tmp_path):
    (tmp_path / "example.yaml").write_text(example, encoding="utf-8")
    config = load_config(tmp_path / "example.yaml")
    assert config.warnings == ()
    Bench(config).wait("10s")
