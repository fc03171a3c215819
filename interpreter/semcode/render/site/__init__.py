"""A Code, with its Modifications, as a static site that works from a folder.

Start at `pages.write_site`. A new kind of page needs a file in `templates` and a line in `pages`.
"""
