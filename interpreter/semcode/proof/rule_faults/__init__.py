"""Finds gaps, overlaps, dead branches and zero divisors in the rules of one version.

The way in is `finder.FaultFinder`. A new kind of fault needs its condition in `obligations` and its message
in `finder`.
"""
