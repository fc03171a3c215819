# Made-up drafts, written and labelled by a language model that had not seen the checks.
- name: testing_charge_on_untraded_energy
  version: part-b
  text: |
    F.13 The Market Operator shall calculate the Testing Charge (CTESTuγ) for each Generator Unit, u, in each Imbalance Settlement Period, γ, as follows:

    If the Generator Unit is Under Test, then
        CTESTuγ = − Max(QMLFuγ − Max(QEXuγ, 0), 0) x PTESTTARIFFuγ
    Else
        CTESTuγ = 0

    where:
    (a) QMLFuγ is the Loss-Adjusted Metered Quantity for Generator Unit, u, in Imbalance Settlement Period, γ;
    (b) QEXuγ is the Ex-Ante Quantity for Generator Unit, u, in Imbalance Settlement Period, γ; and
    (c) PTESTTARIFFuγ is the Testing Tariff Price for Generator Unit, u, in Imbalance Settlement Period, γ.

- name: offer_price_only_net_of_bias
  version: part-b
  fault: The band subscript i is never summed, so it is free in a formula for u and γ.
  text: |
    The Market Operator shall calculate the Offer Price Only Accepted Offer Payment or Charge (CAOPOuγ) for each Generator Unit, u, in each Imbalance Settlement Period, γ, as follows:

    CAOPOuγ = Σo ((PBOuoiγ − PIMBγ) x Max(QAOOPOLFuoiγ − Max(QAOUNDELuoiγ, QAOBIASuoiγ), 0))

    where:
    (a) Σo is a summation over all Bid Offer Acceptances, o;
    (b) PBOuoiγ is the Bid Offer Price;
    (c) PIMBγ is the Imbalance Settlement Price;
    (d) QAOOPOLFuoiγ is the Loss-Adjusted Offer Price Only Accepted Offer Quantity;
    (e) QAOUNDELuoiγ is the Undelivered Accepted Offer Quantity; and
    (f) QAOBIASuoiγ is the Biased Accepted Offer Quantity.

- name: non_delivery_charge_with_totals
  version: part-b
  text: |
    F.14.1 The Market Operator shall calculate the Non-Delivery Charge (CNDELuγ) for each Generator Unit, u, in each Imbalance Settlement Period, γ, as follows:

    CNDELuγ = − FNDEL x |PIMBγ| x Σo Σi (QAOUNDELuoiγ − QABUNDELuoiγ)

    where:
    (a) FNDEL is the Non-Delivery Factor, which shall be 0.1;
    (b) PIMBγ is the Imbalance Settlement Price in Imbalance Settlement Period, γ;
    (c) QAOUNDELuoiγ is the Undelivered Accepted Offer Quantity for Generator Unit, u, for Bid Offer Acceptance, o, for Band, i, in Imbalance Settlement Period, γ;
    (d) QABUNDELuoiγ is the Undelivered Accepted Bid Quantity for Generator Unit, u, for Bid Offer Acceptance, o, for Band, i, in Imbalance Settlement Period, γ;
    (e) Σo is a summation over all Bid Offer Acceptances, o; and
    (f) Σi is a summation over all Bands, i.

    G.4.10.2 The Market Operator shall calculate the Total Non-Delivery Charge (CNDELud) for each Generator Unit, u, in each Settlement Day, d, as follows:

    CNDELud = Σγ in d CNDELuγ

    G.4.11.1 The Market Operator shall calculate the Total Daily Amounts (CDAYud) for each Generator Unit, u, in each Settlement Day, d, as follows:

    CDAYud = CIMBud + CPREMIUMud + CDISCOUNTud + CAOPOud + CABBPOud + CCURLud + CUNIMBud + CIIud + CTESTud + CNDELud

- name: curtailment_price_floored
  version: part-b
  fault: The list of terms omits PCURLuγ, which the formula uses, although it lists every other term.
  text: |
    The Market Operator shall calculate the Curtailment Payment or Charge (CCURLuγ) for each Generator Unit, u, in each Imbalance Settlement Period, γ, as follows:

    CCURLuγ = Σo Σi ((Max(PCURLuγ, 0) − PIMBγ) x Min(QABCURLLFuoiγ − Min(QABBIASuoiγ, QABUNDELuoiγ), 0))

    where:
    (a) Σo is a summation over all Bid Offer Acceptances, o;
    (b) Σi is a summation over all Bands, i;
    (c) PIMBγ is the Imbalance Settlement Price in Imbalance Settlement Period, γ;
    (d) QABCURLLFuoiγ is the Loss-Adjusted Curtailment Accepted Bid Quantity for Generator Unit, u, for Bid Offer Acceptance, o, for Band, i, in Imbalance Settlement Period, γ;
    (e) QABBIASuoiγ is the Biased Accepted Bid Quantity for Generator Unit, u, for Bid Offer Acceptance, o, for Band, i, in Imbalance Settlement Period, γ; and
    (f) QABUNDELuoiγ is the Undelivered Accepted Bid Quantity for Generator Unit, u, for Bid Offer Acceptance, o, for Band, i, in Imbalance Settlement Period, γ.

- name: discount_on_non_firm_bids
  version: part-b
  fault: The formula has QABCURLFuoiγ, a misspelling of QABCURLLFuoiγ.
  text: |
    The Market Operator shall calculate the Discount Component Payment (CDISCOUNTuγ) for each Generator Unit, u, in each Imbalance Settlement Period, γ, as follows:

    CDISCOUNTuγ = Σo Σi (Min(PBOuoiγ − PIMBγ, 0) x (QABLFuoiγ − Min(QABBPOLFuoiγ, QABBIASuoiγ, QABUNDELuoiγ, QABCURLFuoiγ, QABTOTSOLFuoiγ)))

