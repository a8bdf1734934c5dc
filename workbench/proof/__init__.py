"""Proofs of a program's invariants and reachable states, with the outside model checker ABC.

Start reading at `prover`, and then at `search`, which explains why the results can be trusted.

- `subjects`, `claims`, `verdicts`: a config as it is proved, its claims, and their results.
- `prover`, `report`: the work on all the claims, and the text for people.
- `search`, `checker`: the race between attempts, and one ABC process.
- `world_prover`, `induction`: the claims of a world, and their proof from its lemmas.
- `encoding`, `timers`, `arithmetic`, `circuit`: the program as gates and latches. A new kind of
  expression needs a case in `encoding`.
- `runs`: goals, and runs of the real engine that may meet them. The runs come from `replay` (ABC's
  traces), `shipped_runs` (scenarios) and `walks` (random runs, simulated by `lanes`).
- `shorten`, `story`, `scenario_writer`: a run made short, told, and written as a scenario.

It may use `runtime`, `adapters.system`, and the workbench's `bench`, `scenarios`, `explain` and
`formats`.
"""
