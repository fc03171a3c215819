symbols:
  A: {}
  B: {}
clauses:
  1: {rule: A = 1}
  2: {rule: B = A}

#: Repeal
title: Repeals what is needed
edits:
  - repeal: 1

#> [still-used] Repeal.yaml:11:13: error: clause 1: Repeal repeals it, but it alone defines A, which clause 2 still reads
#>     - repeal: 1
#>               ^
#>     2: B = A
#>   Remove that use, or list A under `symbols` in Repeal to make it an input.
