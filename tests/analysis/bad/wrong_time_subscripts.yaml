symbols:
  X[u,h,τ]: {name: A signal by period}
  Y[k]: {name: A run with no unit}

#> rules.yaml:2:3: error: X[u,h,τ] varies with τ, so it can have no other subscript of time
#>     X[u,h,τ]: {name: A signal by period}
#>     ^^^^^^^^
#> rules.yaml:3:3: error: a symbol for each Run has just the subscripts u and k
#>     Y[k]: {name: A run with no unit}
#>     ^^^^
