"""Finds small data that makes a condition true, confirms it by evaluation, and puts it in words.

The ways in are `search.find_example`, which asks the solver, and `trials.Trials`, which draws data by lot.
"""
