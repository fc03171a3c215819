"""What holds for all data: z3 proves it, or finds an example that the reference evaluator confirms."""
