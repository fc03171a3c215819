"""What holds for all data: z3 proves it, or finds an example that the reference evaluator confirms.

The way in is `prover.Prover`, with a condition built from `questions`. It uses `solver` and
`counterexamples`. It serves `rule_faults`, for one version, and `equivalence`, for two.
"""
