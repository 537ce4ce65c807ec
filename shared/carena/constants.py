"""Physical constants and unit factors."""

GRAVITY_M_S2 = 9.81  # as the rule books and the published worked examples take it
KNOT_M_S = 1852 / 3600
KNOT_KM_H = 1.852
ATMOSPHERE_PA = 101_325.0
