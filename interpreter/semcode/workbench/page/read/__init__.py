"""The Read screen: the choice of version, its contents, a clause and a symbol. Start at `screen.py`."""
