"""Units of measure.

`dimensions.unit_named` reads one, and has the table of known units. `mismatches.check_units` checks those
of a Code.
"""
