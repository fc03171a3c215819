symbols:
  ORDERED[u,ε]: {unit: MW}
  RATE[u]: {unit: MW/h}
  SOAK[u]: {unit: h}
  OUTPUT[u,τ]: {unit: MW}
  MEAN[u,h]: {unit: MW}
clauses:
  1:
    rule: |
      OUTPUT[u,τ] = trajectory from 0 towards ORDERED[u,ε] for ε
        rise at RATE[u] per minute from 0 to 100
        pause rising for SOAK[u] minutes at 50
  2:
    rule: MEAN[u,h] = integral(OUTPUT[u,τ] for τ in h)

#> [unit-mistake] rules.yaml:11:17: error: clause 1: RATE[u] is in MW/h, but a rate per minute is in MW/min
#>     rise at RATE[u] per minute from 0 to 100
#>             ^^^^
#>   To convert it, divide by exactly 60.
#> [unit-mistake] rules.yaml:12:26: error: clause 1: SOAK[u] is in h, but a pause is in min
#>     pause rising for SOAK[u] minutes at 50
#>                      ^^^^
#>   To convert it, multiply by exactly 60.
#> [unit-mistake] rules.yaml:14:23: error: clause 2: integral(OUTPUT[u,τ] for τ in h) is in MW*h, but MEAN[u,h] is in MW
#>     rule: MEAN[u,h] = integral(OUTPUT[u,τ] for τ in h)
#>                       ^^^^^^^^
#>   They differ by a length of time. Multiply or divide by one, or correct a `unit`.
