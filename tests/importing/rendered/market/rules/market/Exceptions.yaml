title: Exceptions and gaps
symbols:
  RATIO[u,h]: {name: Yield, unit: EUR/MWh}
edits:
  - {insert: 1.2A, notwithstanding: 1.2, rule: "CHARGE[u,h] = 0 when Testing[u,h]"}
  - {insert: Cap, title: "Caps, and Floors", for_purposes_of: 1.1, rule: "P[h] = 100 when start(h) = start(containing(d, start(h)))"}
  - insert: Second
    text: A second exception.
    notwithstanding: [1.2, 1.2A]
    for_purposes_of: 1.3
    rule: CHARGE[u,h] = max(50, 100) when Testing[u,h] and Fuel[u] = Gas
  - insert: 3.1
    rule: |
      RATIO[u,h] =
        if Q[u,h] > 0 then PAY[u,h] / Q[u,h]
        elseif Q[u,h] < -1 then undefined "it consumes"
        elseif Q[u,h] < 0 then undefined "It consumes a little."
    practice: {value: 0.5 * FEE, note: As in the made-up statements}
    acknowledged: {uncovered: "As enacted: there is no value at zero."}
