"""What changes in the rules between versions, and whether that can change a result. It needs no data.

`difference` compares two versions, and `history` follows one clause through its Modifications.
"""
