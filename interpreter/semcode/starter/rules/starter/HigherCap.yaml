title: Raise the Price Cap
status: draft
symbols:
  Cap: {value: 120}
examples:
  - title: A high price is paid up to the new cap
    source: Made-up figures; 10 x 120
    given: {Quantity: 10, Price: 150}
    expect: {Payment: 1200}
