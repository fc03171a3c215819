"""The language server behind `semcode lsp`, which gives an editor what `api.editing` knows.

Start at `server`. `rule_files` finds a document's workspace and version, `checker` keeps diagnostics up to
date, and `lookups` answers completion, hover and go-to-definition.
"""
