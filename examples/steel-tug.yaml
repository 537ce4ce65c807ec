# A 20 m steel harbour tug of 15 t bollard pull
name: Steel tug
hull:
  kind: round_bilge
  length_m: 20
  beam_m: 7
  depth_m: 3.2
  bilge_fullness: 3.2
  transom_beam_ratio: 0.85
  keel_rise_ratio: 0.55
  entrance_ratio: 0.4
  sheer_bow_m: 0.6
mission: {vessel_type: tug, service_area: sheltered, speed_kn: 10, crew: 5, endurance_h: 120}
structure:
  material: steel_a
  corrosion_allowance_mm: 1
arrangement:
  engine_x_m: 11.5
  deckhouses:
    - {name: accommodation, use: other, x_m: [9.5, 15.5], y_m: [-2.1, 2.1], z_m: [3.2, 5.4]}
    - {name: wheelhouse, use: wheelhouse, x_m: [11.5, 14.5], y_m: [-1.5, 1.5], z_m: [5.4, 7.6]}
  openings: [{name: engine room vent, x_m: 9.5, y_m: 1.2, z_m: 5.0}]
weights:
  - {name: towing winch and hook, mass_kg: 4500, lcg_m: 7.5, vcg_m: 3.9}
  - {name: stores, group: stores, mass_kg: 1500, lcg_m: 14, vcg_m: 2.4}
stability:
  rules: [imo_is_2008]
  towing: {hook: {x_m: 7, y_m: 0, z_m: 4.1}}
propulsion:
  bollard_pull_n: 147000
  duty: heavy
  max_diameter_m: 1.7
  shaft_angle_deg: 0
  services: {other_load_kw: 15}
