clauses:
  1.1:
    text: >
      Payment is due under paragraphs 1.2
      and 1.7(a), and is notified under K.25.
  1.2:
    text: It is calculated in accordance with section Error! Reference source not found.
  1.3:
    text: Notice is given in writing.
  1.4:
    text: This is subject to 1.3.

#: Shorter
title: Drop the notice
edits:
  - repeal: 1.3
  - amend: 1.2
    replace_text: It is
    with_text: Subject to clause 1.9, it is

#> [broken-reference] rules.yaml:5:11: error: clause 1.1: its wording cites 1.7, and there is no such clause
#>     and 1.7(a), and is notified under K.25.
#>         ^^^
#>   If these files leave that clause out, list it under `not_held`.
#> [broken-reference] rules.yaml:5:41: error: clause 1.1: its wording cites K.25, and there is no such clause
#>     and 1.7(a), and is notified under K.25.
#>                                       ^^^^
#>   If these files leave that clause out, list it under `not_held`.
#> [broken-reference] rules.yaml:7:55: error: clause 1.2: its wording has a cross-reference that Word has lost
#>     text: It is calculated in accordance with section Error! Reference source not found.
#>                                                       ^^^^^^
#>   Write the clause's number.
#> [broken-reference] rules.yaml:11:30: error: clause 1.4: its wording cites 1.3, and there is no such clause
#>     text: This is subject to 1.3.
#>                              ^^^
#>     This is so with Shorter applied.
#>   Did you mean 1.4? If these files leave that clause out, list it under `not_held`.
#> [broken-reference] Shorter.yaml:19:34: error: clause 1.2: its wording cites 1.9, and there is no such clause
#>     with_text: Subject to clause 1.9, it is
#>                                  ^^^
#>   If these files leave that clause out, list it under `not_held`.
