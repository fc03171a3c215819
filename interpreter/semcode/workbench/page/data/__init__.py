"""The Data screen: bring files, and see what was read and what is lacking. Start at `screen`."""
