"""What each quantity reads: its inputs, its cycles, its depth and its reach in time.

The way in for a target is `inputs.needs`.
"""
