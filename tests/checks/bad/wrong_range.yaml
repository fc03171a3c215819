symbols:
  A[u,h]: {unit: EUR}
  PRICE[h]: {unit: EUR/MWh}
  DAY[u,d]: {unit: EUR}
  EVER[u,d]: {unit: EUR}
  WHOLE[u,h]: {unit: EUR}
  ALL[u,h]: {unit: EUR}
  NET[u,d]: {unit: EUR}
  PRICE[d]: {unit: EUR/MWh}
clauses:
  1:
    rule: DAY[u,d] = sum(A[u,h] for h in d)
  2:
    rule: EVER[u,d] = sum(A[u,h] for h) + DAY[u,d]
  3:
    rule: WHOLE[u,h] = max(sum(A[u,h'] for h' in d), 0) + A[u,h]
  4:
    rule: ALL[u,h] = sum(A[u,h] for u) - A[u,h]
  5:
    rule: NET[u,d] = sum(A[u,h] - DAY[u,d] for h in d)
  6:
    rule: PRICE[d] = sum(PRICE[h] for h in d)

#> [wrong-range] rules.yaml:14:23: warning: clause 2: EVER[u,d] is for one Day, but this sum runs over all time
#>     rule: EVER[u,d] = sum(A[u,h] for h) + DAY[u,d]
#>                       ^^^
#>   Run it over h in d, or take a share or a mean of it.
#> [wrong-range] rules.yaml:16:28: warning: clause 3: WHOLE[u,h] is for one Period, but this sum runs over a whole Day
#>     rule: WHOLE[u,h] = max(sum(A[u,h'] for h' in d), 0) + A[u,h]
#>                            ^^^
#>   Remove the sum, or take a share or a mean of it.
#> [wrong-range] rules.yaml:18:22: warning: clause 4: ALL[u,h] is for one Unit, but this sum runs over every u
#>     rule: ALL[u,h] = sum(A[u,h] for u) - A[u,h]
#>                      ^^^
#>   Take u out of the sum, or off the left side.
#> [wrong-range] rules.yaml:20:35: warning: clause 5: DAY[u,d] is the total for a whole Day, but is counted in each Period
#>     rule: NET[u,d] = sum(A[u,h] - DAY[u,d] for h in d)
#>                                   ^^^
#>   Move it outside the sum.
#> [wrong-range] rules.yaml:22:22: warning: clause 6: this adds up PRICE[h], which is in EUR/MWh, over time
#>     rule: PRICE[d] = sum(PRICE[h] for h in d)
#>                      ^^^
#>   Take its mean, or multiply each value by its quantity.
