title: Events
symbols:
  Order[u,ε]: {values: [Start, Move, Stop, Trip], shape: step}
  Orders[u,d]: {}
  AT[u,ε]: {type: time}
  REST[u,ε]: {}
  Started[u,h]: {type: boolean}

clauses:
  14.1:
    rule: Orders[u,d] = count(ε for ε in d where Order[u,ε] = Start)
    examples:
      - title: Events are counted in their own day
        source: Two starts on the 10th, and none on the 11th.
        data: |
          unit, time,              Order
          G1,   2024-01-10T01:00Z, Start
          G1,   2024-01-10T02:00Z, Stop
          G1,   2024-01-10T23:59Z, Start
          G1,   2024-01-11T00:00Z, Stop
        expect: |
          day,        Orders
          2024-01-10, 2
          2024-01-11, 0

  14.2:
    rule: REST[u,ε] = if given(AT[u,ε-1]) then hours(AT[u,ε-1], ε) else 24
    examples:
      - title: The time since the event before
        source: From 01:00 to 02:45 is 1.75 hours.
        data: |
          unit, time,              Order
          G1,   2024-01-10T01:00Z, Stop
          G1,   2024-01-10T02:45Z, Start
        expect: |
          time,              REST
          2024-01-10T01:00Z, 24
          2024-01-10T02:45Z, 1.75

  14.3:
    rule: Started[u,h] = (Order[u,end(h)] otherwise Stop) = Start
    examples:
      - title: An event on a boundary belongs to the period that it begins
        source: The start at 00:30 holds until the stop at 01:30.
        from: 2024-01-10T00:00Z
        to: 2024-01-10T02:00Z
        data: |
          unit, time,              Order
          G1,   2024-01-10T00:30Z, Start
          G1,   2024-01-10T01:30Z, Stop
        expect: |
          period,            Started
          2024-01-10T00:00Z, false
          2024-01-10T00:30Z, true
          2024-01-10T01:00Z, true
          2024-01-10T01:30Z, false

  14.4:
    rule: AT[u,ε] = ε
