"""A Code, with its Modifications, as a static site that works from a folder."""
