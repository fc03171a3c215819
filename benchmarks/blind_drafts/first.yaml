# Made-up drafts, written and labelled by a language model that had not seen the checks.
- name: imbalance_component_with_duration
  version: part-b
  fault: The quantities are already in MWh, so multiplying by DISP gives euro-hours where CIMB is in euro.
  text: |
    CIMBuγ = PIMBγ x (QMLFuγ − QEXuγ) x DISP

- name: imbalance_component_split
  version: part-b
  text: |
    CIMBuγ = PIMBγ x Max{QMLFuγ − QEXuγ, 0} − PIMBγ x Max{QEXuγ − QMLFuγ, 0}

- name: information_imbalance_deadband
  version: part-b
  fault: The tolerance TOLII is in MW but is subtracted from a quantity in MWh.
  text: |
    F.10.2.1 The Market Operator shall calculate the Information Imbalance Charge as follows:

    CIIuγ = −PIICγ x Max{|QMuγ − QDuγ| − TOLIIu, 0}

    where:
    (a) PIICγ is the Information Imbalance Charge Price, in €/MWh, in Imbalance Settlement Period γ;
    (b) QMuγ is the Metered Quantity for Generator Unit u in Imbalance Settlement Period γ;
    (c) QDuγ is the Dispatch Quantity for the Period for Generator Unit u in Imbalance Settlement Period γ; and
    (d) TOLIIu is the Information Imbalance Tolerance, in MW, for Generator Unit u.

- name: uninstructed_charge_deadband
  version: part-b
  text: |
    F.9.4.1 The Market Operator shall calculate the Uninstructed Imbalance Charge as follows:

    CUNIMBuγ = −FUNIMB x |PIMBγ| x Max{|QMuγ − QDuγ| − TOLUNu x DISP, 0}

    where:
    (a) FUNIMB is the Uninstructed Imbalance Factor, a dimensionless number;
    (b) PIMBγ is the Imbalance Settlement Price in Imbalance Settlement Period γ;
    (c) QMuγ is the Metered Quantity for Generator Unit u in Imbalance Settlement Period γ;
    (d) QDuγ is the Dispatch Quantity for the Period for Generator Unit u in Imbalance Settlement Period γ;
    (e) TOLUNu is the Uninstructed Imbalance Tolerance, in MW, for Generator Unit u; and
    (f) DISP is the Imbalance Settlement Period Duration.

- name: premium_simplified
  version: part-b
  fault: The sum runs over acceptances only, so the band subscript i is left unbound.
  text: |
    CPREMIUMuγ = Σo (Max{PBOuoiγ − PIMBγ, 0} x (QAOLFuoiγ − Max{QAOOPOLFuoiγ, QAOUNDELuoiγ}))

- name: premium_without_trade_opposite
  version: part-b
  text: |
    CPREMIUMuγ = Σo Σi (Max{PBOuoiγ − PIMBγ, 0}
        x (QAOLFuoiγ − Max{QAOOPOLFuoiγ, QAOBIASuoiγ, QAOUNDELuoiγ}))

- name: curtailment_price_spread
  version: part-b
  fault: PCURL is written with the period subscript only, but the Code's Curtailment Price is by unit and period.
  text: |
    CCURLuγ = Σo Σi ((PCURLγ − PIMBγ) x Min{QABCURLLFuoiγ − QABUNDELuoiγ, 0})

- name: curtailment_payment_only
  version: part-b
  text: |
    CCURL_{uγ} = Σo Σi (Min{PCURL_{uγ} − PIMB_{γ}, 0} x Min{QABCURLLF_{uoiγ} − Min{QABBIAS_{uoiγ}, QABUNDEL_{uoiγ}}, 0})

- name: discount_firm_only
  version: part-b
  fault: QABNFL is no symbol of the Code and is not defined; it is a slip for QABNFLF.
  text: |
    CDISCOUNTuγ = Σo Σi (Min{PBOuoiγ − PIMBγ, 0} x (QABLFuoiγ − Min{QABBPOLFuoiγ, QABNFLuoiγ, QABCURLLFuoiγ}))