- name: premium_on_capped_offer_price
  version: part-b
  text: |
    The Market Operator shall calculate the Premium Component Payment (CPREMIUMuγ) for each Generator Unit, u, in each Imbalance Settlement Period, γ, as follows:

    CPREMIUMuγ = Σo Σi (Max(Min(PBOuoiγ, PPREMCAP) − PIMBγ, 0)
                 x (QAOLFuoiγ − Max(QAOOPOLFuoiγ, QAOBIASuoiγ, QAOUNDELuoiγ, QAOTOTSOLFuoiγ)))

    where:
    (a) PPREMCAP is the Premium Price Cap, in €/MWh, as determined by the Regulatory Authorities;
    (b) PBOuoiγ is the Bid Offer Price;
    (c) PIMBγ is the Imbalance Settlement Price;
    (d) QAOLFuoiγ is the Loss-Adjusted Accepted Offer Quantity;
    (e) QAOOPOLFuoiγ is the Loss-Adjusted Offer Price Only Accepted Offer Quantity;
    (f) QAOBIASuoiγ is the Biased Accepted Offer Quantity;
    (g) QAOUNDELuoiγ is the Undelivered Accepted Offer Quantity;
    (h) QAOTOTSOLFuoiγ is the Loss-Adjusted Trade Opposite TSO Accepted Offer Quantity;
    (i) Σo is a summation over all Bid Offer Acceptances, o; and
    (j) Σi is a summation over all Bands, i.

- name: daily_testing_total_restated
  version: part-b
  fault: The opening sentence says that the clause calculates CTESTud, but the formula's left-hand side is CIIud.
  text: |
    G.4.10.1 The Market Operator shall calculate the Total Testing Charge (CTESTud) for each Generator Unit, u, in each Settlement Day, d, as follows:

    CIIud = Max(Σγ in d CTESTuγ, − CTESTCAP)

    where:
    (a) CTESTuγ is the Testing Charge for Generator Unit, u, in Imbalance Settlement Period, γ;
    (b) CTESTCAP is the Daily Testing Charge Cap, a positive amount in €, as determined by the Regulatory Authorities; and
    (c) Σγ in d is a summation over all Imbalance Settlement Periods, γ, in Settlement Day, d.

- name: make_whole_net_of_penalties
  version: part-b
  text: |
    The Market Operator shall calculate the Make-Whole Payment (CMWPuk) for each Generator Unit, u, in each Contiguous Operating Period, k, as follows:

    CMWPuk = Max(COCMWPuk − CREVMWPuk + Min(Σγ∈k (CUNIMBuγ + CIIuγ), 0), 0)

    where:
    (a) COCMWPuk is the Make-Whole Payment Operating Cost for Generator Unit, u, in Contiguous Operating Period, k;
    (b) CREVMWPuk is the Make-Whole Payment Revenue for Generator Unit, u, in Contiguous Operating Period, k, calculated in accordance with paragraph F.11.4.2;
    (c) CUNIMBuγ is the Uninstructed Imbalance Charge for Generator Unit, u, in Imbalance Settlement Period, γ;
    (d) CIIuγ is the Information Imbalance Charge for Generator Unit, u, in Imbalance Settlement Period, γ; and
    (e) Σγ∈k is a summation over all Imbalance Settlement Periods, γ, within Contiguous Operating Period, k.

- name: daily_amounts_restated
  version: part-b
  fault: CDISCOUNTud is added twice in the daily total.
  text: |
    G.4.11.1 The Market Operator shall calculate the Total Daily Amounts (CDAYud) for each Generator Unit, u, in each Settlement Day, d, as follows:

    CDAYud = CIMBud + CPREMIUMud + CDISCOUNTud + CAOPOud + CABBPOud + CDISCOUNTud + CCURLud + CUNIMBud + CIIud + CTESTud

- name: fixed_cost_never_a_charge
  version: part-b
  text: |
    The Market Operator shall calculate the Fixed Cost Payment or Charge (CFCub) for each Generator Unit, u, in each Billing Period, b, as follows:

    CFCub = Σk∈b CMWPuk − Min(Σγ∈b (CNLRuγ + CSURuγ), Σk∈b CMWPuk)

    where:
    (a) CMWPuk is the Make-Whole Payment for Generator Unit, u, in Contiguous Operating Period, k;
    (b) CNLRuγ is the Recoverable No Load Cost for Generator Unit, u, in Imbalance Settlement Period, γ;
    (c) CSURuγ is the Recoverable Start Up Cost for Generator Unit, u, in Imbalance Settlement Period, γ;
    (d) Σk∈b is a summation over all Contiguous Operating Periods, k, in Billing Period, b; and
    (e) Σγ∈b is a summation over all Imbalance Settlement Periods, γ, in Billing Period, b.

- name: average_accepted_offer_price
  version: part-b
  text: |
    New variable for publication: Average Accepted Offer Price (PAVAO_uγ), in €/MWh.

    PAVAO_uγ = (∑_o ∑_i (PBO_uoiγ × QAOLF_uoiγ)) / (∑_o ∑_i QAOLF_uoiγ),   if ∑_o ∑_i QAOLF_uoiγ > 0
    PAVAO_uγ = PIMB_γ,   otherwise

    Where
    • PBO_uoiγ – Bid Offer Price
    • QAOLF_uoiγ – Loss-Adjusted Accepted Offer Quantity
    • PIMB_γ – Imbalance Settlement Price

