"""Mutation testing: it changes one contact at a time, to see if a scenario or a proof notices.

Start reading at `trial`.

- `mutants`: finds the contacts, and makes the changed programs. A new kind of change goes here.
- `baseline`: chooses the scenarios, and checks the logic with no mutation.
- `trial`: tries each mutant against the scenarios and the proofs.
- `difference`: joins a mutant to the original, to find inputs that make their outputs differ.
- `report`: the text for people, and the scenarios that catch survivors.

It may use `runtime`, and the workbench's `proof` and `scenarios`.
"""
