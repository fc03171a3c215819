"""Generates the demo's data, the same on every run.

Each `part_*` module gives one data set through `files()`, from the models in `market` and `plant`.
"""
