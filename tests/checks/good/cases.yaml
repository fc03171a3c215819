symbols:
  Q[u,h]: {}
  LOW[u]: {at_least: 0}
  Firm[u]: {type: boolean}
  Fuel[u]: {values: [Wind, Gas]}
  LADDER[u,h]: {}
  MEETING[u,h]: {}
  PRIORITY[u,h]: {}
  MEANT[u,h]: {}
  SPECIAL[u]: {}
  WHOLE[u,i]: {}
  LEVY[u,h]: {}
clauses:
  1:
    rule: LADDER[u,h] = if Q[u,h] > 100 then 3 elseif Q[u,h] > 0 then 2 elseif Q[u,h] <= 0 then 1
  2:
    rule: MEETING[u,h] = if Q[u,h] >= 0 then Q[u,h] elseif Q[u,h] <= 0 then 2 * Q[u,h]
  3:
    rule: PRIORITY[u,h] = if Firm[u] then 0 elseif Q[u,h] > 0 then 1 else 2
  4:
    rule: MEANT[u,h] = if Q[u,h] > 0 then 1 else undefined "the unit did not run"
  5:
    rule: |
      SPECIAL[u] =
        table Fuel[u] | Firm[u]
        row Gas | true gives 1
        row Gas | any gives 2
        row Wind | any gives 3
  6:
    rule: WHOLE[u,i] = if i <= 1 then 0 elseif i >= 2 and LOW[u] >= 0 then 1
  7:
    rule: LEVY[u,h] = Q[u,h]
  8:
    rule: LEVY[u,h] = 0 when Firm[u]
    notwithstanding: 7
  9:
    rule: LEVY[u,h] = 0 when Fuel[u] = Wind
    notwithstanding: 7
