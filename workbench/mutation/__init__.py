"""Mutation testing: it changes one contact at a time, to see if a scenario or a proof notices.

Start reading at `trial`, or at `proof_trial` for `--proofs-only`.

- `mutants`: finds the contacts, and makes the changed programs. A new kind of change goes here.
- `baseline`: chooses the scenarios, and checks the logic with no mutation.
- `trial`: tries each mutant against the scenarios and the proofs.
- `plan_trial`: the test plan alone, against the mutants that can change an output.
- `difference`: joins a mutant to the original, to find inputs that make their outputs differ.
- `report`: the text for people, and the scenarios that catch survivors.
- `proof_trial`, `proof_report`: the proofs alone, against the mutants that can be more permissive.
- `permissions`, `shadow`: what "more permissive" means, and a program that watches for it.
- `arena`: the logic with free inputs, or in its world.
- `hunt`, `guides`: random runs of many mutants at once, and the known runs that lead them.
- `questions`: ABC, for the mutants that are left.

It may use `runtime`, and the workbench's `proof` and `scenarios`.
"""
