# A 12 m aluminium crew launch for an estuary, to ISO 12215-5
name: Aluminium launch
hull:
  kind: chine
  length_m: 12
  beam_m: 3.8
  depth_m: 1.7
  deadrise_transom_deg: 16
  deadrise_mid_deg: 19
  chine_beam_ratio_transom: 0.88
  chine_beam_ratio_mid: 0.88
  chine_flat_m: 0.08
  sheer_bow_m: 0.25
mission: {vessel_type: patrol, service_area: sheltered, speed_kn: 25, passengers: 12, crew: 2, luggage_kg: 15, endurance_h: 6}
structure: {rule: iso_12215_2008, material: aluminium_5083, optimise: cost}
arrangement:
  deckhouses: [{name: cabin, x_m: [3.6, 8.0], y_m: [-1.45, 1.45], z_m: [1.1, 3.1]}]  # its sole lies below the deck
  openings: [{name: engine room vent, x_m: 1.6, y_m: 1.3, z_m: 2.1}]
propulsion: {drive: waterjet}