- name: discount_signs_turned
  version: part-b
  text: |
    The Market Operator shall calculate the Discount Component Payment as follows:

    CDISCOUNTuγ = Σo Σi (Max{PIMBγ − PBOuoiγ, 0} x (|QABLFuoiγ| − Max{|QABNFLFuoiγ|, |QABUNDELuoiγ|}))

    where:
    (a) PIMBγ is the Imbalance Settlement Price in Imbalance Settlement Period γ;
    (b) PBOuoiγ is the Bid Offer Price for Generator Unit u, for Bid Offer Acceptance o, for Band i, in Imbalance Settlement Period γ;
    (c) QABLFuoiγ is the Loss-Adjusted Accepted Bid Quantity for Generator Unit u, for Bid Offer Acceptance o, for Band i, in Imbalance Settlement Period γ;
    (d) QABNFLFuoiγ is the Loss-Adjusted Non-Firm Accepted Bid Quantity for Generator Unit u, for Bid Offer Acceptance o, for Band i, in Imbalance Settlement Period γ;
    (e) QABUNDELuoiγ is the Undelivered Accepted Bid Quantity for Generator Unit u, for Bid Offer Acceptance o, for Band i, in Imbalance Settlement Period γ;
    (f) Σo is a summation over all Bid Offer Acceptances o; and
    (g) Σi is a summation over all Bands i.

