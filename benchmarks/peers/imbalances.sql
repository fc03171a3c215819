-- Clause 4.151 before and after Mod_01_11, totalled by unit: exact, and with no check of the input.
-- TPD is 0.5, DOG and PUG are 0.2, and every product fits a 64-bit decimal.
WITH typed AS (
    SELECT
        unit,
        SMP::DECIMAL(8, 2) AS smp,
        DOP::DECIMAL(8, 2) AS dop,
        AOLF::DECIMAL(8, 3) - DQLF::DECIMAL(8, 3) AS excess,
        TOLOGLF::DECIMAL(8, 3) AS tolog,
        TOLUGLF::DECIMAL(8, 3) AS tolug
    FROM imbalances
),
priced AS (
    SELECT
        *,
        least(smp, dop) AS lesser,
        greatest(smp, dop) AS greater,
        CASE
            WHEN excess > 0 THEN NULL
            WHEN excess >= -tolug THEN greater * excess
            ELSE (excess + tolug) * (greater + 0.2 * abs(greater)) - greater * tolug
        END AS shortfall
    FROM typed
)
SELECT
    unit,
    0.5 * sum(CASE
        WHEN excess <= 0 THEN shortfall
        WHEN excess <= tolog THEN lesser * excess
        ELSE lesser * tolog + (excess - tolog) * (lesser - 0.2 * abs(lesser))
    END) AS "part-a",
    0.5 * sum(CASE
        WHEN excess <= 0 THEN shortfall
        WHEN excess <= tolog THEN dop * excess
        ELSE dop * tolog + (excess - tolog) * (dop - 0.2 * abs(dop))
    END) AS "part-a+Mod_01_11"
FROM priced
GROUP BY unit
ORDER BY unit
