title: Rises and falls in dispatch
symbols:
  RisesFromZero[u,γ]: {name: Whether the unit's qD rises from zero, type: boolean}
  FallsToZero[u,γ]: {name: Whether the unit's qD falls to zero, type: boolean}
  EndsRunning[u,γ]: {name: Whether the unit's qD is above zero as the period ends, type: boolean}
  Begins[u,γ]: {name: Start of the Unit's Period, type: time}
  Opening[u]: {name: Start of the Unit's First Period in the Data, type: time}

clauses:
  RisesFromZero:
    title: A rise from zero
    basis: supporting
    note: >
      A rise exactly on a boundary belongs to the period that begins then. One between two falls in the same
      period is left out, since the unit was already running. A unit that pumps or imports counts as at zero.
    rule: |
      RisesFromZero[u,γ] =
        if qDBefore[u,γ] <= 0 then max(qD[u,τ] for τ in γ) > 0
        else min(qD[u,τ] for τ in γ) <= 0 < qD[u,end(γ)]
    examples:
      - title: A rise on a boundary belongs to the later period
        source: Made-up figures
        data: |
          unit, time,              qD
          G1,   2019-01-08T12:00Z, 0
          G1,   2019-01-08T12:30Z, 0
          G1,   2019-01-08T13:30Z, 100
        expect: |
          period,            RisesFromZero
          2019-01-08T12:00Z, false
          2019-01-08T12:30Z, true
          2019-01-08T13:00Z, false

  FallsToZero:
    title: A fall to zero
    basis: supporting
    note: >
      A fall exactly on a boundary belongs to the period that ends then. One between two rises in the same
      period is left out, since under F.11.3.1(c) it ends nothing.
    rule: |
      FallsToZero[u,γ] =
        if EndsRunning[u,γ] then min(qD[u,τ] for τ in γ) <= 0 < qD[u,start(γ)]
        else max(qD[u,τ] for τ in γ) > 0
    examples:
      - title: A fall on a boundary belongs to the earlier period
        source: Made-up figures
        data: |
          unit, time,              qD
          G1,   2019-01-08T12:00Z, 100
          G1,   2019-01-08T13:00Z, 0
          G1,   2019-01-08T13:30Z, 0
        expect: |
          period,            FallsToZero
          2019-01-08T12:00Z, false
          2019-01-08T12:30Z, true
          2019-01-08T13:00Z, false

  EndsRunning:
    title: Running as a period ends
    basis: supporting
    rule: EndsRunning[u,γ] = min(qD[u,end(γ)], qD[u,start(γ+1)] otherwise qD[u,end(γ)]) > 0
    examples:
      - title: A unit that reaches zero as the period ends has stopped
        source: Made-up figures
        data: |
          unit, time,              qD
          G1,   2019-01-08T12:00Z, 100
          G1,   2019-01-08T13:00Z, 0
        expect: |
          period,            EndsRunning
          2019-01-08T12:00Z, true
          2019-01-08T12:30Z, false

  Begins:
    title: The start of a unit's period
    basis: supporting
    rule: Begins[u,γ] = start(γ)
    examples:
      - title: A period is named by its start
        source: Made-up figures
        data: |
          unit, time,              qD
          G1,   2019-01-08T12:00Z, 0
          G1,   2019-01-08T12:30Z, 0
        expect: {Begins: "2019-01-08T12:00Z"}

  Opening:
    title: Where a unit's dispatch begins
    basis: supporting
    rule: Opening[u] = min(Begins[u,γ] for γ where given(qDBefore[u,γ]))
    examples:
      - title: It is the first period that the signal covers whole
        source: Made-up figures
        data: |
          unit, time,              qD
          G1,   2019-01-08T11:45Z, 0
          G1,   2019-01-08T13:00Z, 0
        expect: {Opening: "2019-01-08T12:00Z"}

  DispatchHistory:
    title: Dispatch before a Billing Period
    basis: supporting
    rule: require given(qD[u,start(γ-1)]) or qD[u,start(γ)] > 0 for u, γ where start(γ) = start(b)
    message: >
      the data does not cover the end of the previous Billing Period, so for F.11.3.1 a unit that is off as
      this one begins is taken to have been off then
    on_failure: note
    examples:
      - title: A run that begins on a Sunday says what it took for Saturday
        source: Made-up figures; 13 January 2019 is a Sunday
        data: |
          unit, time,              qD
          G1,   2019-01-13T00:00Z, 0
          G1,   2019-01-13T00:30Z, 0
        expect: {InCOP: false}
        noted: taken to have been off
