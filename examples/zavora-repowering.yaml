# One shaft line in place of two waterjets on a survey launch, after Amosse (UEM, 2006)
kind: repowering
name: Závora repowering
# The study gives the sizes and mass. Its 1.0 m draft is to the skeg; the hull's own draft and form are estimates.
particulars:
  {length_m: 11, beam_m: 3.4, draft_m: 0.75, volume_m3: 11.7, lcb_m: 4.6, midship_coefficient: 0.6,
   waterplane_coefficient: 0.8, transom_area_m2: 1.1, chine_beam_m: 3.1, deadrise_deg: 16}
water: {kind: sea, temperature_c: 25, depth_m: 19}
resistance: {channel_width_m: 250}
speed_kn: 14
currency: USD
fuel_price_per_l: 0.88528077  # 23,017.3 Mt at 26,000 Mt to the dollar
days_per_year: 132
discount_rate: 0.17996
options:
  - name: present waterjets
    price: 79600
    upkeep_per_year: 1843.95
    fuel_l_per_kwh: 0.30
    lcg_m: -3
    machinery:
      drive: waterjet
      engine: {name: present engine, power_kw: 272, rated_rpm: 2600, mass_kg: 745, fuel_g_kwh: 252}
    day: [{hours: 0.45, brake_power_kw: 80}, {hours: 0.44, brake_power_kw: 500}, {hours: 7.7, brake_power_kw: 450}]
  - &study
    name: the study's propeller
    price: 189000
    upkeep_per_year: 404.90
    fuel_l_per_kwh: 0.25
    lcg_m: -1.5
    machinery:
      shafts: 1
      shaft_angle_deg: 12
      gear_ratio: 2.1
      engine: &perkins
        {name: Perkins M300Ti, power_kw: 223, rated_rpm: 2500, mass_kg: 672, fuel_g_kwh: 210,
         max_torque_n_m: 970, max_torque_rpm: 1600}
      propeller: {blades: 4, diameter_m: 0.6, pitch_ratio: 0.584}  # 13.8 in
    drive_train: {shaft_diameter_mm: 50, shaft_length_m: 3.3, bolt_diameter_mm: 12, abyc_safety_factor: 3,
                  rudder_height_m: 0.55, rudder_chord_m: 0.45, rudder_balance_m: 0.075}
    day: [{hours: 0.45, brake_power_kw: 35}, {hours: 0.8, brake_power_kw: 200}, {hours: 7.7, brake_power_kw: 186}]
  - <<: *study
    name: Carena's propeller
    machinery: {shafts: 1, shaft_angle_deg: 12, engine: *perkins, max_diameter_m: 0.8, power_margin: 0.1}
    drive_train: {shaft_length_m: 3.3}
