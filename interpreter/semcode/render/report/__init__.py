"""A comparison as one web page that needs no network.

`page.write_report` is the way in. A new chart or table goes in `exhibits`, and `chapters` places it.
"""
