"""Excel workbooks. `pages` lays tables out as pages, and `workbook.write_workbook` writes those."""
