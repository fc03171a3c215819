# Made-up drafts, written and labelled by a language model that had not seen the checks.
- name: testing_charge_on_dispatch
  version: part-a
  fault: DQLF is in MW and is not multiplied by TPD, so the charge comes out in euro per hour and not euro.
  text: |
    5.180 The Market Operator shall calculate the Testing Charge for each Generator Unit u in each Trading Period h as follows:

    If UnderTestuh then
        TCHARGEuh = TTARIFFuh x Max{DQLFuh, 0}
    else
        TCHARGEuh = 0

    Where
    1. UnderTestuh is the Under Test status of Generator Unit u in Trading Period h;
    2. TTARIFFuh is the Testing Tariff for Generator Unit u in Trading Period h;
    3. DQLFuh is the Loss-Adjusted Dispatch Quantity for Generator Unit u in Trading Period h.

- name: imbalance_component_split
  version: part-b
  text: |
    CIMBuγ = PIMBγ x Max{QMLFuγ − QEXuγ, 0} − 102.5% x PIMBγ x Max{QEXuγ − QMLFuγ, 0}

- name: information_charge_with_fee
  version: part-b
  fault: PIIFEE is a price in euro per MWh, and is subtracted from an amount in euro without being multiplied by a quantity.
  text: |
    F.10.2.1 The Market Operator shall calculate the Information Imbalance Charge (CIIuγ) for each Generator Unit, u, in each Imbalance Settlement Period, γ, as follows:

    CIIuγ = −0.02 x |PIMBγ| x |QMuγ − QDuγ| − PIIFEE

    where:
    (a) PIMBγ is the Imbalance Settlement Price in Imbalance Settlement Period, γ;
    (b) QMuγ is the Metered Quantity for Generator Unit, u, in Imbalance Settlement Period, γ;
    (c) QDuγ is the Dispatch Quantity for the Period for Generator Unit, u, in Imbalance Settlement Period, γ; and
    (d) PIIFEE is the Information Imbalance Fee Price, in euro per megawatt hour.

- name: engineering_limit_capped
  version: part-a
  text: |
    ENGLIM_{uh} = Max{Min{|DQ_{uh}| * ENGTOL, 2% * RC_{u}}, MWTOL}

- name: premium_by_acceptance
  version: part-b
  fault: The sum runs over o only, so the band subscript i is left free in a formula for u and γ.
  text: |
    CPREMIUMuγ = Σo (Max{PBOuoiγ − PIMBγ, 0} x (QAOLFuoiγ − Max{QAOBIASuoiγ, QAOUNDELuoiγ}))

- name: premium_capped
  version: part-b
  text: |
    F.6.8.2 The Market Operator shall calculate the Premium Component Payment (CPREMIUMuγ) for each Generator Unit, u, in each Imbalance Settlement Period, γ, as follows:

    CPREMIUMuγ = Σo Σi (Min{Max{PBOuoiγ − PIMBγ, 0}, PPREMCAP} x (QAOLFuoiγ − Max{QAOOPOLFuoiγ, QAOBIASuoiγ, QAOUNDELuoiγ, QAOTOTSOLFuoiγ}))

    where:
    (a) Σo is a summation over all Bid Offer Acceptances, o;
    (b) Σi is a summation over all Bands, i;
    (c) PBOuoiγ is the Bid Offer Price for Generator Unit, u, for Bid Offer Acceptance, o, for Band, i, in Imbalance Settlement Period, γ;
    (d) PIMBγ is the Imbalance Settlement Price in Imbalance Settlement Period, γ;
    (e) PPREMCAP is the Premium Cap Price, in €/MWh, as approved by the Regulatory Authorities;
    (f) QAOLFuoiγ is the Loss-Adjusted Accepted Offer Quantity;
    (g) QAOOPOLFuoiγ is the Loss-Adjusted Offer Price Only Accepted Offer Quantity;
    (h) QAOBIASuoiγ is the Biased Accepted Offer Quantity;
    (i) QAOUNDELuoiγ is the Undelivered Accepted Offer Quantity; and
    (j) QAOTOTSOLFuoiγ is the Loss-Adjusted Trade Opposite TSO Accepted Offer Quantity.

