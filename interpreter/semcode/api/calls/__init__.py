"""Checks a caller's arguments, and turns them into what the packages below expect.

The way in is `preparation.prepare`, which makes scenarios from versions, targets and a `request.RunRequest`.
"""
