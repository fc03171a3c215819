"""Encodes terms as z3 formulas, and solves them.

The way in is `Encoder.question`: of `abstract_encoder` for proofs, and of `bounded_encoder` for examples. A
new term is registered in `terms_to_z3`, or in `unrolling` if it reads other rows.
"""
