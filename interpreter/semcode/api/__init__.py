"""The functions behind the public names in `semcode`. Users import them from there.

`calls` checks arguments. `calculating`, `authoring` and `publishing` hold the functions themselves.
`session` answers them again and again. A new public function goes in one of those three,
and is listed in `semcode/__init__.py`.
"""
