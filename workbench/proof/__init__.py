"""Proofs of a program's invariants, by an outside model checker. Start reading at `prover`."""
