"""The drafting checks, a module for each topic.

A check is a function from a context to messages. List it in `registry`, and its code in `checks.catalogue`.
"""
