"""Builds a document from the rules of a Code. Start at `clauses.build_document`.

The notation of a construct or a function is in `formulas`, and the words that explain it in `where_list`.
"""
