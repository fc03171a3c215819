clauses:
  1:
    rule: A[u,h] = minutes(h, start(h) + 1)
  2:
    rule: B[u,h] = minutes(h, end(start(h)))
  3:
    rule: C[u,h] = minutes(h, containing(u, h))

#> rules.yaml:3:40: error: clause 1: only a period, day, week, month or year can be counted on from here
#>     rule: A[u,h] = minutes(h, start(h) + 1)
#>                                        ^
#>   Use minutes(a, b) for the time between two instants.
#> rules.yaml:5:31: error: clause 2: end needs a period, day, week, month or year
#>     rule: B[u,h] = minutes(h, end(start(h)))
#>                               ^^^
#>   Name an index of the calendar, as in end(h).
#> rules.yaml:7:42: error: clause 3: u is not an index of the calendar
#>     rule: C[u,h] = minutes(h, containing(u, h))
#>                                          ^
#>   Name an index of the calendar first, as in containing(d, h).
