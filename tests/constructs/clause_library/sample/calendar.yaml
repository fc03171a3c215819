title: Years, weekdays and times of day
symbols:
  PeakStart: {type: time of day, value: "17:00"}
  Peak[h]: {type: boolean}
  Clock[h]: {type: time of day}
  Weekend[h]: {type: boolean}
  RATED[y]: {}
  GROWTH[y]: {}
  YEARLY[u,y]: {}
  HOURS[y]: {}

clauses:
  20.1:
    rule: Peak[h] = PeakStart <= time_of_day(h) < "19:00" and weekday(h) not in {Saturday, Sunday}
    examples:
      - title: By the local clock
        source: Irish summer time is an hour ahead of UTC. 5 July 2024 was a Friday.
        data: |
          period,            P
          2024-07-05T15:30Z, 1
          2024-07-05T16:00Z, 1
          2024-07-05T17:30Z, 1
          2024-07-05T18:00Z, 1
          2024-07-05T22:30Z, 1
          2024-07-05T23:00Z, 1
          2024-07-06T16:00Z, 1
        expect: |
          period,            Peak,  Weekend
          2024-07-05T15:30Z, false, false
          2024-07-05T16:00Z, true,
          2024-07-05T17:30Z, true,
          2024-07-05T18:00Z, false,
          2024-07-05T22:30Z, ,      false
          2024-07-05T23:00Z, ,      true
          2024-07-06T16:00Z, false, true
  20.2:
    rule: Weekend[h] = table weekday(h) row Saturday, Sunday gives true row any gives false
  20.3:
    rule: Clock[h] = time_of_day(h)
    examples:
      - title: The clocks go back
        source: At 01:00 UTC on 27 October 2024, from 02:00 to 01:00.
        data: |
          period,            P
          2024-10-27T00:30Z, 1
          2024-10-27T01:00Z, 1
          2024-10-27T02:00Z, 1
        expect: |
          period,            Clock
          2024-10-27T00:30Z, 01:30
          2024-10-27T01:00Z, 01:00
          2024-10-27T02:00Z, 02:00
      - title: The clocks go forward
        source: At 01:00 UTC on 31 March 2024, from 01:00 to 02:00.
        data: |
          period,            P
          2024-03-31T00:30Z, 1
          2024-03-31T01:00Z, 1
        expect: |
          period,            Clock
          2024-03-31T00:30Z, 00:30
          2024-03-31T01:00Z, 02:00

  20.4:
    rule: YEARLY[u,y] = sum(Q[u,h] for h in y)
    examples:
      - title: Either side of a year's start
        source: Midnight on 1 October 2024 was 23:00 UTC.
        data: |
          unit, period,            Q
          G1,   2024-09-30T22:00Z, 1
          G1,   2024-09-30T22:30Z, 2
          G1,   2024-09-30T23:00Z, 4
        expect: |
          year,       YEARLY
          2023-10-01, 3
          2024-10-01, 4
  20.5:
    rule: GROWTH[y] = RATED[y] - (RATED[y-2] otherwise 0)
    examples:
      - title: Earlier years
        source: 13 - 10.
        data: |
          year,       RATED
          2021/22,    10
          2022-10-01, 11
          2023/2024,  13
        expect: |
          year,       GROWTH
          2022-10-01, 11
          2023-10-01, 3
  20.6:
    rule: HOURS[y] = hours(start(y), end(y))
    examples:
      - title: A leap year
        source: 366 × 24, and 365 × 24.
        data: |
          year,    RATED
          2023/24, 1
          2024/25, 1
        expect: |
          year,       HOURS
          2023-10-01, 8784
          2024-10-01, 8760
