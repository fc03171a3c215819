title: Contiguous Operating Periods
symbols:
  COPCause[u,γ]: {name: Cause to Start a Contiguous Operating Period, values: [CarriedOver, Rise, Neither]}
  COPEnd[u,γ]: {name: Whether any open Contiguous Operating Period ends with the period, type: boolean}
  COPOpen[u,γ]: {name: Whether a Contiguous Operating Period is open from the period before, type: boolean}
  COPStart[u,γ]: {name: Whether a Contiguous Operating Period starts with the period, type: boolean}
  InCOP[u,γ]: {name: Whether the period is within a Contiguous Operating Period, type: boolean}

clauses:
  F.11.3.1:
    title: The start of a Contiguous Operating Period
    basis: reported
    text: >
      (a) A Contiguous Operating Period starts with (i) a period in which the unit's qD rises from zero, or
      (ii) the first period of a Billing Period, if QD was above zero for the last period of the one before.
    note: >
      Under (ii), QD is above zero even for a unit that stopped during Saturday's last period. Its qD cannot
      fall to zero again until it has run, so what opens on Sunday stays open until the end of its next run.
    rule: |
      COPCause[u,γ] =
        if start(γ) = start(b) and QD[u,γ-1] > 0 then CarriedOver
        else (if RisesFromZero[u,γ] then Rise else Neither)
    examples:
      - title: A stop in Saturday's last period opens one that lasts to the end of the next run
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
          2019-01-13T00:00Z, true,     true
          2019-01-13T00:30Z, false,    true
          2019-01-13T01:00Z, false,    true
          2019-01-13T01:30Z, false,    false
      - title: So does a stop exactly at midnight
        source: Made-up figures; 13 January 2019 is a Sunday
        data: |
          unit, time,              qD
          G1,   2019-01-12T23:30Z, 100
          G1,   2019-01-13T00:00Z, 0
          G1,   2019-01-13T00:30Z, 0
        expect: |
          period,            COPStart, InCOP
          2019-01-12T23:30Z, false,    true
          2019-01-13T00:00Z, true,     true
      - title: A stop just before Saturday's last period opens none
        source: Made-up figures; 13 January 2019 is a Sunday
        data: |
          unit, time,              qD
          G1,   2019-01-12T23:00Z, 100
          G1,   2019-01-12T23:30Z, 0
          G1,   2019-01-13T00:30Z, 0
        expect: |
          period,            COPStart, InCOP
          2019-01-12T23:00Z, false,    true
          2019-01-12T23:30Z, false,    false
          2019-01-13T00:00Z, false,    false

  F.11.3.1(b):
    title: The end of a Contiguous Operating Period
    basis: reported
    text: >
      A Contiguous Operating Period ends with the earlier of (i) a period in which the unit's qD falls to zero
      and (ii) the last period of the Billing Period.
    rule: COPEnd[u,γ] = FallsToZero[u,γ] or end(γ) = end(b)
    examples:
      - title: A run through the week's end is two
        source: Made-up figures; 13 January 2019 is a Sunday
        data: |
          unit, time,              qD
          G1,   2019-01-12T23:00Z, 0
          G1,   2019-01-12T23:10Z, 100
          G1,   2019-01-13T00:40Z, 100
          G1,   2019-01-13T00:50Z, 0
          G1,   2019-01-13T01:30Z, 0
        expect: |
          period,            COPStart, InCOP
          2019-01-12T23:00Z, true,     true
          2019-01-12T23:30Z, false,    true
          2019-01-13T00:00Z, true,     true
          2019-01-13T00:30Z, false,    true
          2019-01-13T01:00Z, false,    false
      - title: A rise and fall inside one period is one, a period long
        source: Made-up figures
        data: |
          unit, time,              qD
          G1,   2019-01-08T12:00Z, 0
          G1,   2019-01-08T12:05Z, 0
          G1,   2019-01-08T12:10Z, 50
          G1,   2019-01-08T12:15Z, 0
          G1,   2019-01-08T13:00Z, 0
        expect: |
          period,            COPStart, InCOP
          2019-01-08T12:00Z, true,     true
          2019-01-08T12:30Z, false,    false

  F.11.3.1(c):
    title: A fall and rise inside one period
    basis: reported
    text: A Contiguous Operating Period goes on through a period in which qD falls to zero and rises again.
    note: >
      Read literally, this could also carry one past the end of a Billing Period. It is not read so, because
      F.11.3.1 finds them within each Billing Period. A unit that falls, rises and falls again has stopped.
    rule: COPEnd[u,γ] = false when FallsToZero[u,γ] and EndsRunning[u,γ] and end(γ) < end(b)
    notwithstanding: F.11.3.1(b)
    examples:
      - title: A fall and rise inside one period does not break it
        source: Made-up figures
        data: |
          unit, time,              qD
          G1,   2019-01-08T12:00Z, 0
          G1,   2019-01-08T12:10Z, 100
          G1,   2019-01-08T12:35Z, 100
          G1,   2019-01-08T12:40Z, 0
          G1,   2019-01-08T12:50Z, 0
          G1,   2019-01-08T12:55Z, 100
          G1,   2019-01-08T13:30Z, 100
        expect: |
          period,            COPStart, InCOP
          2019-01-08T12:00Z, true,     true
          2019-01-08T12:30Z, false,    true
          2019-01-08T13:00Z, false,    true
      - title: The same pause across a boundary does
        source: Made-up figures
        data: |
          unit, time,              qD
          G1,   2019-01-08T12:00Z, 0
          G1,   2019-01-08T12:10Z, 100
          G1,   2019-01-08T12:50Z, 100
          G1,   2019-01-08T12:55Z, 0
          G1,   2019-01-08T13:05Z, 0
          G1,   2019-01-08T13:10Z, 100
          G1,   2019-01-08T13:30Z, 100
        expect: |
          period,            COPStart, InCOP
          2019-01-08T12:00Z, true,     true
          2019-01-08T12:30Z, false,    true
          2019-01-08T13:00Z, true,     true

  CarryOverQuantity:
    title: Reading QD across the start of a Billing Period
    basis: supporting
    note: >
      The period before a Billing Period may lie outside the data. This gives it the value that the next period
      looks back on, which is its own QD wherever the data has that.
    rule: QD[u,γ] = QDBefore[u,γ+1]
    for_purposes_of: F.11.3.1
    examples:
      - title: A unit that is running as the data begins on a Sunday is carried over
        source: Made-up figures; 13 January 2019 is a Sunday
        data: |
          unit, time,              qD
          G1,   2019-01-13T00:00Z, 100
          G1,   2019-01-13T00:30Z, 100
        expect: {COPCause: CarriedOver}

  CarryOverLevel:
    title: Reading qD across the start of a Billing Period
    basis: supporting
    note: >
      F.11.3.1 reads qD itself only as a period ends, and only under Mod_11_19. That instant may lie outside the
      data, or qD may jump there. This gives it the level that the next period looks back on.
    rule: qD[u,τ] = qDBefore[u,γ+1]
    for_purposes_of: F.11.3.1
    examples:
      - title: A unit that is running as the data begins on a Sunday is still carried over
        source: Made-up figures; 13 January 2019 is a Sunday
        version: part-b+Mod_11_19
        data: |
          unit, time,              qD
          G1,   2019-01-13T00:00Z, 100
          G1,   2019-01-13T00:30Z, 100
        expect: {COPCause: CarriedOver}

  COPOpen:
    title: A Contiguous Operating Period that is already open
    basis: supporting
    note: >
      One is open as the data begins only if the unit is already running. After a gap in its dispatch this is
      not known, and has no value.
    rule: |
      COPOpen[u,γ] =
        if start(γ) = start(b) then false
        elseif not given(COPOpen[u,γ-1]) then qDBefore[u,γ] > 0
        elseif COPEnd[u,γ-1] then false
        elseif COPCause[u,γ-1] != Neither then true
        else COPOpen[u,γ-1]
    examples:
      - title: A unit that is running as the data begins does not start then
        source: Made-up figures
        data: |
          unit, time,              qD
          G1,   2019-01-08T12:00Z, 100
          G1,   2019-01-08T12:30Z, 100
        expect: |
          period,            COPStart, InCOP
          2019-01-08T12:00Z, false,    true
      - title: It stays open through periods for which no table has a row
        source: Made-up figures; the unit runs from 12:05, and 12:30 has no meter reading
        from: 2019-01-08T13:00Z
        data:
          - |
            unit, time,              qD
            G1,   2019-01-08T12:00Z, 0
            G1,   2019-01-08T12:05Z, 100
            G1,   2019-01-08T13:30Z, 100
          - |
            unit, period,            QM
            G1,   2019-01-08T12:00Z, 50
            G1,   2019-01-08T13:00Z, 50
        expect: {COPOpen: true, COPStart: false}

  COPStart:
    title: The first period of a Contiguous Operating Period
    basis: reconstructed
    text: No Contiguous Operating Period starts while another is open.
    rule: COPStart[u,γ] = COPCause[u,γ] != Neither and not COPOpen[u,γ]
    examples:
      - title: Touching zero exactly on a boundary ends one and starts another
        source: Made-up figures
        data: |
          unit, time,              qD
          G1,   2019-01-08T12:00Z, 100
          G1,   2019-01-08T12:30Z, 0
          G1,   2019-01-08T13:00Z, 100
        expect: |
          period,            COPStart, InCOP
          2019-01-08T12:00Z, false,    true
          2019-01-08T12:30Z, true,     true

  InCOP:
    title: The periods of a Contiguous Operating Period
    basis: reconstructed
    rule: InCOP[u,γ] = COPCause[u,γ] != Neither or COPOpen[u,γ]
    examples:
      - title: The week in which the clocks go forward ends at 23:00 UTC
        source: Made-up figures; that week runs from 31 March 2019 and has 334 periods
        data: |
          unit, time,              qD
          G1,   2019-03-30T23:30Z, 0
          G1,   2019-03-30T23:40Z, 100
          G1,   2019-04-07T00:30Z, 100
        expect: |
          period,            COPStart, InCOP
          2019-03-30T23:30Z, true,     true
          2019-03-31T00:00Z, true,     true
          2019-03-31T01:00Z, false,    true
          2019-04-06T22:30Z, false,    true
          2019-04-06T23:00Z, true,     true
          2019-04-07T00:00Z, false,    true
      - title: The week in which they go back starts at 23:00 UTC
        source: Made-up figures; that week runs from 27 October 2019 and has 338 periods
        data: |
          unit, time,              qD
          G1,   2019-10-26T22:30Z, 0
          G1,   2019-10-26T22:40Z, 100
          G1,   2019-11-03T00:30Z, 100
        expect: |
          period,            COPStart, InCOP
          2019-10-26T22:30Z, true,     true
          2019-10-26T23:00Z, true,     true
          2019-10-27T00:00Z, false,    true
          2019-10-27T01:00Z, false,    true
          2019-11-02T23:00Z, false,    true
          2019-11-03T00:00Z, true,     true
