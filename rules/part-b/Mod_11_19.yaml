title: Correction to the determination of COP and clarification of CNLR
status: recommended
effective: {by: d}
basis: reported
justification: >
  A unit that stops just before a Billing Period ends is treated as still running, so the cost of its next start
  can go unrecovered. The Code is also silent on No Load Cost outside a Period of Market Operation. The
  Modification corrects the first and settles the second.
note: >
  A unit that stops in the last period of a Billing Period no longer carries a Contiguous Operating Period
  into the next, so its next start is counted among its costs. The Code also comes to say that no No Load Cost
  is recoverable outside a Period of Market Operation, as the market system already had it. Recommended on
  2019-06-27, on a Settlement Day basis. The date on which it took effect is not known.

edits:
  - amend: F.11.2.5
    add: elseif not InMarketOperation[u,γ] then 0
    replace_text: uses Simple Bid Offer Data.
    with_text: uses Simple Bid Offer Data. (b)(iii) Outside a Period of Market Operation, the amount is zero.
  - amend: F.11.3.1
    replace: QD[u,γ-1]
    with: qD[u,end(γ-1)]
    replace_text: QD was above zero for
    with_text: qD was above zero at the end of
    note: Under (ii), only a unit that is still running at midnight on Saturday is carried over.

examples:
  - title: Outside a Period of Market Operation the Code itself gives zero
    source: The report, F.11.2.5(b)(iii)
    given: {qFPN: 0, qD: 0, NoLoadCost: 1200}
    expect: {CNLR: 0}
  - title: After a stop in Saturday's last period, the next run has a start of its own
    source: Made-up figures; 13 January 2019 is a Sunday
    data: |
      unit, time,              qD
      G1,   2019-01-12T23:00Z, 100
      G1,   2019-01-12T23:40Z, 100
      G1,   2019-01-12T23:50Z, 0
      G1,   2019-01-13T00:40Z, 0
      G1,   2019-01-13T00:50Z, 100
      G1,   2019-01-13T01:10Z, 0
      G1,   2019-01-13T02:00Z, 0
    expect: |
      period,            COPStart, InCOP
      2019-01-12T23:00Z, false,    true
      2019-01-12T23:30Z, false,    true
      2019-01-13T00:00Z, false,    false
      2019-01-13T00:30Z, true,     true
      2019-01-13T01:00Z, false,    true
      2019-01-13T01:30Z, false,    false
  - title: A stop exactly at midnight carries nothing over
    source: Made-up figures; 13 January 2019 is a Sunday
    data: |
      unit, time,              qD
      G1,   2019-01-12T23:30Z, 100
      G1,   2019-01-13T00:00Z, 0
      G1,   2019-01-13T00:30Z, 0
    expect: |
      period,            COPStart, InCOP
      2019-01-12T23:30Z, false,    true
      2019-01-13T00:00Z, false,    false
  - title: A run through the week's end is carried over as before
    source: Made-up figures; 13 January 2019 is a Sunday
    data: |
      unit, time,              qD
      G1,   2019-01-12T23:30Z, 100
      G1,   2019-01-13T00:30Z, 100
    expect: |
      period,            COPStart, COPCause
      2019-01-12T23:30Z, false,    Neither
      2019-01-13T00:00Z, true,     CarriedOver
  - title: In summer time the last period is the one before 23:00 UTC
    source: Made-up figures; the clocks went forward on 31 March 2019
    data: |
      unit, time,              qD
      G1,   2019-04-06T22:30Z, 100
      G1,   2019-04-06T22:50Z, 0
      G1,   2019-04-06T23:30Z, 0
    expect: |
      period,            COPStart, InCOP
      2019-04-06T22:30Z, false,    true
      2019-04-06T23:00Z, false,    false
  - title: Before it, the Make-Whole Payment leaves out Sunday's start
    source: >
      Made-up figures, unrelated to the case that the report mentions. Saturday is 600 + 50 x 20 - 60 x 20.
      Sunday's run is taken as carried over, so it is 2 x 600 + 50 x 100 - 60 x 100
    version: part-b
    given: {qFPN: 0, NoLoadCost: 1200, StartUpCost: 9000}
    data:
      - |
        unit, time,              qD
        G1,   2019-01-12T23:30Z, 120
        G1,   2019-01-12T23:35Z, 120
        G1,   2019-01-12T23:45Z, 0
        G1,   2019-01-13T00:30Z, 0
        G1,   2019-01-13T00:40Z, 120
        G1,   2019-01-13T01:20Z, 120
        G1,   2019-01-13T01:30Z, 0
      - |
        unit, period,            PIMB
        G1,   2019-01-12T23:30Z, 60
        G1,   2019-01-13T00:00Z, 60
        G1,   2019-01-13T00:30Z, 60
        G1,   2019-01-13T01:00Z, 60
      - |
        unit, period,            acceptance, band, PBO, QAOLF
        G1,   2019-01-12T23:30Z, 1,          1,    50,  20
        G1,   2019-01-13T00:30Z, 2,          1,    50,  50
        G1,   2019-01-13T01:00Z, 2,          1,    50,  50
    expect: |
      cop,               CMWP
      2019-01-12T23:30Z, 400
      2019-01-13T00:00Z, 200
  - title: With it, the Make-Whole Payment covers that start
    source: The same made-up figures; 9,000 + 2 x 600 + 50 x 100 - 60 x 100
    given: {qFPN: 0, NoLoadCost: 1200, StartUpCost: 9000}
    data:
      - |
        unit, time,              qD
        G1,   2019-01-12T23:30Z, 120
        G1,   2019-01-12T23:35Z, 120
        G1,   2019-01-12T23:45Z, 0
        G1,   2019-01-13T00:30Z, 0
        G1,   2019-01-13T00:40Z, 120
        G1,   2019-01-13T01:20Z, 120
        G1,   2019-01-13T01:30Z, 0
      - |
        unit, period,            PIMB
        G1,   2019-01-12T23:30Z, 60
        G1,   2019-01-13T00:00Z, 60
        G1,   2019-01-13T00:30Z, 60
        G1,   2019-01-13T01:00Z, 60
      - |
        unit, period,            acceptance, band, PBO, QAOLF
        G1,   2019-01-12T23:30Z, 1,          1,    50,  20
        G1,   2019-01-13T00:30Z, 2,          1,    50,  50
        G1,   2019-01-13T01:00Z, 2,          1,    50,  50
    expect: |
      cop,               CMWP
      2019-01-12T23:30Z, 400
      2019-01-13T00:30Z, 9200
