title: Requirements
symbols:
  LOW[u]: {}
  HIGH[u]: {}
  SHARE[u]: {}
  ROOM[u]: {}
  PART[u]: {}

clauses:
  10.1:
    rule: require LOW[u] <= HIGH[u]
    message: The limits are the wrong way round.
    examples:
      - title: Met
        source: 5 - 2 = 3.
        given: {LOW: 2, HIGH: 5}
        expect: {ROOM: 3}
      - title: Not tested where the target does not need the data
        source: 0.5 × 100 = 50.
        given: {LOW: 6, HIGH: 5, SHARE: 0.5, Firm: true}
        expect: {PART: 50}

  10.2:
    rule: ROOM[u] = HIGH[u] - LOW[u]
    examples:
      - title: A breach stops the run
        source: 6 is more than 5.
        given: {LOW: 6, HIGH: 5}
        refused: the wrong way round

  10.3:
    rule: require SHARE[u] <= 1 for u where Firm[u]
    message: The share is more than the whole.
    on_failure: note
    examples:
      - title: A breach that is only noted
        source: 1.5 × 100 = 150.
        given: {SHARE: 1.5, Firm: true}
        expect: {PART: 150}
        noted: more than the whole

  10.4:
    rule: PART[u] = if Firm[u] then SHARE[u] * 100 else 0
