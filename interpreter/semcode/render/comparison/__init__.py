"""What `compare` adds to its table: a summary in `terminal`, and further pages in `workbook`."""
