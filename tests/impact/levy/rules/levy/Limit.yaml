title: Limit the bonus to the levy
requires: Bonus
edits:
  - amend: 3A
    rule: BONUS[u,h] = min(SHARE[u] * max(SALE[u,h], 0), LEVY[u,h])
