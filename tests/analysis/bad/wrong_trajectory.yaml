clauses:
  1:
    rule: A[u,h] = trajectory from 0 towards 1 for ε rise at 1 per minute from 0 to 9
  2:
    rule: LEVEL[u,τ] = trajectory from 0 towards 1 for h rise at 1 per minute from 0 to 9
  3:
    rule: MW[u,τ] = trajectory from 0 towards LEVEL[u,τ] for ε rise at 1 per minute from 0 to 9

#> rules.yaml:3:20: error: clause 1: a trajectory gives a signal, and the symbol on the left is not one
#>     rule: A[u,h] = trajectory from 0 towards 1 for ε rise at 1 per minute from 0 to 9
#>                    ^^^^^^^^^^
#>   Give it an index that has kind: signal.
#> rules.yaml:5:24: error: clause 2: a trajectory follows events, which the members of h are not
#>     rule: LEVEL[u,τ] = trajectory from 0 towards 1 for h rise at 1 per minute from 0 to 9
#>                        ^^^^^^^^^^
#>   After `for`, name an index with kind: event.
#> rules.yaml:7:21: error: clause 3: a trajectory cannot read τ itself
#>     rule: MW[u,τ] = trajectory from 0 towards LEVEL[u,τ] for ε rise at 1 per minute from 0 to 9
#>                     ^^^^^^^^^^
#>   Read values by period or by event here, or a signal at the event's time.
