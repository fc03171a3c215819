title: Dispatch
symbols:
  DISP: {name: Imbalance Settlement Period Duration, unit: h, value: 0.5}
  qFPN[u,τ]: {name: Final Physical Notification Quantity, unit: MW}
  qD[u,o,τ]: {name: Dispatch Quantity for a Bid Offer Acceptance, unit: MW}
  qD[u,τ]: {name: Dispatch Quantity for the Final Bid Offer Acceptance, unit: MW}
  QD[u,γ]: {name: Dispatch Quantity for the Period, unit: MWh}
  qDBefore[u,γ]: {name: Dispatch Quantity at the End of the Period Before, unit: MW}
  QDBefore[u,γ]: {name: Dispatch Quantity for the Period Before, unit: MWh}
  HasAcceptance[u,γ]: {name: Whether the period has a Bid Offer Acceptance, type: boolean}
  FinalAcceptance[u,γ]: {name: Final Bid Offer Acceptance, type: o}
  HasProfiles: {name: Whether the data has profiles of acceptances, type: boolean}

clauses:
  HasAcceptance:
    title: Periods with an acceptance
    basis: supporting
    rule: HasAcceptance[u,γ] = count(o for o) > 0
    examples:
      - title: A profile places its acceptance in the periods that it overlaps
        source: Made-up figures
        from: 2019-01-08T12:00Z
        to: 2019-01-08T13:00Z
        data: |
          unit, acceptance, time,              qD
          G1,   2,          2019-01-08T12:30Z, 100
          G1,   2,          2019-01-08T13:00Z, 40
        expect: |
          period,            HasAcceptance
          2019-01-08T12:00Z, false
          2019-01-08T12:30Z, true

  FinalAcceptance:
    title: The final acceptance of a period
    basis: supporting
    text: Acceptances are numbered in the order of their issue, so the final one has the highest number.
    rule: FinalAcceptance[u,γ] = last(o for o)
    examples:
      - title: A later acceptance takes over
        source: Made-up figures
        data: |
          unit, acceptance, time,              qD
          G1,   1,          2019-01-08T12:00Z, 100
          G1,   1,          2019-01-08T13:00Z, 100
          G1,   2,          2019-01-08T12:30Z, 100
          G1,   2,          2019-01-08T13:00Z, 40
        expect: |
          period,            FinalAcceptance
          2019-01-08T12:00Z, 1
          2019-01-08T12:30Z, 2

  HasProfiles:
    title: Whether dispatch is given by acceptance
    basis: supporting
    rule: HasProfiles = any(any(given(qD[u,o,start(γ)]) or given(qD[u,o,end(γ)]) for o, γ) for u)
    examples:
      - title: A signal by unit is not a profile
        source: Made-up figures
        data: |
          unit, time,              qD
          G1,   2019-01-08T12:00Z, 100
          G1,   2019-01-08T12:30Z, 100
        expect: {HasProfiles: false}

  DispatchSignal:
    title: Dispatch Quantity at each instant
    basis: supporting
    text: >
      In each period a unit follows the profile of its final Bid Offer Acceptance. In a period with none, it
      follows its Final Physical Notification.
    note: >
      The data may give qD by unit and time in place of this rule. Where it has no profiles, the notification
      does not stand in, so that a signal which stops short is refused. A profile must cover the whole of
      each period in which it is the final one.
    rule: |
      qD[u,τ] =
        if not HasProfiles then undefined "the data's qD does not cover the whole period"
        elseif HasAcceptance[u,γ] then qD[u,FinalAcceptance[u,γ],τ]
        else qFPN[u,τ]
    examples:
      - title: The final profile applies, and then the notification
        source: Made-up figures; 100 x 0.5, (100 + 40) / 2 x 0.5 and 40 x 0.5
        from: 2019-01-08T12:00Z
        to: 2019-01-08T13:30Z
        given: {qFPN: 40}
        data: |
          unit, acceptance, time,              qD
          G1,   1,          2019-01-08T12:00Z, 100
          G1,   1,          2019-01-08T13:00Z, 100
          G1,   2,          2019-01-08T12:30Z, 100
          G1,   2,          2019-01-08T13:00Z, 40
        expect: |
          period,            QD
          2019-01-08T12:00Z, 50
          2019-01-08T12:30Z, 35
          2019-01-08T13:00Z, 20
      - title: A signal that stops short is refused, though there is a notification
        source: Made-up figures; qD ends at 12:45
        from: 2019-01-08T12:00Z
        to: 2019-01-08T13:00Z
        given: {qFPN: 40}
        data: |
          unit, time,              qD
          G1,   2019-01-08T12:00Z, 100
          G1,   2019-01-08T12:45Z, 100
        expect: |
          period,            QD
          2019-01-08T12:00Z, 50
        refused: does not cover

  DispatchQuantity:
    title: Dispatch Quantity for a period
    basis: supporting
    rule: QD[u,γ] = integral(qD[u,τ] for τ in γ)
    examples:
      - title: A ramp and then a level
        source: Made-up figures; 30 MW on average for 10 minutes, and 60 MW for 20
        data: |
          unit, time,              qD
          G1,   2019-01-08T12:00Z, 0
          G1,   2019-01-08T12:10Z, 60
          G1,   2019-01-08T12:30Z, 60
        expect: {QD: 25}

  DispatchAtEndOfPeriodBefore:
    title: Dispatch Quantity at the end of the period before
    basis: supporting
    note: >
      Where one profile gives way to another, qD may jump exactly on a boundary. A drop belongs to the period
      that ends then and a rise to the one that begins, so this is the lesser of the two sides. Before the
      data begins, a unit is taken to have been at its opening level.
    rule: qDBefore[u,γ] = min(qD[u,end(γ-1)] otherwise qD[u,start(γ)], qD[u,start(γ)])
    examples:
      - title: A drop on the boundary has already happened, and a rise has not
        source: Made-up figures; the profile is at 100 from 12:30 to 13:00
        from: 2019-01-08T12:00Z
        to: 2019-01-08T13:30Z
        given: {qFPN: 20}
        data: |
          unit, acceptance, time,              qD
          G1,   1,          2019-01-08T12:30Z, 100
          G1,   1,          2019-01-08T13:00Z, 100
        expect: |
          period,            qDBefore
          2019-01-08T12:00Z, 20
          2019-01-08T12:30Z, 20
          2019-01-08T13:00Z, 20

  DispatchForPeriodBefore:
    title: Dispatch Quantity for the period before
    basis: supporting
    note: A signal may reach back to a period that is not itself being settled.
    rule: |
      QDBefore[u,γ] =
        if given(QD[u,γ-1]) then QD[u,γ-1]
        elseif given(qD[u,start(γ-1)]) then integral(qD[u,τ] for τ in γ-1)
        else qDBefore[u,γ] * DISP
    examples:
      - title: The signal is read before the first period asked for
        source: Made-up figures; 30 MW on average for 10 minutes
        from: 2019-01-08T12:00Z
        to: 2019-01-08T13:00Z
        data: |
          unit, time,              qD
          G1,   2019-01-08T11:30Z, 60
          G1,   2019-01-08T11:40Z, 0
          G1,   2019-01-08T13:00Z, 0
        expect: |
          period,            QDBefore
          2019-01-08T12:00Z, 5
          2019-01-08T12:30Z, 0
