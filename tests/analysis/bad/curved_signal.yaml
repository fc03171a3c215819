clauses:
  1:
    rule: A[u,h] = integral(MW[u,τ] * MW[u,τ] for τ in h)
  2:
    rule: B[u,h] = min(max(MW[u,τ], 0) for τ in h)
  3:
    rule: Running[u,h] = any(MW[u,τ] = 5 for τ in h)
  4:
    rule: C[u,h] = integral(sum(MW[u',τ] for u') for τ in h)

#> rules.yaml:7:26: error: clause 3: this bends between the rows of its signals, so its any would be inexact
#>     rule: Running[u,h] = any(MW[u,τ] = 5 for τ in h)
#>                          ^^^
#>   Only add sloping signals, or multiply them by level values. Test one with min or max.
#> rules.yaml:3:20: error: clause 1: this bends between the rows of its signals, so its integral would be inexact
#>     rule: A[u,h] = integral(MW[u,τ] * MW[u,τ] for τ in h)
#>                    ^^^^^^^^
#>   Only add sloping signals, or multiply them by level values. Test one with min or max.
#> rules.yaml:5:20: error: clause 2: this bends between the rows of its signals, so its min would be inexact
#>     rule: B[u,h] = min(max(MW[u,τ], 0) for τ in h)
#>                    ^^^
#>   Only add sloping signals, or multiply them by level values. Test one with min or max.
#> rules.yaml:9:29: error: clause 4: a range cannot read a signal at the time that is running outside it
#>     rule: C[u,h] = integral(sum(MW[u',τ] for u') for τ in h)
#>                             ^^^
#>   Take each signal's integral or mean first, and then range over those.
