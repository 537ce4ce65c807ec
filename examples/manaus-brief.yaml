# The Manaus study's brief alone: to Parintins in 12 hours, under 20 gross tonnage
name: Manaus brief
hull_type: catamaran
water: {kind: fresh, temperature_c: 28}
mission:
  passengers: 42
  luggage_kg: 25
  route:
    legs: [{distance_km: 446, current_km_h: 2.5}]
    trip_time_h: 12
  limits: {max_gross_tonnage: 20}
structure: {rule: gerr, bulkhead_material: plywood, cross_beam_material: aluminium_6061, frame_spacing_m: 0.5}
arrangement: {seat_rules: normam_2005}
stability: {min_freeboard_m: 0.6}
propulsion: {max_diameter_m: 0.7}
