"""The inputs of a calculation: as a table in `listing`, and as a workbook to fill in, in `form`."""
