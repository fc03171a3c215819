"""Makes a Modification from an author's edited copy of the text: the inverse of `amending`.

`working_copy` writes the copy and reads it back, and `modification` works out the edits.
"""
