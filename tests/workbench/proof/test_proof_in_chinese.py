"""The report of a proof follows the language. Verdicts, names and written scenarios do not."""

import pytest
import yaml

from blockpost.runtime.messages import using_lang
from blockpost.workbench.proof.verdicts import Verdict, verdict_text
from support import blockpost, write

LOGIC = """
    format: 1
    inputs: [start, stop]
    rungs:
      run: (start or run) and not stop
    assumptions:
      steady power: {holds: not powering_up, zh: 电源稳定}
    invariants:
      stop wins: {holds: not (stop and run), assuming: steady power, zh: 停止优先}
      idle: not run
"""


@pytest.fixture
def verify(tmp_path):
    write(tmp_path / "logic.yaml", LOGIC)
    return lambda *flags: blockpost("verify", "logic.yaml", *flags, cwd=tmp_path)


def test_a_verdict_is_translated_but_its_value_is_not():
    assert [verdict_text(each) for each in Verdict] == list(Verdict)
    with using_lang("zh"):
        assert verdict_text(Verdict.REFUTED) == "有反例"
        assert not any(verdict_text(each).isascii() for each in Verdict)
        assert str(Verdict.REFUTED) == "refuted"


def test_a_label_is_shown_with_the_name_that_only_takes(verify):
    done = verify("--lang", "zh", "--only", "stop wins")
    assert done.returncode == 0
    assert "\n已证明      停止优先（stop wins）" in done.stdout
    assert "\n            假设：电源稳定\n" in done.stdout
    assert done.stdout.endswith("已证明 1 项\n")


def test_a_counterexample_differs_only_in_its_comment(verify, tmp_path):
    texts = {}
    for lang in ("en", "zh"):
        assert verify("--lang", lang, "--out", lang).returncode == 1
        texts[lang] = (tmp_path / lang / "idle.yaml").read_text(encoding="utf-8")
    assert texts["zh"].startswith("# 由 blockpost verify 找到。不变式在 ")
    assert yaml.safe_load(texts["zh"]) == yaml.safe_load(texts["en"])


def test_a_counterexample_is_not_saved_again_in_another_language(verify, tmp_path):
    for lang in ("zh", "en"):
        verify("--lang", lang, "--out", "found")
    assert [path.name for path in (tmp_path / "found").iterdir()] == ["idle.yaml"]
