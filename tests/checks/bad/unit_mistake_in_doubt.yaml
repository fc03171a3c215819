symbols:
  POWER[u,h]: {unit: MW}
  ENERGY[u,h]: {unit: MWh}
  SPARE[u,h]: {unit: MW}
  TWICE[u,h]: {}
  MARGIN: {value: 5}
clauses:
  1:
    rule: ENERGY[u,h] = POWER[u,h] * 0.5
  2:
    rule: SPARE[u,h] = POWER[u,h] - MARGIN
  3:
    rule: TWICE[u,h] = if POWER[u,h] > 0 then POWER[u,h] else SPARE[u,h]

#> [unit-mistake] rules.yaml:9:36: error: clause 1: POWER[u,h] * 0.5 is in MW, but ENERGY[u,h] is in MWh
#>     rule: ENERGY[u,h] = POWER[u,h] * 0.5
#>                                    ^
#>   If a number here stands for a quantity, make it a parameter with a `unit`.
#> [unit-mistake] rules.yaml:11:37: error: clause 2: MARGIN is a pure number, but POWER[u,h] is in MW
#>     rule: SPARE[u,h] = POWER[u,h] - MARGIN
#>                                     ^^^^^^
#>   A symbol with no `unit` is a pure number. Does MARGIN need one?
#> [unit-mistake] rules.yaml:13:11: error: clause 3: TWICE[u,h] is a pure number, but its value is in MW
#>     rule: TWICE[u,h] = if POWER[u,h] > 0 then POWER[u,h] else SPARE[u,h]
#>           ^^^^^
#>   A symbol with no `unit` is a pure number. Does TWICE need one?
