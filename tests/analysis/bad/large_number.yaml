clauses:
  1:
    rule: A[u,h] = 10000000000000

#> rules.yaml:3:20: error: clause 1: this number is 10^13 or more, or has too many digits
#>     rule: A[u,h] = 10000000000000
#>                    ^^^^^^^^^^^^^^
#>   Check its digits, or work in a larger unit.
