"""Finds small data that makes a condition true, confirms it by evaluation, and puts it in words.

The way in is `search.find_example`.
"""
