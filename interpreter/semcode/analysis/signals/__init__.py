"""Analysis of continuous time: where a signal may jump or bend, and whether it is linear in between.

The ways in are `breakpoints.breaks` and `linearity.check_linearity`.
"""
