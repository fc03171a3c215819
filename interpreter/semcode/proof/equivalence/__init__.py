"""Proves that a value is the same in two versions, or says when and how it differs.

The ways in are `effect.effect`, for a pair of values from `value_pair`, and `claims.ClaimProver`.
"""
