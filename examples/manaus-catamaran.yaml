# An 11 m catamaran under 20 gross tonnage for Manaus–Parintins, after a thesis of 2017
name: Manaus catamaran
hull:
  kind: catamaran
  centreline_spacing_m: 3.18
  demihull:
    kind: chine
    length_m: 11
    beam_m: 1.22
    depth_m: 1.71
    deadrise_transom_deg: 14
    deadrise_mid_deg: 18
    chine_beam_ratio_transom: 0.95
    chine_beam_ratio_mid: 0.95
    chine_height_ratio_bow: 0.45
water: {kind: fresh, temperature_c: 28}
mission:
  speed_kn: 21.5
  passengers: 42
  crew: 2
  luggage_kg: 25
  route:
    legs: [{distance_km: 446, current_km_h: 2.5}]
    trip_time_h: 12
  limits: {max_gross_tonnage: 20}
structure:
  rule: gerr
  material: laminate
  materials: [{kind: frp, name: laminate, density_kg_m3: 1600}]
  bulkhead_material: plywood
  cross_beam_material: aluminium_6061
  frame_spacing_m: 0.5
arrangement:
  seat_rules: normam_2005
  deckhouses: [{name: cabin, x_m: [1.4, 7.5], y_m: [-2.17, 2.17], z_m: [1.71, 3.66]}]
  openings: [{name: door sill, x_m: 1.9, y_m: 2.0, z_m: 1.85}]
propulsion:
  max_diameter_m: 0.7
  wake_fraction: 0.07
