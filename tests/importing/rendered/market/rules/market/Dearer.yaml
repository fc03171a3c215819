title: A dearer fee
symbols:
  LEVY: {name: Levy, unit: EUR/MWh, value: 7}
edits:
  - {amend: 1.2, replace: 2 * FEE, with: 35 * (FEE + LEVY)}
  - {amend: 1.5, replace_text: week, with_text: month}
