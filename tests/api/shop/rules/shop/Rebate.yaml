title: Give back part of the fee
symbols:
  REBATE: {name: Rebate, unit: EUR, value: 0.125}
edits:
  - amend: 1
    replace: FEE
    with: (FEE - REBATE)
