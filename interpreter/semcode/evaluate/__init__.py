"""A program and a dataset to values. The way in is `evaluation.Evaluation`."""
