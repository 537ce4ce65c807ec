# From the Manaus brief, the hulls that cost least to build and burn least
kind: study
name: Manaus optimised
design:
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
method: optimise
samples: 120
vary:
  - {path: hull.demihull.length_m, range: [9.5, 15]}
  - {path: hull.demihull.beam_m, range: [0.8, 1.4]}
  - {path: hull.demihull.depth_m, range: [1.1, 1.7]}
  - {path: hull.centreline_spacing_m, range: [2.2, 3.6]}
objectives: [{output: propulsion.fuel_per_trip_l}, {output: economics.build_cost}]
outputs: [economics.break_even_fare]
