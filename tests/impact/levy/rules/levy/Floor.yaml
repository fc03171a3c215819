title: Put a floor under the price
excludes: Cap
edits:
  - amend: 1
    replace: P[h]
    with: max(P[h], 10)