- name: delivery_ratio
  version: part-b
  fault: The formula divides by QD_uγ, which is zero whenever the unit is not dispatched, and no case guards against that.
  text: |
    New variable for publication: Delivery Ratio (FDELIV_uγ), calculated for every Generator Unit in every Imbalance Settlement Period.

    FDELIV_uγ = Min(QM_uγ / QD_uγ, 1)

    Where
    • QM_uγ – Metered Quantity
    • QD_uγ – Dispatch Quantity for the Period

- name: imbalance_component_with_deadband
  version: part-b
  fault: The deadband qDB_u is in MW but is compared with an energy difference in MWh, with no multiplication by DISP.
  text: |
    We propose that the Imbalance Component Payment or Charge be amended to read:

    CIMB_uγ = 0,   if |QMLF_uγ − QEX_uγ| ≤ qDB_u
    CIMB_uγ = PIMB_γ × (QMLF_uγ − QEX_uγ),   otherwise

    Where
    • qDB_u – Imbalance Deadband (new registration item, in MW)
    • QMLF_uγ – Loss-Adjusted Metered Quantity
    • QEX_uγ – Ex-Ante Quantity
    • PIMB_γ – Imbalance Settlement Price

- name: imbalance_component_with_tolerance_band
  version: part-b
  text: |
    We propose that the Imbalance Component Payment or Charge be amended to read:

    CIMB_uγ = PIMB_γ × (QMLF_uγ − QEX_uγ) − 0.05 × |PIMB_γ| × Max{|QMLF_uγ − QEX_uγ| − qTOLB_u × DISP, 0}

    Where
    • qTOLB_u – Balancing Tolerance (new registration item, in MW)
    • DISP – Imbalance Settlement Period Duration
    • QMLF_uγ – Loss-Adjusted Metered Quantity
    • QEX_uγ – Ex-Ante Quantity
    • PIMB_γ – Imbalance Settlement Price

