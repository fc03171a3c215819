symbols:
  InCOP[u,γ]: {name: Within a Contiguous Operating Period, type: boolean}
  COPStart[u,γ]: {name: Start of a Contiguous Operating Period, type: boolean}