- name: energy_payment_price_limits
  version: part-a
  text: |
    The Energy Payment to Generator Unit u in Trading Period h shall be calculated as follows:

    ENPuh = TPD x MSQLFuh x Max{PFLOOR, Min{SMPh, PCAP}}

    Where
    1. TPD is the Trading Period Duration;
    2. MSQLFuh is the Loss-Adjusted Market Schedule Quantity for Generator Unit u in Trading Period h;
    3. SMPh is the System Marginal Price in Trading Period h;
    4. PFLOOR is the Market Price Floor;
    5. PCAP is the Market Price Cap.

- name: over_generation_tolerance_halved
  version: part-a
  fault: AVGFRQ is given a unit subscript in the formula, though the Average System Frequency is indexed by Trading Period alone.
  text: |
    If AVGFRQh ≤ NORFRQh then
      TOLOGuh = ENGLIMuh + 50% x (NORFRQh − AVGFRQuh) x RCu / (UREG x NORFRQh)
    else
      TOLOGuh = ENGLIMuh

- name: under_generation_tolerance_one_line
  version: part-a
  text: |
    TOLUGuh = ENGLIMuh + RCu x Max{AVGFRQh / NORFRQh − 1, 0} / UREG

- name: curtailment_simplified
  version: part-b
  fault: PCURL is written with γ alone, but the Curtailment Price is indexed by unit and period.
  text: |
    Replace the formula for the Curtailment Payment or Charge with:

    CCURL_{uγ} = Σo Σi ((PCURL_{γ} - PIMB_{γ}) * Min{QABCURLLF_{uoiγ} - QABUNDEL_{uoiγ}, 0})

- name: daily_average_price_achieved
  version: part-b
  text: |
    G.4.12 The Market Operator shall calculate the Achieved Imbalance Price (PACHud), in €/MWh, for each Generator Unit u for each Settlement Day d as follows:

    If Σγ in d (|QMLFuγ|) > 0 then
        PACHud = (Σγ in d (PIMBγ x |QMLFuγ|)) / (Σγ in d (|QMLFuγ|))
    else
        PACHud = 0

    where:
    (a) PIMBγ is the Imbalance Settlement Price in Imbalance Settlement Period γ;
    (b) QMLFuγ is the Loss-Adjusted Metered Quantity for Generator Unit u in Imbalance Settlement Period γ; and
    (c) Σγ in d is a summation over all Imbalance Settlement Periods γ in Settlement Day d.

- name: discount_without_non_firm
  version: part-b
  fault: QABUNDL is not a symbol of the Code; it is a slip for QABUNDEL.
  text: |
    CDISCOUNTuγ = Σo Σi (Min{PBOuoiγ − PIMBγ, 0} × (QABLFuoiγ − Min{QABBPOLFuoiγ, QABBIASuoiγ, QABUNDLuoiγ, QABCURLLFuoiγ, QABTOTSOLFuoiγ}))

- name: uninstructed_charge_three_bands
  version: part-b
  text: |
    Proposed new paragraph F.9.1.5

    The Uninstructed Imbalance Charge is determined thus:

    If QMuγ > QDuγ + 2 MWh then CUNIMBuγ = −20% × |PIMBγ| × (QMuγ − QDuγ − 2 MWh)
    elseif QMuγ < QDuγ − 2 MWh then CUNIMBuγ = −20% × |PIMBγ| × (QDuγ − QMuγ − 2 MWh)
    elseif |QMuγ − QDuγ| ≤ 2 MWh then CUNIMBuγ = 0

