"""Made-up market data, and a story for each Modification, for trying semcode without any files.

The way in is `narration.narrate`. A new demo goes in `stories`.
"""