- name: bid_price_only_restated
  version: part-b
  fault: The round bracket opened after the summation signs is never closed.
  text: |
    CABBPOuγ = Σo Σi ((PBOuoiγ − PIMBγ) x Min{QABBPOLFuoiγ − QABUNDELuoiγ, 0}

- name: offer_price_only_nested
  version: part-b
  text: |
    CAOPOuγ = Σo Σi [(PBOuoiγ − PIMBγ) x Max{(QAOOPOLFuoiγ − Max{QAOUNDELuoiγ, QAOBIASuoiγ}), 0}]

- name: spill_and_shortfall_prices
  version: part-b
  fault: No value is given where QMLF equals QEX.
  text: |
    If QMLFuγ > QEXuγ then
      CIMBuγ = Min{PIMBγ, PCURLuγ} x (QMLFuγ − QEXuγ)
    elseif QMLFuγ < QEXuγ then
      CIMBuγ = PIMBγ x (QMLFuγ − QEXuγ)

- name: imbalance_three_cases
  version: part-b
  text: |
    If QMLFuγ > QEXuγ and PIMBγ < 0 then
      CIMBuγ = 1.1 x PIMBγ x (QMLFuγ − QEXuγ)
    elseif QMLFuγ > QEXuγ and PIMBγ ≥ 0 then
      CIMBuγ = 0.9 x PIMBγ x (QMLFuγ − QEXuγ)
    elseif QMLFuγ ≤ QEXuγ then
      CIMBuγ = PIMBγ x (QMLFuγ − QEXuγ)

- name: loss_factor_by_direction
  version: part-b
  fault: Both limbs apply where QM is above 0 and no more than 5 MWh, and they give different values.
  text: |
    The Market Operator shall calculate the Loss-Adjusted Metered Quantity as follows:

    (a) If QMuγ > 0 then QMLFuγ = QMuγ x FCLAFuγ
    (b) If QMuγ ≤ 5 then QMLFuγ = QMuγ

- name: loss_factor_exports_only
  version: part-b
  text: |
    If QMuγ ≥ 0 then QMLFuγ = QMuγ x FCLAFuγ
    elseif QMuγ < 0 then QMLFuγ = QMuγ

- name: average_offer_price
  version: part-b
  fault: The divisor is zero in any period in which the unit has no accepted offer, and nothing provides for that.
  text: |
    F.6.9.1 The Market Operator shall calculate the Average Accepted Offer Price (PAVAOuγ), in €/MWh, for each Generator Unit in each Imbalance Settlement Period as follows:

    PAVAOuγ = (Σo Σi (PBOuoiγ x QAOLFuoiγ)) / (Σo Σi QAOLFuoiγ)

    where:
    (a) PBOuoiγ is the Bid Offer Price for Generator Unit u, for Bid Offer Acceptance o, for Band i, in Imbalance Settlement Period γ; and
    (b) QAOLFuoiγ is the Loss-Adjusted Accepted Offer Quantity for Generator Unit u, for Bid Offer Acceptance o, for Band i, in Imbalance Settlement Period γ.

- name: delivery_ratio
  version: part-b
  text: |
    F.9.5.1 The Market Operator shall calculate the Delivery Factor as follows:

    If QDuγ ≠ 0 then FDELuγ = QMuγ / QDuγ
    else FDELuγ = 1

    where:
    (a) FDELuγ is the Delivery Factor for Generator Unit u in Imbalance Settlement Period γ;
    (b) QMuγ is the Metered Quantity for Generator Unit u in Imbalance Settlement Period γ; and
    (c) QDuγ is the Dispatch Quantity for the Period for Generator Unit u in Imbalance Settlement Period γ.

- name: revenue_includes_make_whole
  version: part-b
  fault: CREVMWP is made to depend on CMWP, which the Code calculates from CREVMWP, so the definition is circular.
  text: |
    F.11.4.2 The Market Operator shall calculate the Make-Whole Payment Revenue as follows:

    CREVMWPuk = Σγ in k (CIMBuγ + CPREMIUMuγ + CDISCOUNTuγ) + CMWPuk

- name: revenue_from_components
  version: part-b
  text: |
    F.11.4.2 The Market Operator shall calculate the Make-Whole Payment Revenue for each Generator Unit u for each Contiguous Operating Period k as follows:

    CREVMWPuk = Σγ in k (CPREMIUMuγ + CDISCOUNTuγ + Σo Σi (PIMBγ x (QAOLFuoiγ + QABLFuoiγ)))

    where:
    (a) CPREMIUMuγ is the Premium Component Payment for Generator Unit u in Imbalance Settlement Period γ;
    (b) CDISCOUNTuγ is the Discount Component Payment for Generator Unit u in Imbalance Settlement Period γ;
    (c) PIMBγ is the Imbalance Settlement Price in Imbalance Settlement Period γ;
    (d) QAOLFuoiγ is the Loss-Adjusted Accepted Offer Quantity for Generator Unit u, for Bid Offer Acceptance o, for Band i, in Imbalance Settlement Period γ; and
    (e) QABLFuoiγ is the Loss-Adjusted Accepted Bid Quantity for Generator Unit u, for Bid Offer Acceptance o, for Band i, in Imbalance Settlement Period γ.

- name: fixed_cost_with_terms
  version: part-b
  fault: The list of terms omits CSUR, which the formula uses.
  text: |
    The Market Operator shall calculate the Fixed Cost Payment or Charge for each Generator Unit u in each Billing Period b as follows:

    CFCub = Σk in b CMWPuk − Σγ in b (CNLRuγ + 0.5 x CSURuγ)

    where:
    (a) CMWPuk is the Make-Whole Payment for Generator Unit u in Contiguous Operating Period k; and
    (b) CNLRuγ is the Recoverable No Load Cost for Generator Unit u in Imbalance Settlement Period γ.

- name: fixed_cost_netted_over_week
  version: part-b
  text: |
    CFCub = Max{Σk in b (COCMWPuk − CREVMWPuk), 0} − Σγ in b (CNLRuγ + CSURuγ)

- name: testing_charge_on_metered
  version: part-b
  fault: The list of terms includes FCLAF, which the formula does not use.
  text: |
    F.13 The Market Operator shall calculate the Testing Charge as follows:

    If UnderTestuγ then CTESTuγ = −Max{QMuγ, 0} x PTESTTARIFFuγ
    else CTESTuγ = 0

    where:
    (a) UnderTestuγ is the Under Test status of Generator Unit u in Imbalance Settlement Period γ;
    (b) QMuγ is the Metered Quantity for Generator Unit u in Imbalance Settlement Period γ;
    (c) FCLAFuγ is the Combined Loss Adjustment Factor for Generator Unit u in Imbalance Settlement Period γ; and
    (d) PTESTTARIFFuγ is the Testing Tariff Price for Generator Unit u in Imbalance Settlement Period γ.

- name: testing_charge_both_directions
  version: part-b
  text: |
    F.13 The Market Operator shall calculate the Testing Charge as follows:

    If UnderTestuγ then CTESTuγ = −|QMuγ x FCLAFuγ| x PTESTTARIFFuγ
    else CTESTuγ = 0

    where:
    (a) UnderTestuγ is the Under Test status of Generator Unit u in Imbalance Settlement Period γ;
    (b) QMuγ is the Metered Quantity for Generator Unit u in Imbalance Settlement Period γ;
    (c) FCLAFuγ is the Combined Loss Adjustment Factor for Generator Unit u in Imbalance Settlement Period γ; and
    (d) PTESTTARIFFuγ is the Testing Tariff Price for Generator Unit u in Imbalance Settlement Period γ.

- name: make_whole_with_margin
  version: part-b
  fault: The list calls CREVMWP the Recoverable Start Up Cost, which is the name of CSUR; it is the Make-Whole Payment Revenue.
  text: |
    The Market Operator shall calculate the Make-Whole Payment as follows:

    CMWPuk = Max{1.05 x COCMWPuk − CREVMWPuk, 0}

    where:
    (a) COCMWPuk is the Make-Whole Payment Operating Cost for Generator Unit u in Contiguous Operating Period k; and
    (b) CREVMWPuk is the Recoverable Start Up Cost for Generator Unit u in Contiguous Operating Period k.

- name: make_whole_capped
  version: part-b
  text: |
    The Make-Whole Payment shall be the lesser of the unit's unrecovered cost, if any, and the Make-Whole Payment Limit:

    CMWPuk = Min{COCMWPuk − Min{COCMWPuk, CREVMWPuk}, CMWPLIMu}

    where:
    (a) COCMWPuk is the Make-Whole Payment Operating Cost for Generator Unit u in Contiguous Operating Period k;
    (b) CREVMWPuk is the Make-Whole Payment Revenue for Generator Unit u in Contiguous Operating Period k; and
    (c) CMWPLIMu is the Make-Whole Payment Limit, in euro, for Generator Unit u.

- name: daily_amounts_reordered
  version: part-b
  fault: CCURL is added twice.
  text: |
    G.4.11.1 The Total Daily Amounts shall be calculated as follows:

    CDAYud = CIMBud + CCURLud + CPREMIUMud + CDISCOUNTud + CAOPOud + CABBPOud + CCURLud + CUNIMBud + CIIud + CTESTud

- name: daily_amounts_mixed_levels
  version: part-b
  text: |
    G.4.11.1 The Total Daily Amounts shall be calculated as follows:

    CDAYud = CIMBud + CPREMIUMud + CDISCOUNTud + CAOPOud + CABBPOud + CCURLud + CTESTud + Σγ in d (CUNIMBuγ + CIIuγ)

- name: daily_testing_total
  version: part-b
  fault: A total for Settlement Day d is summed over the whole Billing Period b instead of over d.
  text: |
    G.4.10.1 The Total Testing Charge for Generator Unit u for Settlement Day d shall be calculated as follows:

    CTESTud = Σγ in b CTESTuγ

    where:
    (a) CTESTuγ is the Testing Charge for Generator Unit u in Imbalance Settlement Period γ.

- name: weekly_testing_total
  version: part-b
  text: |
    G.4.10.2 The Market Operator shall calculate the Billing Period Testing Amount as follows:

    CTESTBPub = Σd in b (Σγ in d CTESTuγ)

    where:
    (a) CTESTBPub is the Billing Period Testing Amount, in euro, for Generator Unit u in Billing Period b; and
    (b) CTESTuγ is the Testing Charge for Generator Unit u in Imbalance Settlement Period γ.

- name: storage_discharge_payment
  version: part-b
  fault: The new payment is given the symbol CSD, which the Code already uses for the Shut Down Cost.
  text: |
    F.14.1.1 The Market Operator shall calculate a new Storage Discharge Payment as follows:

    CSDuγ = PSTORuγ x Max{QMLFuγ, 0}

    where:
    (a) CSDuγ is the Storage Discharge Payment, in euro, for Generator Unit u in Imbalance Settlement Period γ;
    (b) PSTORuγ is the Storage Discharge Price, in €/MWh, for Generator Unit u in Imbalance Settlement Period γ; and
    (c) QMLFuγ is the Loss-Adjusted Metered Quantity for Generator Unit u in Imbalance Settlement Period γ.

- name: reserve_holding_payment
  version: part-b
  text: |
    F.14.2.1 The Market Operator shall calculate the Reserve Holding Payment as follows:

    CRESuγ = PRESγ x Max{qRESuγ − QDuγ / DISP, 0} x DISP

    where:
    (a) CRESuγ is the Reserve Holding Payment, in euro, for Generator Unit u in Imbalance Settlement Period γ;
    (b) PRESγ is the Reserve Holding Price, in euro per megawatt hour, in Imbalance Settlement Period γ;
    (c) qRESuγ is the Declared Reserve Ceiling, in megawatts, for Generator Unit u in Imbalance Settlement Period γ;
    (d) QDuγ is the Dispatch Quantity for the Period for Generator Unit u in Imbalance Settlement Period γ; and
    (e) DISP is the Imbalance Settlement Period Duration.

- name: scarcity_price_restated
  version: part-b
  fault: The sentence says the greater of the two prices, but the formula takes the lesser.
  text: |
    The Imbalance Price for each Imbalance Pricing Period φ shall be the greater of the Initial Imbalance Price and the Administered Scarcity Price:

    ImbalancePriceφ = Min{PIIMBφ, AdministeredScarcityPriceφ}

    where:
    (a) PIIMBφ is the Initial Imbalance Price in Imbalance Pricing Period φ; and
    (b) AdministeredScarcityPriceφ is the Administered Scarcity Price in Imbalance Pricing Period φ.

- name: settlement_price_of_six
  version: part-b
  text: |
    The Market Operator shall calculate the Average Backup Price as follows:

    PBACKAVγ = (Σφ in γ MarketBackupPriceφ) / 6

    where:
    (a) PBACKAVγ is the Average Backup Price, in €/MWh, in Imbalance Settlement Period γ; and
    (b) MarketBackupPriceφ is the Market Backup Price in Imbalance Pricing Period φ.

- name: bid_price_only_clamped
  version: part-b
  fault: QABBPOLF is never positive, so Max{QABBPOLF, 0} and with it the whole amount are always zero.
  text: |
    CABBPOuγ = Σo Σi ((PBOuoiγ − PIMBγ) x Max{QABBPOLFuoiγ, 0})

- name: undelivered_offer_share
  version: part-b
  text: |
    F.9.6.1 The Market Operator shall calculate the Undelivered Offer Share as follows:

    FUNDELuγ = (Σo Σi QAOUNDELuoiγ) / Max{Σo Σi QAOLFuoiγ, QPAR}

    where:
    (a) FUNDELuγ is the Undelivered Offer Share for Generator Unit u in Imbalance Settlement Period γ;
    (b) QAOUNDELuoiγ is the Undelivered Accepted Offer Quantity for Generator Unit u, for Bid Offer Acceptance o, for Band i, in Imbalance Settlement Period γ;
    (c) QAOLFuoiγ is the Loss-Adjusted Accepted Offer Quantity for Generator Unit u, for Bid Offer Acceptance o, for Band i, in Imbalance Settlement Period γ; and
    (d) QPAR is the Price Average Reference Quantity.

- name: make_whole_with_references
  version: part-b
  fault: The Make-Whole Payment Revenue is calculated under F.11.4.2, not F.11.2.5, which is the Recoverable No Load Cost.
  text: |
    The Market Operator shall calculate the Make-Whole Payment as follows:

    CMWPuk = Max{COCMWPuk − Max{CREVMWPuk, 0}, 0}

    where:
    (a) COCMWPuk is the Make-Whole Payment Operating Cost for Generator Unit u in Contiguous Operating Period k; and
    (b) CREVMWPuk is the Make-Whole Payment Revenue for Generator Unit u in Contiguous Operating Period k, calculated in accordance with paragraph F.11.2.5.

- name: metered_step_change
  version: part-b
  text: |
    F.9.7.1 The Market Operator shall calculate the Metered Step Quantity as follows:

    QSTEPuγ = |QMuγ − QMu(γ−1)|

    where:
    (a) QSTEPuγ is the Metered Step Quantity, in MWh, for Generator Unit u in Imbalance Settlement Period γ;
    (b) QMuγ is the Metered Quantity for Generator Unit u in Imbalance Settlement Period γ; and
    (c) QMu(γ−1) is the Metered Quantity for Generator Unit u in the preceding Imbalance Settlement Period.

- name: information_charge_tiers
  version: part-b
  fault: The second branch can never apply, because any price above 500 is already above 200.
  text: |
    If PIMBγ > 200 then
      CIIuγ = −0.1 x PIMBγ x |QMuγ − QDuγ|
    elseif PIMBγ > 500 then
      CIIuγ = −0.25 x PIMBγ x |QMuγ − QDuγ|
    else
      CIIuγ = 0

- name: recoverable_no_load_complete
  version: part-b
  text: |
    F.11.2.5 The Market Operator shall calculate the Recoverable No Load Cost as follows:

    If InMarketOperationuγ and not Dispatcheduγ and not FirstIsSimpleuγ then
      CNLRuγ = NoLoadCostuγ x DISP
    else
      CNLRuγ = 0

- name: energy_payment_with_losses
  version: part-a
  fault: MSQLF is already loss-adjusted, so TLAF is applied twice.
  text: |
    ENPuh = TPD x MSQLFuh x TLAFuh x SMPh

- name: energy_payment_within_limits
  version: part-a
  text: |
    ENPuh = TPD x MSQuh x TLAFuh x Max{PFLOOR, Min{SMPh, PCAP}}

- name: energy_payment_on_meter
  version: part-a
  fault: PIMB is a Part B symbol that does not exist in Part A and is not defined; the Part A price is SMP.
  text: |
    ENPuh = MGLFuh x PIMBh

- name: energy_payment_autonomous
  version: part-a
  text: |
    If SettlementClassu = Autonomous then ENPuh = MGLFuh x SMPh
    else ENPuh = TPD x MSQLFuh x SMPh

- name: eligible_availability_on_shortfall
  version: part-a
  fault: The condition compares MG, in MWh, with DQ, in MW.
  text: |
    4.54 The Eligible Availability of each Generator Unit u in Trading Period h shall be calculated as follows:

    If MGuh < DQuh then EAuh = Min{AOuh, APuh}
    else EAuh = APuh

    where:
    (a) MGuh is the Metered Generation for Generator Unit u in Trading Period h;
    (b) DQuh is the Dispatch Quantity for Generator Unit u in Trading Period h;
    (c) AOuh is the Actual Output for Generator Unit u in Trading Period h; and
    (d) APuh is the Availability Profile for Generator Unit u in Trading Period h.

- name: eligible_availability_with_tolerance
  version: part-a
  text: |
    4.54 The Eligible Availability of each Generator Unit u in Trading Period h shall be calculated as follows:

    If MGuh < (DQuh − TOLUGuh) x TPD then EAuh = Min{MGuh / TPD, APuh}
    else EAuh = APuh

    where:
    (a) MGuh is the Metered Generation for Generator Unit u in Trading Period h;
    (b) DQuh is the Dispatch Quantity for Generator Unit u in Trading Period h;
    (c) TOLUGuh is the Tolerance for Under Generation for Generator Unit u in Trading Period h;
    (d) TPD is the Trading Period Duration; and
    (e) APuh is the Availability Profile for Generator Unit u in Trading Period h.

- name: bounded_offer_price
  version: part-a
  fault: The cap and the floor have changed places, so the result is always PCAP whatever DOP is.
  text: |
    4.134A The Market Operator shall calculate the Bounded Dispatch Offer Price (BDOPuh), in €/MWh, as follows:

    BDOPuh = Max{Min{DOPuh, PFLOOR}, PCAP}

    where:
    (a) DOPuh is the Dispatch Offer Price for Generator Unit u in Trading Period h;
    (b) PFLOOR is the Market Price Floor; and
    (c) PCAP is the Market Price Cap.

- name: over_generation_tolerance_one_line
  version: part-a
  text: |
    TOLOG_{uh} = ENGLIM_{uh} + Max{NORFRQ_{h} − AVGFRQ_{h}, 0} x RC_{u} / (UREG x NORFRQ_{h})

- name: make_whole_all_periods
  version: part-a
  fault: An operand is missing between the plus sign after MNLC and the closing bracket.
  text: |
    4.140 The Make Whole Payment shall be calculated as follows:

    MWPub = Max{Σh in b (((MOPuh − SMPh) x MSQLFuh + MNLCuh + ) x TPD + MSUCuh), 0}

- name: make_whole_daily
  version: part-a
  text: |
    4.140 The Make Whole Payment for Generator Unit u in Billing Period b shall be calculated as follows:

    MWPub = Σd in b Max{Σh in d ((MOPuh x MSQLFuh + MNLCuh + MSQCCLFuh) x TPD + MSUCuh − ENPuh), 0}

    where:
    (a) MOPuh is the Market Offer Price for Generator Unit u in Trading Period h;
    (b) MSQLFuh is the Loss-Adjusted Market Schedule Quantity for Generator Unit u in Trading Period h;
    (c) MNLCuh is the Market No Load Cost for Generator Unit u in Trading Period h;
    (d) MSQCCLFuh is the Loss-Adjusted Market Schedule Quantity Cost Correction for Generator Unit u in Trading Period h;
    (e) TPD is the Trading Period Duration;
    (f) MSUCuh is the Market Start Up Cost for Generator Unit u in Trading Period h; and
    (g) ENPuh is the Energy Payment for Generator Unit u in Trading Period h.

- name: engineering_limit_by_class
  version: part-a
  fault: PumpedStorage is a Kind of Unit and not a Settlement Class, so the condition can never hold.
  text: |
    If SettlementClassu = PumpedStorage then ENGLIMuh = Max{2 x |DQuh| x ENGTOL, MWTOL}
    else ENGLIMuh = Max{|DQuh| x ENGTOL, MWTOL}

- name: engineering_limit_by_kind
  version: part-a
  text: |
    If UnitKindu = PumpedStorage and DQuh < 0 then ENGLIMuh = Max{−DQuh x ENGTOL, RCu x ENGTOL, MWTOL}
    else ENGLIMuh = Max{|DQuh| x ENGTOL, MWTOL}

- name: testing_charge_exports
  version: part-a
  fault: The list says that MGLF is in MW, but the Code declares it in MWh.
  text: |
    5.180 The Testing Charge shall be calculated as follows:

    If UnderTestuh then TCHARGEuh = TTARIFFuh x Max{MGLFuh, 0}
    else TCHARGEuh = 0

    where:
    (a) UnderTestuh is the Under Test status of Generator Unit u in Trading Period h;
    (b) TTARIFFuh is the Testing Tariff, in €/MWh, for Generator Unit u in Trading Period h; and
    (c) MGLFuh is the Loss-Adjusted Metered Generation, in MW, for Generator Unit u in Trading Period h.

- name: testing_charge_with_standing_fee
  version: part-a
  text: |
    5.180 The Testing Charge shall be calculated as follows:

    If UnderTestuh then TCHARGEuh = TTARIFFuh x Max{MGLFuh, 0} + TFEEut x TPD
    else TCHARGEuh = 0

    where:
    (a) UnderTestuh is the Under Test status of Generator Unit u in Trading Period h;
    (b) TTARIFFuh is the Testing Tariff, in €/MWh, for Generator Unit u in Trading Period h;
    (c) MGLFuh is the Loss-Adjusted Metered Generation, in MWh, for Generator Unit u in Trading Period h;
    (d) TFEEut is the Testing Standing Fee, in euro per hour, for Generator Unit u for the Trading Day t that contains Trading Period h; and
    (e) TPD is the Trading Period Duration.

- name: trip_charge
  version: part-a
  fault: TRIPRATE is listed twice, at (a) and (e), with different meanings.
  text: |
    4.152A The Market Operator shall calculate the Trip Charge (TRIPCuh), in euro, as follows:

    TRIPCuh = TRIPRATEh x Max{DQLFuh − AOLFuh, 0} x TPD

    where:
    (a) TRIPRATEh is the Direct Trip Charge Rate, in €/MWh, in Trading Period h;
    (b) DQLFuh is the Loss-Adjusted Dispatch Quantity for Generator Unit u in Trading Period h;
    (c) AOLFuh is the Loss-Adjusted Actual Output for Generator Unit u in Trading Period h;
    (d) TPD is the Trading Period Duration; and
    (e) TRIPRATEh is the Slow Wind-Down Charge Rate, in €/MWh, in Trading Period h.

- name: load_factor
  version: part-a
  text: |
    4.152B The Market Operator shall calculate the Output Factor as follows:

    If RCu > 0 then OUTFuh = MGuh / (RCu x TPD)
    else OUTFuh = 0

    where:
    (a) OUTFuh is the Output Factor for Generator Unit u in Trading Period h;
    (b) MGuh is the Metered Generation for Generator Unit u in Trading Period h;
    (c) RCu is the Registered Capacity of Generator Unit u; and
    (d) TPD is the Trading Period Duration.

- name: constraint_payment_by_component
  version: part-a
  fault: DSUC is subtracted from itself, so the start-up term is always zero; the second should be MSUC.
  text: |
    CONPuh = TPD x ((DQLFuh x DOPuh − MSQLFuh x MOPuh) + (DNLCuh − MNLCuh) + (DQCCLFuh − MSQCCLFuh)) + (DSUCuh − DSUCuh)

- name: constraint_payment_losses_outside
  version: part-a
  text: |
    CONPuh = TPD x (TLAFuh x (DQuh x DOPuh + DQCCuh − MSQuh x MOPuh − MSQCCuh) + DNLCuh − MNLCuh) + Max{DSUCuh − MSUCuh, 0}

- name: uninstructed_three_bands
  version: part-a
  fault: No branch applies where AOLF is below DQLF but within the tolerance for under generation.
  text: |
    4.151 The Uninstructed Imbalance Payment shall be calculated as follows:

    If DQLFuh ≤ AOLFuh ≤ DQLFuh + TOLOGLFuh then
      UNIMPuh = TPD x SMPh x (AOLFuh − DQLFuh)
    elseif AOLFuh > DQLFuh + TOLOGLFuh then
      UNIMPuh = TPD x (SMPh − DOGuh x |SMPh|) x (AOLFuh − DQLFuh)
    elseif AOLFuh < DQLFuh − TOLUGLFuh then
      UNIMPuh = TPD x (SMPh + PUGuh x |SMPh|) x (AOLFuh − DQLFuh)

- name: uninstructed_at_marginal_price
  version: part-a
  text: |
    4.151 The Uninstructed Imbalance Payment shall be calculated as follows:

    If −TOLUGLFuh ≤ AOLFuh − DQLFuh ≤ TOLOGLFuh then
      UNIMPuh = TPD x SMPh x (AOLFuh − DQLFuh)
    elseif AOLFuh > DQLFuh + TOLOGLFuh then
      UNIMPuh = TPD x (SMPh x (AOLFuh − DQLFuh) − DOGuh x |SMPh| x (AOLFuh − DQLFuh − TOLOGLFuh))
    elseif AOLFuh + TOLUGLFuh < DQLFuh then
      UNIMPuh = TPD x (SMPh x (AOLFuh − DQLFuh) − PUGuh x |SMPh| x (DQLFuh − TOLUGLFuh − AOLFuh))