- name: uninstructed_payment_two_prices
  version: part-a
  fault: No case covers a shortfall within tolerance, where AOLF is below DQLF but not below DQLF − TOLUGLF.
  text: |
    4.151 The Uninstructed Imbalance Payment for Generator Unit u in Trading Period h shall be calculated as follows:

    If AOLFuh ≥ DQLFuh then
        UNIMPuh = TPD x Min{SMPh, DOPuh} x (AOLFuh − DQLFuh)
    elseif AOLFuh < DQLFuh − TOLUGLFuh then
        UNIMPuh = TPD x (Max{SMPh, DOPuh} + PUGuh x |SMPh|) x (AOLFuh − DQLFuh)

- name: uninstructed_payment_reordered
  version: part-a
  text: |
    4.151 The Uninstructed Imbalance Payment for Generator Unit u in Trading Period h shall be calculated as follows:

    If DQLFuh − TOLUGLFuh ≤ AOLFuh ≤ DQLFuh + TOLOGLFuh then
        UNIMPuh = TPD x SMPh x (AOLFuh − DQLFuh)
    elseif AOLFuh − DQLFuh > TOLOGLFuh then
        UNIMPuh = TPD x SMPh x TOLOGLFuh
                  + TPD x (SMPh − DOGuh x |SMPh|) x (AOLFuh − DQLFuh − TOLOGLFuh)
    elseif DQLFuh − AOLFuh > TOLUGLFuh then
        UNIMPuh = −TPD x SMPh x TOLUGLFuh
                  − TPD x (SMPh + PUGuh x |SMPh|) x (DQLFuh − TOLUGLFuh − AOLFuh)

- name: curtailment_price_by_position
  version: part-b
  fault: The Curtailment Price has no value where the Ex-Ante Quantity is exactly zero.
  text: |
    If QEX_{uγ} > 0 then PCURL_{uγ} = Max{PIMB_{γ}, 0}
    elseif QEX_{uγ} < 0 then PCURL_{uγ} = Min{PIMB_{γ}, 0}

- name: storage_testing_exception
  version: part-b
  text: |
    F.13.2 Notwithstanding paragraph F.13, where UnitKindu = PumpedStorage and UnderTestuγ, the Testing Charge shall be:

    CTESTuγ = −50% x |QMLFuγ| x PTESTTARIFFuγ

    where:
    (a) QMLFuγ is the Loss-Adjusted Metered Quantity for Generator Unit u in Imbalance Settlement Period γ; and
    (b) PTESTTARIFFuγ is the Testing Tariff Price for Generator Unit u in Imbalance Settlement Period γ.

- name: testing_tariff_by_size
  version: part-a
  fault: Both (a) and (b) apply to a unit whose Registered Capacity is from 100 MW to 150 MW, and they give different tariffs.
  text: |
    5.179A The Testing Tariff for Generator Unit u in Trading Period h is set as follows:

    (a) If RCu ≤ 150 MW then TTARIFFuh = 5% x |SMPh|
    (b) If RCu ≥ 100 MW then TTARIFFuh = 15% x |SMPh|

- name: imbalance_component_two_limbs
  version: part-b
  text: |
    The Imbalance Component Payment or Charge shall be calculated as follows:

    (a) If QMLFuγ ≥ QEXuγ then CIMBuγ = (PIMBγ − 1% x |PIMBγ|) x (QMLFuγ − QEXuγ)
    (b) If QMLFuγ < QEXuγ then CIMBuγ = (PIMBγ + 1% x |PIMBγ|) x (QMLFuγ − QEXuγ)

- name: delivery_factor
  version: part-b
  fault: It divides by QD, which is zero in any period in which the unit is not dispatched.
  text: |
    F.9.2.1 The Market Operator shall calculate the Delivery Factor (FDELuγ) for every Generator Unit u in every Imbalance Settlement Period γ as follows:

    FDELuγ = Min{QMuγ / QDuγ, 1}

    where:
    (a) QMuγ is the Metered Quantity for Generator Unit u in Imbalance Settlement Period γ; and
    (b) QDuγ is the Dispatch Quantity for the Period for Generator Unit u in Imbalance Settlement Period γ.

