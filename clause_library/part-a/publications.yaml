title: Publications
clauses:
  E.6:
    title: Table E.6, Daily Publications after the Trading Day
    basis: reconstructed
    text: The Market Operator publishes the items of this table daily, after the Trading Day.
    note: The report on Mod_65_08 prints only the row that it adds.
