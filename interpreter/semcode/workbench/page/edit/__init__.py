"""The editor: a clause's formula and wording, and the draft's other changes. Start at `screen`."""
