"""The functions that read data: `run`, `compare`, `explain`, `reconcile` and `inputs`, a module each.

Each only builds a `RunRequest` and passes it to the function below it, such as `run.calculate_targets`.
Front ends call those directly.
"""