- name: load_factor
  version: part-a
  text: |
    4.56A  Load Factor

    LDFuh = AOuh / Max{RCu, 1 MW}

    where
      LDFuh is the Load Factor of Generator Unit u in Trading Period h, a pure number
      AOuh is the Actual Output of Generator Unit u in Trading Period h
      RCu is the Registered Capacity of Generator Unit u

- name: average_schedule_cost
  version: part-a
  fault: The guard tests DQ, but the divisor is MSQ, which can be zero while DQ is above zero.
  text: |
    4.141A  Average Schedule Cost

    If DQuh > 0 then ASCuh = MOPuh + (MNLCuh + MSQCCuh) / MSQuh else ASCuh = 0

    where
      ASCuh is the Average Schedule Cost of Generator Unit u in Trading Period h, in euro per MWh
      DQuh is the Dispatch Quantity
      MOPuh is the Market Offer Price
      MNLCuh is the Market No Load Cost
      MSQCCuh is the Market Schedule Quantity Cost Correction
      MSQuh is the Market Schedule Quantity

- name: average_dispatch_cost
  version: part-a
  text: |
    4.141B  Average Dispatch Cost

    If DQuh ≤ 0 then ADCuh = 0 else ADCuh = DOPuh + (DNLCuh + DQCCuh) / DQuh + DSUCuh / (DQuh x TPD)

    where
      ADCuh is the Average Dispatch Cost of Generator Unit u in Trading Period h, in euro per MWh
      DQuh is the Dispatch Quantity
      DOPuh is the Dispatch Offer Price
      DNLCuh is the Dispatch No Load Cost
      DQCCuh is the Dispatch Quantity Cost Correction
      DSUCuh is the Dispatch Start Up Cost
      TPD is the Trading Period Duration

- name: make_whole_net_of_total
  version: part-a
  fault: MWP is made to depend on the Billing Period's TOTAL, which the Code calculates from MWP, so the definition is circular.
  text: |
    4.140 The Make Whole Payment for Generator Unit u in Billing Period b shall be:

    MWPub = Max{Σh in b where not UnderTestuh ((MOPuh x MSQLFuh + MNLCuh + MSQCCLFuh) x TPD + MSUCuh) − TOTALub, 0}

- name: make_whole_net_of_daily_totals
  version: part-a
  text: |
    4.140 The Make Whole Payment for Generator Unit u in Billing Period b shall be:

    MWPub = Max{Σh in b where not UnderTestuh ((DOPuh x DQLFuh + DNLCuh + DQCCLFuh) x TPD + DSUCuh) − Σd in b (TOTALud), 0}

- name: loss_factor_for_large_exports
  version: part-b
  fault: FCLAF is made to depend on QMLF, which is itself QM times FCLAF for the same period, so the definition is circular.
  text: |
    If QMLFuγ > 100 MWh then FCLAFuγ = 0.975 else FCLAFuγ = 0.99

- name: metered_ramp_quantity
  version: part-b
  text: |
    F.4.5.1 The Metered Step Quantity is given by:

    QMSTEP_{uγ} = |QM_{uγ} - QM_{u(γ-1)}|

    where:
    - QMSTEP_{uγ} is the Metered Step Quantity for Generator Unit u in Imbalance Settlement Period γ, in MWh;
    - QM_{uγ} is the Metered Quantity for Generator Unit u in Imbalance Settlement Period γ; and
    - QM_{u(γ-1)} is the Metered Quantity for Generator Unit u in the preceding Imbalance Settlement Period.

