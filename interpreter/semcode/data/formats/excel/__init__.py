"""Reads a workbook as a table for each sheet. The way in is `workbook.read_workbook`."""
