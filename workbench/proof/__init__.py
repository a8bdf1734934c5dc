"""Proofs of a program's invariants and reachable states, with the outside model checker ABC.

Start reading at `prover`, and then at `search`, which explains why the results can be trusted.

- `prover`, `verdicts`, `report`: a config's claims, the result for each, and the text for people.
- `search`, `checker`: the race between attempts, and one ABC process.
- `encoding`, `timers`, `arithmetic`, `circuit`: the program as gates and latches. A new kind of
  expression needs a case in `encoding`.
- `runs`, `shipped_runs`: goals, and runs of the real engine that may meet them.
- `shorten`, `scenario_writer`: a run made short, and written as a scenario.

It may use `runtime`, `adapters.system`, and the workbench's `bench`, `scenarios`, `explain` and
`formats`.
"""