- name: constraint_payment_starts_floored
  version: part-a
  fault: The outer bracket opened after "TPD x" is never closed.
  text: |
    CONPuh = TPD x ((DQLFuh x DOPuh + DNLCuh + DQCCLFuh) − (MSQLFuh x MOPuh + MNLCuh + MSQCCLFuh) + Max{DSUCuh − MSUCuh, 0}

- name: constraint_payment_regrouped
  version: part-a
  text: |
    CONPuh = TPD × [TLAFuh × (DQuh × DOPuh + DQCCuh − MSQuh × MOPuh − MSQCCuh) + (DNLCuh − MNLCuh)]
             + Max{DSUCuh − MSUCuh, 0}

- name: make_whole_share
  version: part-b
  fault: The list of terms swaps the names of COCMWP and CREVMWP, calling the operating cost the revenue and the revenue the cost.
  text: |
    F.11.4.3 The Make-Whole Payment (CMWPuk) for Generator Unit, u, in Contiguous Operating Period, k, shall be calculated as follows:

    CMWPuk = 95% x Max{COCMWPuk − CREVMWPuk, 0}

    where:
    (a) COCMWPuk is the Make-Whole Payment Revenue for Generator Unit, u, in Contiguous Operating Period, k; and
    (b) CREVMWPuk is the Make-Whole Payment Operating Cost for Generator Unit, u, in Contiguous Operating Period, k.

- name: make_whole_de_minimis
  version: part-b
  text: |
    F.11.4.3 The Make-Whole Payment (CMWPuk) for Generator Unit, u, in Contiguous Operating Period, k, shall be calculated as follows:

    If COCMWPuk − CREVMWPuk > CMWTHR then
        CMWPuk = COCMWPuk − CREVMWPuk
    else
        CMWPuk = 0

    where:
    (a) COCMWPuk is the Make-Whole Payment Operating Cost for Generator Unit, u, in Contiguous Operating Period, k;
    (b) CREVMWPuk is the Make-Whole Payment Revenue for Generator Unit, u, in Contiguous Operating Period, k; and
    (c) CMWTHR is the Make-Whole Threshold, an amount in euro which shall not be less than zero.

- name: eligible_availability_capped
  version: part-a
  fault: The list calls AP the Actual Availability, which is the Code's name for AA; AP is the Availability Profile.
  text: |
    4.54 Eligible Availability (EAuh) for Generator Unit u in Trading Period h shall be calculated as follows:

    EAuh = Min{APuh, RCu}

    Where
    1. APuh is the Actual Availability of Generator Unit u in Trading Period h;
    2. RCu is the Registered Capacity of Generator Unit u.

- name: demand_side_availability_exception
  version: part-a
  text: |
    4.54A Notwithstanding paragraph 4.54, for a Generator Unit u for which UnitKindu = DemandSide and which is not Under Test in Trading Period h:

    EAuh = Min{APuh, 110% x Max{MGuh / TPD, 0}}

    Where
    1. APuh is the Availability Profile of Generator Unit u in Trading Period h;
    2. MGuh is the Metered Generation of Generator Unit u in Trading Period h;
    3. TPD is the Trading Period Duration.

- name: fixed_cost_with_recovery_factor
  version: part-b
  fault: FRECu is used in the formula but is neither a symbol of the Code nor defined in the list of terms.
  text: |
    F.11.5.1 The Fixed Cost Payment or Charge for Generator Unit u in Billing Period b shall be:

    CFCub = Σk in b (CMWPuk) − FRECu x Σγ in b (CNLRuγ + CSURuγ)

    where:
    (a) CMWPuk is the Make-Whole Payment for Generator Unit u in Contiguous Operating Period k;
    (b) CNLRuγ is the Recoverable No Load Cost for Generator Unit u in Imbalance Settlement Period γ; and
    (c) CSURuγ is the Recoverable Start Up Cost for Generator Unit u in Imbalance Settlement Period γ.

- name: fixed_cost_floored
  version: part-b
  text: |
    CFC_{ub} = Max{Σk in b (CMWP_{uk}) - Σγ in b (CNLR_{uγ} + 75% * CSUR_{uγ}), 0}

- name: energy_payment_lesser_quantity
  version: part-a
  fault: The list of terms defines DOPuh, which the formula does not use.
  text: |
    The Market Operator shall calculate the Energy Payment for Generator Unit u in Trading Period h as follows:

    ENPuh = TPD x Min{MSQLFuh, AOLFuh} x SMPh

    Where:
    (i) TPD is the Trading Period Duration;
    (ii) MSQLFuh is the Loss-Adjusted Market Schedule Quantity for Generator Unit u in Trading Period h;
    (iii) AOLFuh is the Loss-Adjusted Actual Output for Generator Unit u in Trading Period h;
    (iv) DOPuh is the Dispatch Offer Price for Generator Unit u in Trading Period h; and
    (v) SMPh is the System Marginal Price in Trading Period h.

- name: frequency_deviation_index
  version: part-a
  text: |
    4.149A The Market Operator shall calculate the Frequency Deviation Index (FDId) for each Settlement Day d as follows:

    FDId = Σh in d (((AVGFRQh − NORFRQh) / NORFRQh)²)

    Where:
    (i) AVGFRQh is the Average System Frequency in Trading Period h;
    (ii) NORFRQh is the Nominal System Frequency in Trading Period h; and
    (iii) the summation Σh in d is over all Trading Periods h in Settlement Day d.

- name: testing_tariff_stepped
  version: part-b
  fault: The second branch can never apply, because any quantity above 100 MWh has already been caught by the first.
  text: |
    If QMLFuγ > 25 MWh then PTESTTARIFFuγ = 10% × |PIMBγ|
    elseif QMLFuγ > 100 MWh then PTESTTARIFFuγ = 20% × |PIMBγ|
    else PTESTTARIFFuγ = 5% × |PIMBγ|

- name: information_charge_stepped
  version: part-b
  text: |
    If |QMuγ − QDuγ| > 20 MWh then CIIuγ = −4% × |PIMBγ| × |QMuγ − QDuγ|
    elseif |QMuγ − QDuγ| > 5 MWh then CIIuγ = −2% × |PIMBγ| × |QMuγ − QDuγ|
    else CIIuγ = 0

- name: bounded_system_price
  version: part-a
  fault: The cap and the floor are in each other's places, so the result is always PCAP whatever SMP is.
  text: |
    4.82A The Bounded Settlement Price (BSPh), in euro per MWh, is the System Marginal Price held between the Market Price Floor and the Market Price Cap:

    BSPh = Max{PCAP, Min{SMPh, PFLOOR}}

    where SMPh is the System Marginal Price in Trading Period h, PCAP is the Market Price Cap and PFLOOR is the Market Price Floor.

- name: quadratic_deviation_charge
  version: part-a
  text: |
    4.152A The Deviation Charge (DEVCuh), in euro, for Generator Unit u in Trading Period h is:

    DEVCuh = TPD * DEVP * (AOuh - DQuh)^2 / Max{ENGLIMuh, 1 MW}

    where:
    a) TPD is the Trading Period Duration;
    b) DEVP is the Deviation Price, expressed in euro per megawatt hour;
    c) AOuh is the Actual Output of Generator Unit u in Trading Period h;
    d) DQuh is the Dispatch Quantity of Generator Unit u in Trading Period h;
    e) ENGLIMuh is the Engineering Limit of Generator Unit u in Trading Period h.

