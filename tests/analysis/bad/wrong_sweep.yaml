clauses:
  1:
    rule: A[u,h] = integral(Q[u,h'] for h' in d)
  2:
    rule: B[u,h] = sum(MW[u,τ] for τ in h)
  3:
    rule: C[u,h] = mean(MW[u,τ] for τ)
  4:
    rule: NET[u,d] = mean(MW[u,τ] for u, τ in d)
  5:
    rule: RUN[u,k] = integral(MW[u,τ] for τ in k)

#> rules.yaml:3:41: error: clause 1: an integral runs over continuous time, which h' is not
#>     rule: A[u,h] = integral(Q[u,h'] for h' in d)
#>                                         ^^
#>   Use sum, or an index with kind: signal.
#> rules.yaml:5:20: error: clause 2: sum cannot range over continuous time
#>     rule: B[u,h] = sum(MW[u,τ] for τ in h)
#>                    ^^^
#>   Use one of integral, mean, min, max, any, all, first, last.
#> rules.yaml:7:37: error: clause 3: a range over continuous time has one index, within one period, and no `where`
#>     rule: C[u,h] = mean(MW[u,τ] for τ)
#>                                     ^
#>   Write mean(... for τ in h), with any condition as an `if` inside it.
#> rules.yaml:9:42: error: clause 4: continuous time needs a range of its own
#>     rule: NET[u,d] = mean(MW[u,τ] for u, τ in d)
#>                                          ^
#>   Put one range inside the other, as in sum(integral(... for τ in h) for u).
#> rules.yaml:11:48: error: clause 5: continuous time is taken within a period, day, week, month or year
#>     rule: RUN[u,k] = integral(MW[u,τ] for τ in k)
#>                                                ^
#>   Take it by period, and then range over those.
