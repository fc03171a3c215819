title: Double the levy
edits:
  - amend: 3
    replace: RATE
    with: 2 * RATE