- name: daily_amounts_restated
  version: part-b
  fault: CPREMIUMud is added twice in the daily total.
  text: |
    G.4.11.1 The Total Daily Amounts for Generator Unit u for Settlement Day d shall be calculated as follows:

    CDAYud = CIMBud + CPREMIUMud + CDISCOUNTud + CAOPOud + CABBPOud + CCURLud
             + CPREMIUMud + CUNIMBud + CIIud + CTESTud

- name: daily_amounts_with_charge_limit
  version: part-b
  text: |
    G.4.11.1 The Total Daily Amounts for Generator Unit u for Settlement Day d shall be calculated as follows:

    CDAYud = CIMBud + CPREMIUMud + CDISCOUNTud + CAOPOud + CABBPOud + CCURLud
             + Max{CUNIMBud + CIIud, −25% x |CIMBud|} + Σγ in d (CTESTuγ)

- name: imbalance_component_loss_adjusted
  version: part-b
  fault: QMLF is already loss-adjusted, so multiplying it by FCLAF applies the loss factor twice.
  text: |
    Metered energy is to be adjusted for losses before it is compared with ex-ante trades, and the price is not to fall below zero:

    CIMB_{uγ} = Max{PIMB_{γ}, 0} * (QMLF_{uγ} * FCLAF_{uγ} - QEX_{uγ})

