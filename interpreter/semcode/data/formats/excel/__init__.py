"""Workbooks, as a table for each sheet."""
