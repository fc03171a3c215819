title: Requirements
symbols:
  LOW[u]: {}
  HIGH[u]: {}
  SHARE[u]: {}
  ROOM[u]: {}
  PART[u]: {}
  LOAD[u]: {}
  SIZE[u]: {}
  SPARE[u]: {}
  PERMIT[u]: {}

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

  10.5:
    rule: require LOAD[u] / SIZE[u] <= 1

  10.6:
    rule: SPARE[u] = SIZE[u] - LOAD[u]
    examples:
      - title: A test that divides by zero is not met
        source: 1 / 0 has no value.
        given: {LOAD: 1, SIZE: 0}
        refused: division by zero
      - title: Nor is one that overflows
        source: 100 / 10^-12 is 10^14.
        given: {LOAD: 100, SIZE: 0.000000000001}
        refused: 10^13 or more

  10.7:
    rule: require given(PERMIT[u]) for u where SIZE[u] > 10
    examples:
      - title: Not tested for the lack of data that the target does not need
        source: 20 - 5 = 15.
        given: {LOAD: 5, SIZE: 20}
        expect: {SPARE: 15}