- name: metered_quantity_imports_unadjusted
  version: part-b
  text: |
    Losses are to be applied to exports only:

    QMLF_{uγ} = FCLAF_{uγ} * Max{QM_{uγ}, 0} + Min{QM_{uγ}, 0}

- name: availability_on_test
  version: part-a
  fault: The sentence says the lesser of the two quantities, but the formula takes the greater.
  text: |
    5.184 The Eligible Availability of a Generator Unit u that is Under Test in Trading Period h shall be the lesser of its Actual Output and its Availability Profile, calculated as follows:

    EAuh = Max{AOuh, APuh}

    Where
    1. AOuh is the Actual Output of Generator Unit u in Trading Period h;
    2. APuh is the Availability Profile of Generator Unit u in Trading Period h.

- name: schedule_on_test
  version: part-a
  text: |
    5.181 The Market Schedule Quantity of a Generator Unit u that is Under Test in Trading Period h shall be the lesser of its Dispatch Quantity and its Actual Output, but not less than zero:

    MSQuh = Max{Min{DQuh, AOuh}, 0}

    Where
    1. DQuh is the Dispatch Quantity of Generator Unit u in Trading Period h;
    2. AOuh is the Actual Output of Generator Unit u in Trading Period h.

- name: no_load_exception_by_class
  version: part-a
  fault: PumpedStorage is a Kind of Unit and not a Settlement Class, so the condition can never be met.
  text: |
    If SettlementClassu = PumpedStorage or DQuh ≤ 0 then DNLCuh = 0
    else DNLCuh = NoLoadCostut

- name: market_no_load_pro_rata
  version: part-a
  text: |
    If MSQuh ≤ 0 then MNLCuh = 0
    elseif MSQuh < MINGENuh then MNLCuh = NoLoadCostut x MSQuh / MINGENuh
    else MNLCuh = NoLoadCostut

- name: start_delay_charge
  version: part-b
  fault: The new Start Delay Charge is given the symbol CSD, which the Code already uses for the Shut Down Cost.
  text: |
    F.14.1 A new charge, the Start Delay Charge (CSDuγ), shall be calculated for each Generator Unit, u, in each Imbalance Settlement Period, γ, as follows:

    CSDuγ = −PDELAY x Max{QDuγ − QMuγ, 0}

    where:
    (a) PDELAY is the Start Delay Price, in €/MWh;
    (b) QDuγ is the Dispatch Quantity for the Period for Generator Unit, u, in Imbalance Settlement Period, γ; and
    (c) QMuγ is the Metered Quantity for Generator Unit, u, in Imbalance Settlement Period, γ.

- name: standby_payment
  version: part-b
  text: |
    F.14.2 The Market Operator shall calculate the Standby Payment (CSTBYuγ), in euro, for each Generator Unit, u, in each Imbalance Settlement Period, γ, as follows:

    CSTBYuγ = PSTBY x Max{qSTBYuγ x DISP − Max{QMuγ, 0}, 0}

    where:
    (a) PSTBY is the Standby Price, in euro per megawatt hour;
    (b) qSTBYuγ is the Contracted Standby Level, in megawatts, for Generator Unit, u, in Imbalance Settlement Period, γ;
    (c) DISP is the Imbalance Settlement Period Duration; and
    (d) QMuγ is the Metered Quantity for Generator Unit, u, in Imbalance Settlement Period, γ.

