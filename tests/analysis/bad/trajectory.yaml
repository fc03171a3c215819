clauses:
  1:
    rule: A[u,h] = trajectory from 0 towards 1 for h

#> rules.yaml:3:20: error: clause 1: this release of semcode cannot calculate a trajectory
#>     rule: A[u,h] = trajectory from 0 towards 1 for h
#>                    ^^^^^^^^^^
#>   Leave the rule out, and give its values as data.
