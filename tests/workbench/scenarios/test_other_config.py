from blockpost.runtime.config.library import SHIPPED
from support import blockpost, write

LOGIC = (SHIPPED / "systems/64d.yaml").read_text(encoding="utf-8")


def test_the_shipped_scenarios_judge_a_copy_of_the_system(tmp_path):
    same = blockpost("test", "64d", "--config", write(tmp_path / "same.yaml", LOGIC))
    assert same.returncode == 0 and "Left out" not in same.stdout, same.stdout + same.stderr
    changed = write(tmp_path / "changed.yaml", LOGIC.replace("    while: throat_clear\n", ""))
    assert blockpost("test", "64d", "--config", changed).returncode == 1


def test_the_shipped_scenarios_play_on_a_pair_with_other_names(tmp_path):
    pair = write(tmp_path / "pair.yaml", "format: 1\nsystem: 64d\nstations: [甲站, 乙站]")
    done = blockpost("test", "64d", "--config", pair)
    assert done.returncode == 0, done.stdout + done.stderr
    assert done.stdout.startswith("Left out: ")