- name: bid_volume_report
  version: part-b
  fault: QABLF is never above zero, so Max{QABLF, 0} makes the total always zero.
  text: |
    F.6.9.1 The Total Accepted Bid Volume is given by:

    QABTOT_{uγ} = Σo Σi (Max{QABLF_{uoiγ}, 0})

    where:
    - QABTOT_{uγ} is the Total Accepted Bid Volume for Generator Unit u in Imbalance Settlement Period γ, in MWh; and
    - QABLF_{uoiγ} is the Loss-Adjusted Accepted Bid Quantity for Generator Unit u, Bid Offer Acceptance o and Band i in Imbalance Settlement Period γ.

- name: gross_accepted_volume
  version: part-b
  text: |
    F.6.9.2 The Gross Accepted Volume is given by:

    QGROSS_{ud} = Σγ in d Σo Σi (QAOLF_{uoiγ} - QABLF_{uoiγ})

    where:
    - QGROSS_{ud} is the Gross Accepted Volume for Generator Unit u on Settlement Day d, in MWh;
    - QAOLF_{uoiγ} is the Loss-Adjusted Accepted Offer Quantity for Generator Unit u, Bid Offer Acceptance o and Band i in Imbalance Settlement Period γ; and
    - QABLF_{uoiγ} is the Loss-Adjusted Accepted Bid Quantity for Generator Unit u, Bid Offer Acceptance o and Band i in Imbalance Settlement Period γ.

- name: engineering_limit_on_test
  version: part-a
  fault: The sentence says 3 per cent, but the formula multiplies by 0.3.
  text: |
    The Engineering Limit shall be 3 per cent of the absolute value of the Dispatch Quantity, or the MW Tolerance if that is greater:

    ENGLIMuh = Max{0.3 x |DQuh|, MWTOL}

- name: testing_charge_allowance
  version: part-a
  text: |
    5.180 A Generator Unit Under Test shall pay the Testing Tariff only on output above 5 per cent of its Registered Capacity:

    If UnderTestuh then TCHARGEuh = TTARIFFuh x Max{MGLFuh − 0.05 x RCu x TLAFuh x TPD, 0} else TCHARGEuh = 0

- name: under_generation_tolerance_doubled
  version: part-a
  fault: The else branch sets TOLOG where it should set TOLUG, which is left with no value when frequency is not high.
  text: |
    The Tolerance for Under Generation is calculated as follows:

    If AVGFRQ_{h} > NORFRQ_{h} then
        TOLUG_{uh} = ENGLIM_{uh} + 2 * (AVGFRQ_{h} - NORFRQ_{h}) * RC_{u} / (UREG * NORFRQ_{h})
    else
        TOLOG_{uh} = ENGLIM_{uh}

- name: daily_testing_charge_rebated
  version: part-b
  fault: The total for a Settlement Day is summed over the periods of the Billing Period b and not those of the day d.
  text: |
    G.4.10.1 The Total Testing Charge for Generator Unit u for Settlement Day d shall be calculated as follows:

    CTESTud = 90% x Σγ in b (CTESTuγ)

    where:
    (a) CTESTuγ is the Testing Charge for Generator Unit u in Imbalance Settlement Period γ.

- name: system_constraint_cost
  version: part-a
  text: |
    6.140A The Market Operator shall calculate the Daily System Constraint Cost (DSCCd), in euro, for each Settlement Day d:

    DSCCd = Σu Σh in d (CONPuh + Max{UNIMPuh, 0})

    where CONPuh is the Constraint Payment for Generator Unit u in Trading Period h, and UNIMPuh is the Uninstructed Imbalance Payment for Generator Unit u in Trading Period h.

- name: interconnector_constraint_exception
  version: part-a
  fault: It overrides paragraph 4.140, which is about Make Whole Payments and does not set the Constraint Payment.
  text: |
    5.72A Notwithstanding the calculation of Constraint Payments in paragraph 4.140, where UnitKindu = InterconnectorError:

    CONPuh = 0

- name: no_load_cost_part_period
  version: part-b
  text: |
    If BearsFixedCostsuγ and QDuγ > 0 then CNLuγ = NoLoadCostuγ x DISP x Min{Max{QMuγ, 0} / QDuγ, 1}
    else CNLuγ = 0