- name: bid_price_only_net_of_bias
  version: part-b
  fault: A square bracket opened after the summation signs is never closed.
  text: |
    We propose that the Bid Price Only Accepted Bid Payment or Charge be amended to read:

    CABBPO_uγ = ∑_o ∑_i [(PBO_uoiγ − PIMB_γ) × Min{QABBPOLF_uoiγ − Min(QABCURLLF_uoiγ, QABUNDEL_uoiγ, QABBIAS_uoiγ), 0}

    Where
    • PBO_uoiγ – Bid Offer Price
    • PIMB_γ – Imbalance Settlement Price
    • QABBPOLF_uoiγ – Loss-Adjusted Bid Price Only Accepted Bid Quantity
    • QABCURLLF_uoiγ – Loss-Adjusted Curtailment Accepted Bid Quantity
    • QABUNDEL_uoiγ – Undelivered Accepted Bid Quantity
    • QABBIAS_uoiγ – Biased Accepted Bid Quantity

- name: metered_ramp_quantity
  version: part-b
  text: |
    New variable for publication: Metered Ramp Quantity (qMRAMP_uγ), in MW.

    qMRAMP_uγ = (QM_uγ − QM_u(γ−1)) / DISP

    Where
    • QM_uγ – Metered Quantity
    • (γ−1) denotes the immediately preceding Imbalance Settlement Period
    • DISP – Imbalance Settlement Period Duration

- name: daily_premium_total
  version: part-b
  fault: A total for Settlement Day d is summed over the periods of Billing Period b, so d is unused on the right and each day takes the whole week's premiums.
  text: |
    G.4.3 (amended). The Total Premium Component Payment for Generator Unit u on Settlement Day d is the sum for that day, leaving out negative amounts:

    CPREMIUM_ud = ∑_(γ∈b) Max(CPREMIUM_uγ, 0)

    Where
    • CPREMIUM_uγ – Premium Component Payment

- name: system_imbalance_for_settlement_period
  version: part-b
  text: |
    Two new variables for publication: Settlement Period Net Imbalance Volume (QNIVSP_γ), in MWh, and Net Imbalance Value (CNIVSP_γ), in €.

    QNIVSP_γ = ∑_(φ∈γ) QNIV_φ

    CNIVSP_γ = PIMB_γ × QNIVSP_γ

    Where
    • QNIV_φ – Net Imbalance Volume Quantity
    • PIMB_γ – Imbalance Settlement Price
    • ∑_(φ∈γ) – sum over the Imbalance Pricing Periods φ in Imbalance Settlement Period γ

- name: turn_down_volume
  version: part-b
  fault: QABLF is never positive, so Max(QABLF, 0) is always zero and the new volume can never be anything but zero.
  text: |
    New variable for publication: Turn-Down Volume (QTDOWN_uγ), in MWh, being the size of the unit's accepted bids shown as a positive number.

    QTDOWN_uγ = ∑_o ∑_i Max(QABLF_uoiγ, 0)

    Where
    • QABLF_uoiγ – Loss-Adjusted Accepted Bid Quantity

- name: imbalance_component_dual_price
  version: part-b
  text: |
    We propose that the Imbalance Component Payment or Charge be amended to read:

    CIMB_uγ = Max(PIMB_γ, 0) × (QMLF_uγ − QEX_uγ),   if QMLF_uγ < QEX_uγ
    CIMB_uγ = PIMB_γ × (QMLF_uγ − QEX_uγ),   if QMLF_uγ ≥ QEX_uγ and PIMB_γ ≤ 500 €/MWh
    CIMB_uγ = 0.5 × (PIMB_γ + 500 €/MWh) × (QMLF_uγ − QEX_uγ),   if QMLF_uγ ≥ QEX_uγ and PIMB_γ > 500 €/MWh

    Where
    • PIMB_γ – Imbalance Settlement Price
    • QMLF_uγ – Loss-Adjusted Metered Quantity
    • QEX_uγ – Ex-Ante Quantity

- name: testing_tariff_rebate
  version: part-b
  fault: PTESTTARIFF is made to depend on CDAY, which includes CTEST, which is calculated from PTESTTARIFF, so the definition is circular.
  text: |
    Testing tariff - halve it on days when the unit is out of pocket. d is the Settlement Day containing γ.

    IF CDAY[u,d] < 0 THEN
      PTESTTARIFF[u,γ] = 0.5 * PTESTBASE[u]
    ELSE
      PTESTTARIFF[u,γ] = PTESTBASE[u]

    PTESTBASE[u] = Base Testing Tariff (new input, EUR/MWh)
    CDAY[u,d] = Total Daily Amounts

- name: no_load_cost_pro_rata
  version: part-b
  text: |
    No Load Cost - scale it back when the unit under-delivers. Replaces the current general rule; the Demand Side Unit exception stays.

    IF BearsFixedCosts[u,γ] AND QD[u,γ] > 0 THEN
      CNL[u,γ] = NoLoadCost[u,γ] * DISP * MIN(MAX(QM[u,γ], 0) / QD[u,γ], 1)
    ELSE
      CNL[u,γ] = 0

- name: long_short_imbalance_prices
  version: part-b
  fault: No case covers a negative PIMB when QMLF is below QEX, so CIMB then has no value.
  text: |
    Imbalance Component - replace the current formula with:

    IF QMLF[u,γ] >= QEX[u,γ] THEN
      CIMB[u,γ] = PIMB[γ] * (QMLF[u,γ] - QEX[u,γ])
    ELSE IF PIMB[γ] >= 0 THEN
      CIMB[u,γ] = 1.1 * PIMB[γ] * (QMLF[u,γ] - QEX[u,γ])
    END IF

- name: imbalance_price_cap
  version: part-b
  text: |
    Imbalance Price - cap the ranked set price but let scarcity pricing through.

    ImbalancePrice[φ] = MAX(MIN(PIIMB[φ], PRSCAP), AdministeredScarcityPrice[φ])

    PRSCAP = Ranked Set Price Cap (new parameter, EUR/MWh)
    PIIMB[φ] = Initial Imbalance Price
    AdministeredScarcityPrice[φ] = Administered Scarcity Price

- name: storage_discharge_value
  version: part-b
  fault: The new Storage Discharge Value is given the symbol CSD, which the Code already uses for the Shut Down Cost.
  text: |
    Add a new variable, Storage Discharge Value (CSD), in EUR, for reporting only:

    IF UnitKind[u] = PumpedStorage THEN
      CSD[u,γ] = PIMB[γ] * MAX(QMLF[u,γ], 0)
    ELSE
      CSD[u,γ] = 0

    PIMB[γ] = Imbalance Settlement Price
    QMLF[u,γ] = Loss-Adjusted Metered Quantity

- name: engineering_limit_by_class
  version: part-a
  text: |
    Engineering Limit - wider band for variable units.

    IF SettlementClass[u] = VPMG OR SettlementClass[u] = VPTG THEN
      ENGLIM[u,h] = MAX(ABS(DQ[u,h]) * ENGTOL, MWTOL, 0.03 * RC[u])
    ELSE
      ENGLIM[u,h] = MAX(ABS(DQ[u,h]) * ENGTOL, MWTOL)

- name: testing_charge_in_tiers
  version: part-a
  fault: The third branch can never apply, since any unit Under Test with AO above 200 MW is already caught by the test for AO above 50 MW.
  text: |
    5.180 Testing Charge - tier it by output.

    IF NOT UnderTest[u,h] THEN
      TCHARGE[u,h] = 0
    ELSE IF AO[u,h] > 50 MW THEN
      TCHARGE[u,h] = TTARIFF[u,h] * MGLF[u,h]
    ELSE IF AO[u,h] > 200 MW THEN
      TCHARGE[u,h] = 1.5 * TTARIFF[u,h] * MGLF[u,h]
    ELSE
      TCHARGE[u,h] = 0.5 * TTARIFF[u,h] * MGLF[u,h]

- name: period_load_factor
  version: part-a
  text: |
    Add a new variable, Period Load Factor (PLFAC), no units, for reporting only:

    PLFAC[u,h] = MAX(MG[u,h], 0) / (TPD * MAX(RC[u], 1 MW))

    MG[u,h] = Metered Generation
    TPD = Trading Period Duration
    RC[u] = Registered Capacity

- name: no_constraint_payment_for_price_takers
  version: part-a
  fault: APTG is not one of the Code's Settlement Classes (PPMG, PPTG, VPMG, VPTG and Autonomous).
  text: |
    Exception to the Constraint Payment rule (all other units unchanged):

    IF SettlementClass[u] = VPTG OR SettlementClass[u] = APTG THEN
      CONP[u,h] = 0

- name: make_whole_without_negative_schedule
  version: part-a
  text: |
    4.140 Make Whole Payment - also drop periods where the unit is scheduled to pump.

    MWP[u,b] = MAX(0, SUM(h in b where NOT UnderTest[u,h] AND MSQ[u,h] >= 0) (TPD * (MOP[u,h] * MSQLF[u,h] + MNLC[u,h] + MSQCCLF[u,h]) + MSUC[u,h] - ENP[u,h]))

- name: eligible_availability_by_capacity
  version: part-a
  fault: Registered Capacity is written RCuh, but the Code declares it by unit only and it has no Trading Period subscript.
  text: |
    4.54 The Market Operator shall procure that the Eligible Availability (EAuh) for each Generator Unit u in each Trading Period h is calculated as follows:

    EAuh = Min{APuh, RCuh}

    Where
    1. APuh is the Availability Profile of Generator Unit u in Trading Period h;
    2. RCuh is the Registered Capacity of Generator Unit u.

- name: uninstructed_imbalance_at_smp
  version: part-a
  text: |
    4.151 The Market Operator shall procure that the Uninstructed Imbalance Payment (UNIMPuh) for each Generator Unit u in each Trading Period h is calculated as follows:

    if (DQLFuh − TOLUGLFuh) ≤ AOLFuh ≤ (DQLFuh + TOLOGLFuh) then
        UNIMPuh = TPD × SMPh × (AOLFuh − DQLFuh)
    else if AOLFuh > (DQLFuh + TOLOGLFuh) then
        UNIMPuh = TPD × SMPh × TOLOGLFuh
                  + TPD × (AOLFuh − (DQLFuh + TOLOGLFuh)) × Min{DOPuh − DOGuh × |DOPuh|, SMPh − DOGuh × |SMPh|}
    else if AOLFuh < (DQLFuh − TOLUGLFuh) then
        UNIMPuh = − TPD × SMPh × TOLUGLFuh
                  − TPD × ((DQLFuh − TOLUGLFuh) − AOLFuh) × Max{DOPuh + PUGuh × |DOPuh|, SMPh + PUGuh × |SMPh|}

    Where
    1. TPD is the Trading Period Duration;
    2. SMPh is the System Marginal Price in Trading Period h;
    3. AOLFuh is the Loss-Adjusted Actual Output of Generator Unit u in Trading Period h;
    4. DQLFuh is the Loss-Adjusted Dispatch Quantity of Generator Unit u in Trading Period h;
    5. TOLOGLFuh is the Loss-Adjusted Tolerance for Over Generation for Generator Unit u in Trading Period h;
    6. TOLUGLFuh is the Loss-Adjusted Tolerance for Under Generation for Generator Unit u in Trading Period h;
    7. DOPuh is the Dispatch Offer Price of Generator Unit u in Trading Period h;
    8. DOGuh is the Discount for Over Generation for Generator Unit u in Trading Period h;
    9. PUGuh is the Premium for Under Generation for Generator Unit u in Trading Period h.

- name: energy_payment_on_delivered_schedule
  version: part-a
  fault: The list of terms includes DOPuh, which the formula does not use.
  text: |
    The Market Operator shall procure that the Energy Payment (ENPuh) for each Generator Unit u in each Trading Period h is calculated as follows:

    ENPuh = TPD × Min{MSQLFuh, APuh × TLAFuh} × SMPh

    Where
    1. TPD is the Trading Period Duration;
    2. MSQLFuh is the Loss-Adjusted Market Schedule Quantity for Generator Unit u in Trading Period h;
    3. APuh is the Availability Profile of Generator Unit u in Trading Period h;
    4. TLAFuh is the Transmission Loss Adjustment Factor for Generator Unit u in Trading Period h;
    5. DOPuh is the Dispatch Offer Price of Generator Unit u in Trading Period h;
    6. SMPh is the System Marginal Price in Trading Period h.

- name: eligible_availability_on_test_with_tolerance
  version: part-a
  text: |
    5.184 For a Generator Unit u that is Under Test in Trading Period h, the Eligible Availability (EAuh) shall, notwithstanding paragraph 4.54, be calculated as follows:

    EAuh = Max{Min{MGuh / TPD, DQuh + TOLOGuh, RCu}, 0}

    Where
    1. MGuh is the Metered Generation of Generator Unit u in Trading Period h;
    2. TPD is the Trading Period Duration;
    3. DQuh is the Dispatch Quantity of Generator Unit u in Trading Period h;
    4. TOLOGuh is the Tolerance for Over Generation for Generator Unit u in Trading Period h;
    5. RCu is the Registered Capacity of Generator Unit u.

- name: constraint_payment_start_costs_floored
  version: part-a
  fault: An operand is missing after DNLCuh, leaving a plus sign directly before a closing bracket.
  text: |
    The Market Operator shall procure that the Constraint Payment (CONPuh) for each Generator Unit u in each Trading Period h is calculated as follows:

    CONPuh = TPD × [(DQLFuh × DOPuh + DQCCLFuh + DNLCuh + ) − (MSQLFuh × MOPuh + MSQCCLFuh + MNLCuh)] + Max{DSUCuh − MSUCuh, 0}

- name: constraint_payment_half_start_clawback
  version: part-a
  text: |
    The Market Operator shall procure that the Constraint Payment (CONPuh) for each Generator Unit u in each Trading Period h is calculated, subject to paragraph 5.182, as follows:

    CONPuh = TPD × [(DQLFuh × DOPuh + DNLCuh + DQCCLFuh) − (MSQLFuh × MOPuh + MNLCuh + MSQCCLFuh)]
             + Max{DSUCuh − MSUCuh, 0} + 0.5 × Min{DSUCuh − MSUCuh, 0}

- name: testing_charge_on_exports
  version: part-a
  fault: MGLFuh is already loss-adjusted, so multiplying it by TLAFuh applies the loss factor twice.
  text: |
    5.180 The Market Operator shall procure that the Testing Charge (TCHARGEuh) for each Generator Unit u in each Trading Period h is calculated as follows:

    if Generator Unit u is Under Test in Trading Period h then
        TCHARGEuh = TTARIFFuh × Max{MGLFuh × TLAFuh, 0}
    else
        TCHARGEuh = 0

    Where
    1. TTARIFFuh is the Testing Tariff for Generator Unit u in Trading Period h;
    2. MGLFuh is the Loss-Adjusted Metered Generation of Generator Unit u in Trading Period h;
    3. TLAFuh is the Transmission Loss Adjustment Factor for Generator Unit u in Trading Period h.

- name: deviation_levy
  version: part-a
  text: |
    4.151A The Market Operator shall procure that the Deviation Levy (DEVLuh) for each Generator Unit u in each Trading Period h is calculated as follows:

    DEVLuh = DEVLR × Max{|MGLFuh − TPD × DQLFuh| − TPD × Max{TOLOGLFuh, TOLUGLFuh}, 0}

    Where
    1. DEVLR is the Deviation Levy Rate (in €/MWh) approved by the Regulatory Authorities;
    2. MGLFuh is the Loss-Adjusted Metered Generation of Generator Unit u in Trading Period h;
    3. TPD is the Trading Period Duration;
    4. DQLFuh is the Loss-Adjusted Dispatch Quantity of Generator Unit u in Trading Period h;
    5. TOLOGLFuh is the Loss-Adjusted Tolerance for Over Generation for Generator Unit u in Trading Period h;
    6. TOLUGLFuh is the Loss-Adjusted Tolerance for Under Generation for Generator Unit u in Trading Period h.

    The Total Payment for a Settlement Day (TOTALud) shall accordingly be calculated as follows:

    TOTALud = Σh in d (ENPuh + CONPuh + UNIMPuh − TCHARGEuh − DEVLuh)

- name: make_whole_on_all_periods
  version: part-a
  fault: Max has only one argument, because the zero with which the sum is compared has been dropped.
  text: |
    4.140 The Market Operator shall procure that the Make Whole Payment (MWPub) for each Generator Unit u in each Billing Period b is calculated as follows:

    MWPub = Max{Σh in b [((MOPuh − SMPh) × MSQLFuh + MNLCuh + MSQCCLFuh) × TPD + MSUCuh]}

    Where
    1. MOPuh is the Market Offer Price of Generator Unit u in Trading Period h;
    2. SMPh is the System Marginal Price in Trading Period h;
    3. MSQLFuh is the Loss-Adjusted Market Schedule Quantity for Generator Unit u in Trading Period h;
    4. MNLCuh is the Market No Load Cost for Generator Unit u in Trading Period h;
    5. MSQCCLFuh is the Loss-Adjusted Market Schedule Quantity Cost Correction for Generator Unit u in Trading Period h;
    6. TPD is the Trading Period Duration;
    7. MSUCuh is the Market Start Up Cost for Generator Unit u in Trading Period h;
    8. the summation Σh in b is over all Trading Periods h in Billing Period b.

- name: dispatch_no_load_needs_metered_output
  version: part-a
  text: |
    The Market Operator shall procure that the Dispatch No Load Cost (DNLCuh) for each Generator Unit u in each Trading Period h is calculated as follows:

    if DQuh ≤ 0 or MGuh ≤ 0 then
        DNLCuh = 0
    else
        DNLCuh = NoLoadCostut × Min{AOuh / DQuh, 1}

    Where
    1. DQuh is the Dispatch Quantity of Generator Unit u in Trading Period h;
    2. MGuh is the Metered Generation of Generator Unit u in Trading Period h;
    3. AOuh is the Actual Output of Generator Unit u in Trading Period h;
    4. NoLoadCostut is the Accepted No Load Cost of Generator Unit u for the Trading Day t that contains Trading Period h.

- name: no_premium_while_under_test
  version: part-b
  text: |
    After paragraph D.7.3.6, insert the following new paragraph:

    "D.7.3.7 Notwithstanding any other provision of this Code, where a Generator Unit u is Under Test in an Imbalance Settlement Period γ, the Premium Component Payment for that Generator Unit in that period shall be:

    CPREMIUMuγ = 0"

- name: demand_side_testing_exemption
  version: part-b
  fault: The draft cites paragraph F.11.2.5 for the Testing Charge, but that paragraph concerns Recoverable No Load Costs and the Testing Charge is in F.13.
  text: |
    After paragraph D.7.3.6, insert the following new paragraph:

    "D.7.3.7 Notwithstanding the calculation of the Testing Charge in paragraph F.11.2.5, where a Generator Unit u is a Demand Side Unit, its Testing Charge in each Imbalance Settlement Period γ shall be:

    CTESTuγ = 0"

- name: demand_side_imbalance_component
  version: part-b
  fault: The list of terms calls QEXuγ the Metered Quantity, whereas the Code's name for it is the Ex-Ante Quantity.
  text: |
    Insert the following new paragraph:

    "By way of exception, where a Generator Unit u is a Demand Side Unit, the Imbalance Component Payment or Charge in Imbalance Settlement Period γ shall be:

    CIMBuγ = PIMBγ * (Min(QMLFuγ, QDuγ * FCLAFuγ) – QEXuγ)

    and in this paragraph:
    (i) "PIMBγ" means the Imbalance Settlement Price;
    (ii) "QMLFuγ" means the Loss-Adjusted Metered Quantity;
    (iii) "QDuγ" means the Dispatch Quantity for the Period;
    (iv) "FCLAFuγ" means the Combined Loss Adjustment Factor; and
    (v) "QEXuγ" means the Metered Quantity."

- name: loss_factor_on_imports
  version: part-b
  text: |
    Delete the existing calculation of the Loss-Adjusted Metered Quantity and substitute the following:

    "The Loss-Adjusted Metered Quantity of a Generator Unit u in an Imbalance Settlement Period γ shall be determined as follows:

    (a) where QMuγ is greater than or equal to zero, QMLFuγ = QMuγ * FCLAFuγ; and
    (b) where QMuγ is less than zero, QMLFuγ = QMuγ * Max(FCLAFuγ, 1),

    and in this paragraph:
    (i) "QMuγ" means the Metered Quantity; and
    (ii) "FCLAFuγ" means the Combined Loss Adjustment Factor."

- name: billing_total_with_fee
  version: part-b
  text: |
    Delete the existing calculation of the Total Payment for a Billing Period and substitute the following:

    "The Total Payment for a Billing Period for Generator Unit u in Billing Period b shall be:

    TOTALub = (∑d∈b CDAYud) + CFCub – CADMINu

    and in this paragraph:
    (i) "CDAYud" means the Total Daily Amounts, calculated under paragraph G.4.11.1;
    (ii) "CFCub" means the Fixed Cost Payment or Charge; and
    (iii) "CADMINu" means the Unit Administration Fee, being an amount in euro fixed for Generator Unit u by the Regulatory Authorities."

- name: eligible_availability_of_storage
  version: part-a
  fault: The words say that Eligible Availability is the lesser of the two quantities, but the formula takes their maximum.
  text: |
    After paragraph 4.54, insert the following new paragraph:

    "4.54A Notwithstanding paragraph 4.54, the Eligible Availability of a Pumped Storage Unit u which is not Under Test in Trading Period h shall be the lesser of its Availability Profile and its Registered Capacity, that is to say:

    EAuh = Max(APuh, RCu)

    and in this paragraph:
    (i) "APuh" means the Availability Profile; and
    (ii) "RCu" means the Registered Capacity."

- name: no_make_whole_for_demand_side
  version: part-a
  fault: The paragraph inserted as new is numbered 5.182, which is already the number of the Code's paragraph on Constraint Payments Under Test.
  text: |
    After paragraph 5.181, insert the following new paragraph, all existing paragraphs keeping their present numbers and text:

    "5.182 Notwithstanding paragraph 4.140, where a Generator Unit u is a Demand Side Unit, its Make Whole Payment for each Billing Period b shall be:

    MWPub = 0"

- name: energy_payment_at_negative_prices
  version: part-a
  fault: Limbs (a) and (b) both apply where SMPh is between zero and PCAP and MSQuh is negative, and they give different values.
  text: |
    Delete the existing calculation of the Energy Payment and substitute the following:

    "The Energy Payment for a Generator Unit u in a Trading Period h shall be determined as follows:

    (a) where SMPh ≥ 0, ENPuh = TPD * MSQLFuh * Min(SMPh, PCAP);
    (b) where MSQuh < 0, ENPuh = TPD * MSQuh * SMPh; and
    (c) where SMPh < 0 and MSQuh ≥ 0, ENPuh = 0."

- name: demand_side_imbalance_at_smp
  version: part-a
  text: |
    After paragraph 4.151, insert the following new paragraph:

    "4.151A Notwithstanding paragraph 4.151, where a Generator Unit u is a Demand Side Unit, its Uninstructed Imbalance Payment in Trading Period h shall be:

    UNIMPuh = SMPh * Min(MGLFuh – DQLFuh * TPD, 0)

    and in this paragraph:
    (i) "SMPh" means the System Marginal Price;
    (ii) "MGLFuh" means the Loss-Adjusted Metered Generation;
    (iii) "DQLFuh" means the Loss-Adjusted Dispatch Quantity; and
    (iv) "TPD" means the Trading Period Duration."

- name: test_schedule_capped_by_availability
  version: part-a
  text: |
    Delete paragraph 5.181 and substitute the following:

    "5.181 Notwithstanding paragraph 5.18, where a Generator Unit u is Under Test in a Trading Period h, its Market Schedule Quantity shall be the lesser of its Dispatch Quantity and its Availability Profile, that is to say:

    MSQuh = Min(DQuh, APuh)

    and in this paragraph:
    (i) "DQuh" means the Dispatch Quantity; and
    (ii) "APuh" means the Availability Profile."

- name: over_generation_tolerance_with_deadband
  version: part-a
  text: |
    Tolerance for Over Generation (revised to allow for governor deadband)

    TOLOG(u,h) = ENGLIM(u,h) + max(NORFRQ(h) - AVGFRQ(h) - FRQDB, 0) · RC(u) / (UREG · NORFRQ(h))

    Term      | Meaning                      | Unit
    ENGLIM    | Engineering Limit            | MW
    NORFRQ    | Nominal System Frequency     | Hz
    AVGFRQ    | Average System Frequency     | Hz
    FRQDB     | Frequency Deadband (new)     | Hz
    RC        | Registered Capacity          | MW
    UREG      | System per Unit Regulation   | -

- name: under_generation_tolerance_revised
  version: part-a
  fault: The frequency term is AVGFRQ(h) minus itself, which is always zero, so the first case is no different from the second.
  text: |
    Tolerance for Under Generation (revised to use Maximum Generation)

    TOLUG(u,h) = ENGLIM(u,h) + (AVGFRQ(h) - AVGFRQ(h)) · MaximumGeneration(u) / (UREG · NORFRQ(h))    for AVGFRQ(h) > NORFRQ(h)
               = ENGLIM(u,h)                                                                          for AVGFRQ(h) <= NORFRQ(h)

- name: bounded_settlement_price
  version: part-a
  fault: The cap and floor are the wrong way round, so the Bounded Price always equals PCAP whatever SMP is.
  text: |
    Bounded Price (new, €/MWh): SMP held between the floor and the cap

    PBND(h) = max(min(SMP(h), PFLOOR), PCAP)

    Term      | Meaning                 | Unit
    SMP       | System Marginal Price   | €/MWh
    PFLOOR    | Market Price Floor      | €/MWh
    PCAP      | Market Price Cap        | €/MWh

- name: frequency_response_energy
  version: part-a
  text: |
    Expected Governor Response Energy (new, MWh, for information)

    EGRE(u,h) = TPD · RC(u) · (1 - AVGFRQ(h) / NORFRQ(h)) / UREG    for DQ(u,h) > 0
              = 0                                                   for DQ(u,h) <= 0

    Term      | Meaning                      | Unit
    TPD       | Trading Period Duration      | h
    RC        | Registered Capacity          | MW
    AVGFRQ    | Average System Frequency     | Hz
    NORFRQ    | Nominal System Frequency     | Hz
    UREG      | System per Unit Regulation   | -
    DQ        | Dispatch Quantity            | MW

- name: engineering_limit_with_ramp_allowance
  version: part-a
  fault: RAMPTOL is neither a symbol of the Code nor defined anywhere in the draft.
  text: |
    Engineering Limit (revised to allow for ramping)

    ENGLIM(u,h) = max(abs(DQ(u,h)) · ENGTOL, MWTOL) + RAMPTOL · abs(DQ(u,h) - DQ(u,h-1))

- name: generation_share
  version: part-a
  text: |
    Total System Generation (new, MWh) and Generation Share (new, no unit), both for information

    TSGEN(h) = Σ(u) max(MGLF(u,h), 0)

    GSHARE(u,h) = max(MGLF(u,h), 0) / TSGEN(h)    for TSGEN(h) > 0
                = 0                               otherwise

    Term      | Meaning                            | Unit
    MGLF      | Loss-Adjusted Metered Generation   | MWh

- name: unscheduled_running_cost
  version: part-a
  fault: The Unscheduled Running Cost is declared in euro, but DNLC and MNLC are in euro per hour and are added to start-up costs without being multiplied by TPD.
  text: |
    Unscheduled Running Cost (new, €, for information)

    URCOST(u,h) = max(DNLC(u,h) - MNLC(u,h), 0) + max(DSUC(u,h) - MSUC(u,h), 0)

    Term      | Meaning
    DNLC      | Dispatch No Load Cost
    MNLC      | Market No Load Cost
    DSUC      | Dispatch Start Up Cost
    MSUC      | Market Start Up Cost

- name: engineering_limit_by_frequency
  version: part-a
  text: |
    Engineering Limit (revised to tighten when frequency is off nominal)

    ENGLIM(u,h) = max(abs(DQ(u,h)) · ENGTOL, MWTOL)          for 49.9 Hz <= AVGFRQ(h) <= 50.1 Hz
                = max(0.5 · abs(DQ(u,h)) · ENGTOL, MWTOL)    for AVGFRQ(h) < 49.9 Hz
                = max(0.75 · abs(DQ(u,h)) · ENGTOL, MWTOL)   for AVGFRQ(h) > 50.1 Hz

    Term      | Meaning                    | Unit
    DQ        | Dispatch Quantity          | MW
    ENGTOL    | Engineering Tolerance      | -
    MWTOL     | MW Tolerance               | MW
    AVGFRQ    | Average System Frequency   | Hz

- name: constrained_off_energy
  version: part-a
  fault: The table of terms lists MSQLF twice.
  text: |
    Constrained Down Energy (new, MWh, for information)

    CDENG(u,h) = TPD · max(MSQLF(u,h) - DQLF(u,h), 0)

    Term      | Meaning                                  | Unit
    MSQLF     | Loss-Adjusted Market Schedule Quantity   | MW
    TPD       | Trading Period Duration                  | h
    DQLF      | Loss-Adjusted Dispatch Quantity          | MW
    MSQLF     | Loss-Adjusted Market Schedule Quantity   | MW

- name: weekly_inframarginal_rent
  version: part-a
  text: |
    Inframarginal Rent (new, €, for information), by Trading Period and by Billing Period

    IMRENT(u,h) = ENP(u,h) - TPD · (MSQLF(u,h) · MOP(u,h) + MSQCCLF(u,h) + MNLC(u,h)) - MSUC(u,h)

    IMRENTB(u,b) = MWP(u,b) + Σ(h in b) IMRENT(u,h)

    Term      | Meaning                                                  | Unit
    ENP       | Energy Payment                                           | €
    TPD       | Trading Period Duration                                  | h
    MSQLF     | Loss-Adjusted Market Schedule Quantity                   | MW
    MOP       | Market Offer Price                                       | €/MWh
    MSQCCLF   | Loss-Adjusted Market Schedule Quantity Cost Correction   | €/h
    MNLC      | Market No Load Cost                                      | €/h
    MSUC      | Market Start Up Cost                                     | €
    MWP       | Make Whole Payment                                       | €
