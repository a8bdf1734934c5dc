"""The panel's own keys, from which the footer, the help page and the command palette are made."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from .content.scene import Scene
from .drawing.canvas import Canvas
from .sources.base import Paced, Source
from .sources.recordings import Recording
from .sources.simulation import Simulation
from .views import desk, ladder, lists, relays, timing, why


class View(NamedTuple):
    en: str
    zh: str
    draw: Callable[[Scene], Canvas]
    footer: tuple[str, ...]  # the keys that matter most in it
    enter: tuple[str, str] = ("Work", "操作")  # what Enter does there


_FOLLOW = ("Follow", "跟随")
VIEWS = {
    "desk": View("Desk", "控制台", desk.draw, ("arrows", "enter", "w", "x", "space")),
    "rack": View("Relays", "继电器", relays.draw, ("w", "o", "v", "]")),
    "ladder": View("Ladder", "梯形图", ladder.draw, ("enter", "]", "w", "o", "v"), _FOLLOW),
    "timing": View("Timing", "时序", timing.draw, ("+", "-", "v", "w")),
    "io": View("I/O", "I/O", lists.io, ("/", "enter", "o", "w")),
    "log": View("Log", "记录", lists.log, ("/", "w")),
    "alarms": View("Alarms", "报警", lists.alarms, ("k", "enter", "w"), ("This one", "确认此条")),
    "why": View("Why", "原因", why.draw, ("enter", "escape", "v"), _FOLLOW),
}


def _is(kind: type) -> Callable[[Source], bool]:
    return lambda source: isinstance(source, kind)


def _operates(source: Source) -> bool:
    return not source.rules.view_only


def _forces(source: Source) -> bool:
    return _operates(source) and source.rules.allow_force


class Action(NamedTuple):
    """`does` is a Textual action of the app. Each text is in English, then Chinese."""

    key: str
    does: str
    short: tuple[str, str]
    long: tuple[str, str]
    offered: Callable[[Source], bool] = lambda source: True


# fmt: off
ACTIONS = (
    Action("arrows", "", ("Select", "选择"),
           ("Select a lamp, signal, relay or control", "选择表示灯、信号机、继电器或按钮")),
    Action("enter", "enter", ("Work", "操作"),
           ("Work or follow what is selected", "操作或跟随所选对象")),
    Action("space", "hold", ("Hold", "按住"),
           ("Hold the selected button down, or let it go", "按住或松开所选按钮"), _operates),
    Action("=", "hold_next", ("Hold", "按住"),
           ("Hold the button whose key is typed next", "按住随后键入的按钮"), _operates),
    Action("escape", "back", ("Back", "返回"),
           ("Let go of all buttons, or go back", "松开所有按钮，或返回")),
    Action("n", "go_to_hint", ("Hint", "提示"),
           ("Select the control that the hint names", "选中提示所指的按钮"), _operates),
    Action("w", "why", ("Why", "原因"),
           ("Why is the selected point as it is?", "查看所选对象为何处于此状态")),
    Action("v", "chart", ("Chart", "时序"),
           ("Add it to the timing strip, or take it off", "把所选对象加入或移出时序图")),
    Action("o", "force", ("Force", "强制"),
           ("Force it, or lift its force", "强制所选对象，或解除强制"), _forces),
    Action("O", "unforce", ("Unforce", "解除"), ("Lift all forces", "解除所有强制"), _forces),
    Action("k", "acknowledge", ("Acknowledge", "确认"),
           ("Acknowledge all alarms", "确认所有报警"), _operates),
    Action("]", "place(1)", ("Next place", "下一处"),
           ("Next station or section", "下一个车站或分区")),
    Action("[", "place(-1)", ("Previous", "上一处"),
           ("Previous station or section", "上一个车站或分区")),
    Action("/", "search", ("Search", "查找"),
           ("Search the log or I/O list, or find a point", "查找记录、I/O 或某个点")),
    Action("+", "zoom(-1)", ("Zoom in", "放大"), ("Zoom the timing strip in", "放大时序图")),
    Action("-", "zoom(1)", ("Zoom out", "缩小"), ("Zoom the timing strip out", "缩小时序图")),
    Action("t", "train", ("Train", "发车"), ("Send a train", "发一列车"), _is(Simulation)),
    Action("ctrl+t", "train(True)", ("Auto train", "自动发车"),
           ("Send a train that stand-in signallers work", "发一列车，由模拟值班员办理"),
           _is(Simulation)),
    Action("x", "fault", ("Faults", "故障"),
           ("Inject or repair a fault", "设置或修复故障"), _is(Simulation)),
    Action("p", "pause", ("Pause", "暂停"), ("Pause, or go on", "暂停或继续"), _is(Paced)),
    Action(".", "step(1)", ("Step", "单步"), ("One scan on", "前进一个扫描周期"), _is(Paced)),
    Action(",", "step(-1)", ("Step back", "后退"),
           ("One scan back", "后退一个扫描周期"), _is(Recording)),
    Action("}", "change(1)", ("Next change", "下一变化"),
           ("On to the next change", "前进到下一次变化"), _is(Paced)),
    Action("{", "change(-1)", ("Last change", "上一变化"),
           ("Back to the last change", "后退到上一次变化"), _is(Recording)),
    Action("home", "seek(0)", ("Start", "开头"), ("To the start", "回到开头"), _is(Recording)),
    Action("end", "seek(1)", ("End", "结尾"), ("To the end", "跳到结尾"), _is(Recording)),
    Action(">", "speed(1)", ("Faster", "加速"), ("Let time run faster", "加快时间"), _is(Paced)),
    Action("<", "speed(-1)", ("Slower", "减速"), ("Let time run slower", "放慢时间"), _is(Paced)),
    Action("ctrl+s", "save", ("Save", "保存"),
           ("Save what was done as a scenario", "把所做操作保存为场景"), _is(Simulation)),
    Action("ctrl+o", "open", ("Open", "打开"),
           ("Open another station pair, scenario or journal", "打开其他区间、场景或日志"),
           _is(Paced)),
    Action("ctrl+r", "restart", ("Restart", "重启"),
           ("Restart a halted runtime, cold", "冷启动已停机的运行程序"),
           lambda source: _operates(source) and not isinstance(source, Paced)),
    Action("l", "language", ("中文", "English"),
           ("切换到中文 (Chinese)", "Switch to English (英文)")),
    Action("ctrl+p", "palette", ("Commands", "命令"), ("The command palette", "命令面板")),
    Action("?", "help", ("Help", "帮助"), ("Help", "帮助")),
    Action("q", "quit", ("Quit", "退出"), ("Quit", "退出")),
)
# fmt: on
BY_KEY = {action.key: action for action in ACTIONS}


def cap(key: str) -> str:
    """As it is written on the screen."""
    return {"arrows": "←↑↓→", "escape": "esc"}.get(key, key.replace("ctrl+", "^"))
