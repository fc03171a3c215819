"""The workbench's page. It lays out screens and calls the API, and holds no rule of its own.

Start at `shell.py`. Each screen is a function `build(tab)`, and all that they share is in `tab.py`.
"""
