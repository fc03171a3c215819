title: Cap the price
status: approved
effective: {from: 2024-01-02, by: d}
edits:
  - amend: 1
    replace: P[h]
    with: min(P[h], 40)
