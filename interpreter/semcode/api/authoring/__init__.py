"""The functions for writing rules, a module each: `init`, `draft`, `import_file`, `check` and `test`."""
