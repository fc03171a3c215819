symbols:
  POWER[u,h]: {unit: MW}
  ENERGY[u,h]: {unit: MWh}
  SMALL[u,h]: {unit: kWh}
  PRICE[h]: {unit: EUR/MWh}
  PAY[u,h]: {unit: EUR}
  NOTICE[u]: {unit: min}
  WAIT[u]: {unit: h}
  Late[u]: {type: boolean}
  LITTLE[u,h]: {unit: kWh}
  CRATES[u]: {unit: crate}
  LOAD[u]: {unit: pallet}
clauses:
  1:
    rule: ENERGY[u,h] = POWER[u,h]
  2:
    rule: PAY[u,h] = if Late[u] then PRICE[h] else SMALL[u,h] * PRICE[h]
  3:
    rule: Late[u] = NOTICE[u] < WAIT[u]
  4:
    rule: LITTLE[u,h] = ENERGY[u,h] * 100
  5:
    rule: WAIT[u] = NOTICE[u] * 60
  6:
    rule: LOAD[u] = CRATES[u]

#> [unit-mistake] rules.yaml:15:25: error: clause 1: POWER[u,h] is in MW, but ENERGY[u,h] is in MWh
#>     rule: ENERGY[u,h] = POWER[u,h]
#>                         ^^^^^
#>   They differ by a length of time. Multiply or divide by one, or correct a `unit`.
#> [unit-mistake] rules.yaml:17:38: error: clause 2: PRICE[h] is in EUR/MWh, but PAY[u,h] is in EUR
#>     rule: PAY[u,h] = if Late[u] then PRICE[h] else SMALL[u,h] * PRICE[h]
#>                                      ^^^^^
#>   Look for a factor that is missing or one too many, or correct a `unit`.
#> [unit-mistake] rules.yaml:17:63: error: clause 2: SMALL[u,h] * PRICE[h] is in kWh*EUR/MWh, but PAY[u,h] is in EUR
#>     rule: PAY[u,h] = if Late[u] then PRICE[h] else SMALL[u,h] * PRICE[h]
#>                                                               ^
#>   To convert it, divide by exactly 1000.
#> [unit-mistake] rules.yaml:19:33: error: clause 3: WAIT[u] is in h, but NOTICE[u] is in min
#>     rule: Late[u] = NOTICE[u] < WAIT[u]
#>                                 ^^^^
#>   To convert it, multiply by exactly 60.
#> [unit-mistake] rules.yaml:21:37: error: clause 4: ENERGY[u,h] * 100 is in MWh, but LITTLE[u,h] is in kWh
#>     rule: LITTLE[u,h] = ENERGY[u,h] * 100
#>                                     ^
#>   To convert it, multiply by exactly 1000.
#> [unit-mistake] rules.yaml:23:31: error: clause 5: NOTICE[u] * 60 is in min, but WAIT[u] is in h
#>     rule: WAIT[u] = NOTICE[u] * 60
#>                               ^
#>   To convert it, divide by exactly 60.
#> [unit-mistake] rules.yaml:25:21: error: clause 6: CRATES[u] is in crate, but LOAD[u] is in pallet
#>     rule: LOAD[u] = CRATES[u]
#>                     ^^^^^^
#>   Look for a factor that is missing or one too many, or correct a `unit`.
