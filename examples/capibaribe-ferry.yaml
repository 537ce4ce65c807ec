# An 86-seat FRP river catamaran for Recife, after Roriz (UFPE, 2018)
name: Capibaribe ferry
hull:
  kind: catamaran
  centreline_spacing_m: 3.69
  demihull:
    kind: chine
    length_m: 14.01
    beam_m: 1.77
    depth_m: 1.25
    deadrise_transom_deg: 37
    deadrise_mid_deg: 37
    chine_beam_ratio_transom: 0.83
    chine_beam_ratio_mid: 0.83
    chine_height_ratio_bow: 0.7
    entrance_ratio: 0.45
water: {kind: sea, temperature_c: 25, depth_m: 2.5}
mission:
  passengers: 86
  crew: 2
  route:
    legs: [{distance_km: 11}]
    stops_min: [6, 3, 3, 3, 6]
    trip_time_h: 0.6111111  # 11 km at 18 km/h over all
    trips_per_day: 13
    days_per_year: 240
    passengers_per_day: 13416  # 156 full trips
    bridge_clearance_m: 2.61
structure:
  rule: abs_hsc
  material: frp_abs_basic
  wave_height_m: 0.5
  stringer_spacing_m: 0.3
  cross_beam_material: aluminium_6061
arrangement:
  deckhouses: [{name: saloon, x_m: [0.6, 12.6], y_m: [-2.73, 2.73], z_m: [1.2, 3.15]}]
  openings: [{name: engine room vent, x_m: 1.5, y_m: 1.85, z_m: 2.2}]
stability:
  rules: [normam_area_1]
  damage: {}
propulsion:
  drive: stern_drive
  max_diameter_m: 0.6
  services: {cabin_area_m2: 73, air_conditioning: true, water_users_per_trip: 10}
  trips_per_fill: 7
economics:
  currency: BRL
  build_cost_polynomial: [-156602, 42067, -80.45]
  crew_cost_per_year: 258404.69
  crew_share: 0.375
  fuel_price_per_l: 3.30
  fuel_share: 0.6
  loan: {share: 0.9, years: 10, rate: 0.06, instalment_factor: 1.07}
