"""From a draft in any form to its faults, verdicts, money and papers. The way in is `review`."""
