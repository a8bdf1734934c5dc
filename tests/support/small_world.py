"""One track with two detectors and a signal, and a world for it that is quick to prove."""

from blockpost.workbench.proof.subjects import load_subject, load_world_subject
from support import write

LOGIC = """
format: 1
world: railway.yaml
inputs:
  near_clear: {kind: track, ready: true}
  far_clear: {kind: track, ready: true}
  gate_shut: {ready: true}
  barred: {}
  request: {kind: button}
rungs:
  empty: near_clear and far_clear
  allowed: {when: empty and gate_shut and not barred, pick: 200ms}
  cleared: (request or cleared) and allowed
  signal: {type: [dark, red, green], safe: red, value: green if cleared else red, kind: signal}
  warning: {when: not empty, kind: alarm}
invariants:
  no proceed aspect with the gate open: gate_shut or not allowed or barred
"""
WORLD = """
format: 1
allows:
  A train enters at a proceed aspect.: {zh: 列车凭允许信号进入。}
choices:
  enters:
  leaves:
  asks:
faults:
  near_shunt: {en: lost shunt at the near end, zh: 近端分路不良}
  far_shunt: {en: lost shunt at the far end, zh: 远端分路不良}
rungs:
  entering: enters and signal == green
  leaving: leaves and trains > 0
  trains: {type: 0..2, value: trains + count(entering) - count(leaving)}
drives:
  near_clear: trains == 0 or near_shunt
  far_clear: trains == 0 or far_shunt
  gate_shut: true
  barred: false
  request: asks
invariants:
  never two trains: {holds: trains < 2, zh: 不会有两列车, clause: X 1}
lemmas:
  red behind a train: trains == 0 or signal == red
reachable:
  a train passes: leaving
events:
  a train enters: {when: entering, zh: 列车进入}
  a train leaves: {when: leaving, zh: 列车出清}
"""
DANGEROUS = LOGIC.replace("near_clear and far_clear", "near_clear")


def write_railway(folder, logic=LOGIC, world=WORLD):
    """Writes both files, and returns the path of the logic."""
    write(folder / "railway.yaml", world)
    return write(folder / "logic.yaml", logic)


def in_world(path):
    return load_world_subject(path, load_subject(path))
