"""Physical constants and unit factors."""

GRAVITY_M_S2 = 9.81  # as the rule books and the published worked examples take it
KNOT_M_S = 1852 / 3600
KNOT_KM_H = 1.852
ATMOSPHERE_PA = 101_325.0
DIESEL_KG_M3 = 840
DIESEL_CO2_KG_PER_KG = 3.206  # IMO's carbon factor
DIESEL_KWH_L = 10.0  # 42.7 MJ/kg, as ISO 3046 takes it
