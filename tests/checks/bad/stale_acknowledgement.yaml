symbols:
  POWER[u,h]: {unit: MW}
  ENERGY[u,h]: {unit: MWh}
  STORED[u,h]: {unit: MWh}
clauses:
  1:
    rule: ENERGY[u,h] = POWER[u,h]
    acknowledged:
      unit-mistake: The Code was enacted with this slip.
  2:
    rule: STORED[u,h] = ENERGY[u,h]
    acknowledged:
      unit-mistake: This was mended long ago.
      unit-mistakes: This is misspelt.
      cycle: This could never be run.

# A Modification that mends a known fault does not make its acknowledgement stale.
#: Mended
title: Mend the slip
symbols:
  LENGTH: {name: Length of a period, unit: h, value: 0.5}
edits:
  - amend: 1
    replace: POWER[u,h]
    with: POWER[u,h] * LENGTH

# Nor does the acknowledgement excuse a new fault.
#: Worse
title: Make a new slip
edits:
  - amend: 1
    replace: POWER[u,h]
    with: POWER[u,h] * POWER[u,h]

#> [unit-mistake] rules.yaml:7:25: acknowledged: clause 1: POWER[u,h] is in MW, but ENERGY[u,h] is in MWh
#>     rule: ENERGY[u,h] = POWER[u,h]
#>                         ^^^^^
#>   The Code was enacted with this slip.
#> [stale-acknowledgement] rules.yaml:13:7: warning: clause 2: unit-mistake is acknowledged, but the clause has no such fault
#>     unit-mistake: This was mended long ago.
#>     ^^^^^^^^^^^^
#>   Remove this line.
#> [stale-acknowledgement] rules.yaml:14:7: warning: clause 2: unit-mistakes is not a fault that can be acknowledged
#>     unit-mistakes: This is misspelt.
#>     ^^^^^^^^^^^^^
#>   Did you mean unit-mistake?
#> [stale-acknowledgement] rules.yaml:15:7: warning: clause 2: cycle leaves a rule with no meaning, so it cannot be acknowledged
#>     cycle: This could never be run.
#>     ^^^^^
#>   Remove this line.
#> [unit-mistake] Worse.yaml:33:22: error: clause 1: POWER[u,h] * POWER[u,h] is in MW^2, but ENERGY[u,h] is in MWh
#>     with: POWER[u,h] * POWER[u,h]
#>                      ^
#>   Look for a factor that is missing or one too many, or correct a `unit`.
