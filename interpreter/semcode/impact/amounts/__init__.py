"""What a change does to an amount: by party, over time, by charge and by Modification.

`assessment.Assessment` is the way in. Each other module calculates one of its parts.
"""
