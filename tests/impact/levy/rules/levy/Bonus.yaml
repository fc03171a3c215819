title: Pay a bonus on sales
symbols:
  SHARE[u]: {name: Share of Sales, default: 0.25}
  BONUS[u,h]: {name: Bonus}
edits:
  - insert: 3A
    after: 3
    rule: BONUS[u,h] = SHARE[u] * max(SALE[u,h], 0)
  - amend: 4
    replace: SALE[u,h]
    with: SALE[u,h] + BONUS[u,h]
