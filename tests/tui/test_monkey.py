"""No key, click or size of terminal may bring the panel down."""

import random

import pytest

from blockpost.tui.keys import ACTIONS
from support import write
from support.panel import user_of

ODD = """
    format: 1
    inputs:
      level: {type: -5.0..5.0}
      pick: {type: [low, 高]}
      go: {kind: button}
    rungs:
      odd: {type: 0..9, value: "max(1, count(go, level > 1.5), previous(odd)) mod 7", kind: lamp}
      echo: {type: [low, 高], value: pick, kind: arrow}
      semaphore: {when: changed(pick) or true, kind: signal}
      trouble: {when: go, pick: 1s, release: 1s, pulse: 1s, kind: alarm}
    """
KEYS = [action.key for action in ACTIONS if action.key not in ("q", "arrows", "ctrl+s", "ctrl+o")]
KEYS += [*"12345678bBdDgsh站", "tab", "pagedown", "pageup"] + ["up", "down", "left", "right"] * 4


async def monkey(config, seed, moves):
    chance = random.Random(seed)
    async with user_of(config) as user:
        for _ in range(moves):
            (width, height), what = user.panel.size, chance.random()
            if len(user.panel.screen_stack) > 1:
                await user.press(chance.choice(["enter", "enter", "down", "1", "escape"]))
            elif what < 0.05:
                size = chance.choice([(80, 24), (160, 48), (31, 9), (8, 3), (250, 70)])
                await user.pilot.resize_terminal(*size)
            elif what < 0.25 and height > 5:
                await user.pilot.click(
                    offset=(chance.randrange(width), chance.randrange(height - 1))
                )
            else:
                await user.press(chance.choice(KEYS))
            user.wait(chance.choice([0, 0.1, 2]))
        assert user.panel.is_running and user.panel.scene is not None


async def test_random_use_of_an_odd_logic_file(tmp_path):
    await monkey(write(tmp_path / "odd.yaml", ODD), 0, 40)


@pytest.mark.long
@pytest.mark.parametrize("example", ["odd", "64d", "station-block", "auto-block", "station-coding"])
async def test_random_use_at_length(tmp_path, example):
    await monkey(write(tmp_path / "odd.yaml", ODD) if example == "odd" else example, 1, 120)
