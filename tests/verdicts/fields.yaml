# Each field of the design file, by its block: [a new value, a design on which it moves the result, designs on which it
# cannot apply]. `~` in place of the second is a field that applies to none, or is only a label.
designs:
  boat:
    name: boat
    hull: {kind: round_bilge, length_m: 14, beam_m: 4.6, depth_m: 1.9}
    water: {kind: fresh}
    mission: {speed_kn: 7, passengers: 20}
    structure: {material: aluminium_5083}
  box: {from: boat, hull: {kind: box, length_m: 14, beam_m: 4.6, depth_m: 1.9}, mission: {speed_kn: 5}}
  wigley: {from: boat, hull: {kind: wigley, length_m: 16, beam_m: 4.6, depth_m: 2, draft_m: 0.8}}
  offsets:
    from: box
    hull: {kind: offsets, stations_m: [0, 9, 14], waterlines_m: [0, 2], half_breadths_m: [[2, 2.3], [2, 2.3], [0.1, 1]]}
  mesh: {from: box, hull: {kind: mesh, id: !box 14}}
  stretched: {from: boat, hull: {kind: scaled, base: {kind: round_bilge, length_m: 14, beam_m: 4.6, depth_m: 1.9}}}
  shifted:
    from: boat
    hull: {kind: scaled, base: {kind: round_bilge, length_m: 14, beam_m: 4.6, depth_m: 1.9}, draft_m: 0.7, lcb_m: 6.5}
  fair_chine: {from: boat, hull: {kind: fair_chine, length_m: 14, beam_m: 4.6, depth_m: 1.9}}
  fair_chine_aimed: {from: boat, hull: {kind: fair_chine, length_m: 14, beam_m: 4.6, depth_m: 1.9, draft_m: 0.7, displacement_m3: 17}}
  fair_round: {from: boat, hull: {kind: fair_round_bilge, length_m: 14, beam_m: 4.6, depth_m: 1.9}}
  fair_round_aimed: {from: boat, hull: {kind: fair_round_bilge, length_m: 14, beam_m: 4.6, depth_m: 1.9, draft_m: 0.7, displacement_m3: 13}}
  fair_demihull: {from: boat, hull: {kind: demihull, length_m: 14, beam_m: 4.6, depth_m: 1.9}}
  fair_demihull_aimed: {from: boat, hull: {kind: demihull, length_m: 14, beam_m: 4.6, depth_m: 1.9, draft_m: 0.7, displacement_m3: 11}}
  fair_workboat: {from: boat, hull: {kind: workboat, length_m: 14, beam_m: 4.6, depth_m: 1.9}}
  fair_workboat_aimed: {from: boat, hull: {kind: workboat, length_m: 14, beam_m: 4.6, depth_m: 1.9, draft_m: 0.7, displacement_m3: 15}}
  launch: {from: boat, hull: {kind: chine, length_m: 11, beam_m: 3.6, depth_m: 1.7}, mission: {speed_kn: 24, passengers: 6}}
  rescue: {from: launch, water: {kind: sea}, mission: {speed_kn: 62, passengers: 0, endurance_h: 1}, propulsion: {drive: waterjet}, structure: {options: {running_trim_deg: 8}}}
  slow_launch: {from: launch, mission: {speed_kn: 14}}
  flaps: {from: launch, resistance: {planing: {flaps: {chord_m: 0.3, deflection_deg: 3}}}}
  cat:
    from: boat
    hull: {kind: catamaran, centreline_spacing_m: 3.6, demihull: {kind: chine, length_m: 13, beam_m: 1.5, depth_m: 1.8}}
  frp_cat: {from: cat, structure: {material: frp}}
  gerr_cat: {from: frp_cat, structure: {rule: gerr, cross_beam_material: aluminium_6061}}
  beams: {from: cat, structure: {cross_beam: &tee {shape: tee, height_mm: 200, width_mm: 80, thickness_mm: 8}}}
  workboat: {from: boat, mission: {passengers: 0}}
  freighter: {from: boat, mission: {cargo_t: 3}, arrangement: {cargo_centre: {x_m: 6, y_m: 0, z_m: 2}}}
  waiver: {from: boat, mission: {service_area: inland, luggage_kg: 0}}
  route: {from: boat, mission: {route: {legs: [{distance_km: 10}], stops_min: [10]}}}
  shallow: {from: boat, water: {depth_m: 2}}
  known_water: {from: boat, water: {density_kg_m3: 1000, kinematic_viscosity_m2_s: 1.1e-6}}
  frp: {from: boat, structure: {material: frp}}
  gerr: {from: frp, structure: {rule: gerr}}
  heavy_gerr: {from: gerr, mission: {cargo_t: 20}}
  iso: {from: boat, structure: {rule: iso_12215_2008}}
  strong_steel: {from: boat, structure: {material: steel_ah36}}
  laminate: {from: boat, structure: {material: own, materials: [{kind: frp, name: own, plies: [{fabric: woven_roving, glass_g_m2: 800}]}]}}
  known_glass: {from: boat, structure: {material: own, materials: [{kind: frp, name: own, glass_fraction: 0.4}]}}
  metal:
    from: boat
    structure:
      material: own
      materials: [{kind: steel, name: own, yield_mpa: 235, tensile_mpa: 400, welded_yield_mpa: 230, welded_tensile_mpa: 390}]
  plain_steel: {from: boat, structure: {material: own, materials: [{kind: steel, name: own, yield_mpa: 235, tensile_mpa: 400}]}}
  plywood: {from: iso, structure: {material: own, materials: [{kind: plywood, name: own}]}}
  core: {from: frp, structure: {core: own, materials: [{kind: core, name: own, density_kg_m3: 60}]}}
  cored: {from: boat, structure: {material: frp_sandwich}}
  layup: {from: cored, structure: {sandwich: {bottom: {outer_mm: 3, core_mm: 25, inner_mm: 2.5}}}}
  own_core: {from: launch, structure: {material: frp_sandwich, materials: [{kind: core, name: pvc_100, density_kg_m3: 100, family: pvc_2}]}}
  wheels: {from: boat, structure: {wheel_load_n: 10000}}
  overriding:
    from: frp
    structure: {bulkhead_material: plywood, materials: [{kind: plywood, name: spare, flexural_mpa: 30}]}
  overriding_frp: {from: frp, structure: {materials: [{kind: frp, name: spare, tested: true}]}}
  overriding_steel: {from: strong_steel, structure: {materials: [{kind: steel, name: spare, yield_mpa: 235, tensile_mpa: 400}]}}
  overriding_core: {from: frp, structure: {materials: [{kind: core, name: spare, density_kg_m3: 60}]}}
  cheapest: {from: launch, structure: {optimise: cost}}
  spaced: {from: boat, structure: {frame_spacing_m: 1, stringer_spacing_m: 0.3}}
  sections: {from: boat, structure: {stringers: {side: *tee}, frames: {side: *tee}, girders: {deck: *tee}}}
  flat_bars: {from: boat, structure: {stringers: {side: {shape: flat_bar, height_mm: 80, thickness_mm: 8}}}}
  house: {from: boat, arrangement: {deckhouses: [{x_m: [2, 9], y_m: [-1.7, 1.7], z_m: [1.9, 3.9]}]}}
  roof_deck:
    from: boat
    arrangement:
      deckhouses: [{id: cabin, x_m: [2, 9], y_m: [-1.7, 1.7], z_m: [1.9, 3.9]}]
      decks: [{id: roof, name: roof, level_m: 3.9, house_id: cabin, outline_m: [[2, -1.7], [9, -1.7], [9, 1.7], [2, 1.7]]}]
  bulwark: {from: house, arrangement: {bulwarks: [{x_m: [0, 5]}]}}
  winch: {from: house, arrangement: {fixtures: [{name: winch, kind: winch, x_m: [10, 11], y_m: [-0.5, 0.5], z_m: [1.9, 2.5]}]}}
  raft: {from: house, arrangement: {fixtures: [{name: raft, kind: liferaft, x_m: [10, 11], y_m: [-0.3, 0.3], z_m: [1.9, 2.5]}]}}
  deck_cargo: {from: workboat, mission: {cargo_t: 3}}
  car_ferry: {from: deck_cargo, arrangement: {vehicles: 1}}
  open_boat: {from: boat, arrangement: {deckhouses: []}}
  seats: {from: house, arrangement: {spaces: [{kind: seats, x_m: [3, 7.5], y_m: [-1, 1], rows: 5, across: 4}]}}
  toilet: {from: house, arrangement: {spaces: [{kind: toilet, x_m: [3, 4.7], y_m: [0, 1.5]}]}}
  vent: {from: boat, arrangement: {openings: [{name: vent, x_m: 4, y_m: 1.5, z_m: 2.3}]}}
  tank:
    from: boat
    arrangement: {tanks: [{name: tank, contents: ballast, density_kg_m3: 1000, x_m: [6, 7], y_m: [-1, 1], z_m: [0.2, 0.8]}]}
  weight: {from: boat, weights: [{name: crane, mass_kg: 300, lcg_m: 7, vcg_m: 2}]}
  past_vessel:
    from: boat
    structure: {past_vessels: [{name: ours, vessel_type: passenger_ferry, material: aluminium, length_m: 14, beam_m: 4.6, displacement_t: 12}]}
  limit: {from: boat, stability: {limits: [{name: mine, quantity: area_m_rad, required: 0.05}]}}
  gm_limit: {from: boat, stability: {limits: [{name: mine, quantity: gm_m, required: 0.5}]}}
  condition:
    from: tank
    mission: {cargo_t: 1}
    stability: {conditions: [{name: mine, extra: [{name: ice, mass_kg: 200, lcg_m: 7, vcg_m: 3}]}]}
  bare_condition: {from: workboat, stability: {conditions: [{name: mine}]}}
  area_2: {from: boat, hull: {kind: round_bilge, length_m: 14, beam_m: 6, depth_m: 0.9}, mission: {cargo_t: 12}, stability: {rules: [normam_area_2]}}
  imo: {from: boat, stability: {rules: [imo_is_2008]}}
  imo_workboat: {from: workboat, stability: {rules: [imo_is_2008]}}
  imo_box: {from: box, stability: {rules: [imo_is_2008]}}
  hsc_cat: {from: cat, stability: {rules: [hsc]}}
  towing: {from: workboat, stability: {towing: {hook: {x_m: 4, y_m: 0, z_m: 2.4}}}}
  imo_towing: {from: towing, stability: {rules: [imo_is_2008]}}
  azimuth_towing: {from: imo_towing, stability: {towing: {drive: azimuth_towing_forward}}}
  damaged: {from: box, stability: {damage: {stages: []}}, structure: {bulkheads_x_m: [2.5, 5.5, 9, 12.5]}}
  damaged_cat: {from: cat, stability: {damage: {stages: []}}, structure: {bulkheads_x_m: [2, 4, 6, 8, 10, 11.5]}}
  flat: {from: box, arrangement: {flats: [{z_m: 0.5}]}}
  wing: {from: box, arrangement: {longitudinal_bulkheads: [{y_m: 1}]}}
  room: {from: box, arrangement: {compartments: [{name: hold, x_m: [7, 9], y_m: [-1, 1], z_m: [0.5, 1.9]}]}}
  bridge: {from: cat, arrangement: {bridge_deck: {x_m: [0, 11], z_m: [1.5, 1.8]}}}
  divided:
    from: damaged
    structure: {bulkheads_x_m: [2.5, 5.5, 9, 12.5]}
    arrangement:
      openings: [{name: vent, x_m: 4, y_m: 1.5, z_m: 2.3}]
      flats: [{z_m: 0.15}]
      compartments: [{name: store, x_m: [6, 8], y_m: [1, 2.3], z_m: [0, 1.9]}]
  regional: {from: boat, economics: {build_region: oceania}}
  holtrop: {from: shallow, resistance: {method: holtrop}}
  slender: {from: cat, resistance: {method: slender_body}}
  howe: {from: box, resistance: {method: howe}}
  rudder: {from: boat, resistance: {appendages: [{wetted_area_m2: 1}]}}
  trials: {from: boat, resistance: {measured: {points: [{speed_kn: 5, total_n: 800}, {speed_kn: 12, total_n: 9000}]}}}
  tank_test:
    from: boat
    resistance: {measured: {scale: 9, points: [{speed_kn: 1.5, total_n: 1.5}, {speed_kn: 4, total_n: 14}]}}
  wash: {from: cat, resistance: {wash: {distance_m: 20, max_height_m: 0.3}}}
  jets: {from: launch, propulsion: {drive: waterjet}}
  legs: {from: boat, propulsion: {drive: stern_drive}}
  aperture: {from: boat, propulsion: {aperture_m: 0.5}}
  screw: {from: boat, propulsion: {propeller: {pitch_ratio: 0.9, diameter_m: 0.6}}}
  tabled:
    from: screw
    propulsion: {propeller: {table: [{j: 0, kt: 0.4, kq: 0.055}, {j: 0.95, kt: 0.01, kq: 0.008}]}}
  engine: {from: boat, propulsion: {engine: &engine {name: own, power_kw: 40, rated_rpm: 2600, mass_kg: 200, fuel_g_kwh: 230}}}
  engines: {from: boat, propulsion: {engines: [*engine]}}
  gearboxes: {from: boat, propulsion: {gearboxes: [{name: own, ratio: 3, max_power_kw: 100, mass_kg: 30}]}}
  battery: {from: route, propulsion: {battery: {}}}
  battery_alone: {from: boat, propulsion: {battery: {}}}
  azimuth: {from: boat, propulsion: {drive: azimuth}}
  outboards: {from: boat, propulsion: {drive: outboard}}
  diesel_electric: {from: boat, propulsion: {hybrid: {}}}
  own_sets: {from: boat, propulsion: {hybrid: {engine: *engine}}}
  hybrid: {from: battery, propulsion: {hybrid: {}}}
  solar: {from: battery, propulsion: {solar: {}}}
  fast_charge: {from: battery, propulsion: {battery: {charging_kw: 500}}}
  cooled: {from: boat, propulsion: {services: {air_conditioning: true}}}
  no_generator: {from: boat, propulsion: {services: {generators: 0}}}
  in_euros: {from: boat, economics: {currency: EUR, per_usd: 0.9}}
  quoted: {from: boat, economics: {build_cost: 200000}}
  priced: {from: boat, economics: {prices: [{code: seat, price: 50}], item_codes: [{code: PAINT, item_code: P1}]}}
  crewed: {from: boat, economics: {crew_cost_per_year: 90000, crew_share: 0.4}}
  loan: {from: boat, economics: {loan: {share: 0.5, years: 10, rate: 0.06}}}
  taxed: {from: boat, economics: {tax_rate: 0.3, fare: 200}}
  waves: {from: boat, mission: {seas: [{wave_height_m: 0.4}]}}
  wind: {from: boat, mission: {seas: [{wind_m_s: 10, fetch_km: 8}]}}
  leg_waves: {from: route, mission: {route: {legs: [{distance_km: 10, seas: [{wave_height_m: 0.4}]}]}}}
  leg_wind: {from: route, mission: {route: {legs: [{distance_km: 10, seas: [{wind_m_s: 10, fetch_km: 8}]}]}}}
  two_seas: {from: boat, mission: {seas: [{wave_height_m: 0.2, share: 0.95}, {wave_height_m: 0.6}]}}
  cat_in_waves: {from: cat, mission: {seas: [{wave_height_m: 0.4}]}}
  inclined: {from: boat, structure: {lightship: {mass_t: 11, lcg_m: 6.2, vcg_m: 1.6}}}

# The designs of the long form, each with the fields whose new value asks for just what Carena had chosen.
contrasting:
  boat: &smallest_engine [propulsion.ratings_per_size]
  workboat: [propulsion.ratings_per_size, arrangement.toilets]
  gerr: [propulsion.ratings_per_size, structure.deckhouse_material]
  iso: *smallest_engine
  jets: [arrangement.toilets]
  battery: *smallest_engine
  hsc_cat: *smallest_engine
  quoted: *smallest_engine

fields:
  "":
    defaulted: [[mission.luggage_kg], waiver]
    name: [another, boat]
  water:
    kind: [sea, boat]
    temperature_c: [28, boat, known_water]
    density_kg_m3: [1005, boat]
    kinematic_viscosity_m2_s: [0.9e-6, boat]
    depth_m: [3, boat]
  mission:
    vessel_type: [tug, boat]
    service_area: [sheltered, boat]
    speed_kn: [6.5, boat]
    passengers: [15, boat]
    crew: [3, boat]
    person_kg: [85, boat]
    luggage_kg: [10, boat, workboat]
    cargo_t: [1, boat]
    load_factor: [0.5, boat, workboat]
    endurance_h: [4, boat, route]
    running_h_per_year: [1000, boat, route]
  mission.route:
    legs.0.distance_km: [12, route]
    legs.0.depth_m: [2, route]
    legs.0.current_km_h: [2, route]
    legs.0.speed_limit_kn: [5, route]
    stops_min: [[20], route]
    trip_time_h: [2, route]
    trips_per_day: [4, route]
    service_h_per_day: [6, route]
    days_per_year: [200, route]
    passengers_per_day: [100, route]
    headway_min: [20, route]
    bridge_clearance_m: [4, route]
  mission.limits:
    max_length_m: [15, boat]
    max_beam_m: [5, boat]
    max_draft_m: [1.5, boat]
    max_air_draft_m: [4, boat]
    max_gross_tonnage: [20, boat]
  structure:
    rule: [iso_12215_2008, boat]
    material: [steel_a, boat]
    deckhouse_material: [frp, boat, open_boat]
    bulkhead_material: [plywood, boat]
    cross_beam_material: [steel_a, cat, boat]
    core: [balsa, frp, boat]
    wave_height_m: [2, launch, gerr]
    deck_load_kpa: [20, boat]
    wheel_load_n: [10000, boat]
    wheel_print_m: [[0.4, 0.4], wheels, boat]
    stringer_spacing_m: [0.4, boat]
    frame_spacing_m: [0.7, boat]
    optimise: [mass, launch, spaced]
    labour_hour_in_kg: [0.01, cheapest, boat]
    bulkheads_x_m: [[3, 7, 12], boat]
    stiffener_shape: [flat_bar, boat, gerr]
    corrosion_allowance_mm: [1, boat, frp]
    plating_mm: [{bottom: 8}, boat]
    cross_beams: [9, cat, boat]
    weight_margin: [0.1, boat]
    stated_groups: [[outfit], weight]
    unit_masses_kg: [{seats: 20}, boat]
    remainder_kg_m3: [33, boat]
    past_vessels_only: [true, past_vessel]
  structure.past_vessels.0:
    name: [other, past_vessel]
    vessel_type: [cargo, past_vessel]
    hull: [catamaran, past_vessel]
    material: [frp, past_vessel]
    length_m: [15, past_vessel]
    beam_m: [5, past_vessel]
    lightship_t: [9, past_vessel]
    displacement_t: [14, past_vessel]
    displacement_kind: [unstated, past_vessel]
    source: [our files, past_vessel]
  structure.materials.0[frp]:
    name: [frp, overriding_frp]
    plies.0.fabric: [multiaxial, laminate]
    plies.0.glass_g_m2: [600, laminate]
    glass_fraction: [0.42, laminate, overriding_frp]
    fibre: [carbon, laminate]
    core: [foam, laminate]
    vacuum_bag: [true, laminate, known_glass]
    tested: [true, laminate]
    flexural_mpa: [200, laminate]
    tensile_mpa: [100, laminate]
    compressive_mpa: [90, laminate]
    shear_mpa: [40, laminate]
    modulus_mpa: [9000, laminate]
    flexural_modulus_mpa: [8000, laminate]
    density_kg_m3: [1500, laminate]
  structure.materials.0[steel]:
    kind: [aluminium, metal]
    name: [steel_ah36, overriding_steel]
    yield_mpa: [300, plain_steel, overriding_steel]
    tensile_mpa: [300, plain_steel]
    welded_yield_mpa: [200, metal]
    welded_tensile_mpa: [300, metal]
    modulus_mpa: [200000, metal]
    density_kg_m3: [7900, metal]
  structure.materials.0[plywood]:
    name: [plywood, overriding]
    flexural_mpa: [50, plywood, overriding]
    tensile_mpa: [20, plywood]
    shear_mpa: [5, plywood]
    modulus_mpa: [6000, plywood]
    density_kg_m3: [600, plywood]
  structure.materials.0[core]:
    name: [foam, overriding_core]
    density_kg_m3: [100, core, overriding_core]
    family: [balsa, own_core, core]
  structure.sandwich.*:
    outer_mm: [4, layup]
    core_mm: [30, layup]
    inner_mm: [3, layup]
  structure.stringers.*:
    shape: [angle, sections]
    height_mm: [150, sections]
    width_mm: [60, sections, flat_bars]
    thickness_mm: [6, sections]
    flange_mm: [12, sections, flat_bars]
  structure.frames.*: &section
    shape: [angle, sections]
    height_mm: [150, sections]
    width_mm: [60, sections]
    thickness_mm: [6, sections]
    flange_mm: [12, sections]
  structure.girders.*: *section
  structure.cross_beam:
    shape: [tube, beams]
    height_mm: [250, beams]
    width_mm: [100, beams]
    thickness_mm: [10, beams]
    flange_mm: [12, beams]
  structure.options:
    running_trim_deg: [3, slow_launch, boat, gerr, iso]
    graded_slamming: [true, launch, iso]
    wave_height_floor: [true, slow_launch, boat, gerr, iso]
    search_and_rescue: [true, rescue, launch, gerr, iso]
    cross_bending_share: [0.25, frp_cat, boat, cat]
    cross_torsion_share: [0.25, frp_cat, boat, cat]
    cross_shear_share: [0.1, frp_cat, boat, cat]
    high_strength_steel_floor: [2.5, strong_steel, boat, iso]
    iso_category: [A, iso, boat]
    gerr_heavy_hull_ratio: [1000, heavy_gerr, boat]
    gerr_deck_spacing_m: [0.4, gerr, boat]
    gerr_cross_beam_safety: [3, gerr_cat, gerr, cat]
    still_water_share: [0.2, boat]
  arrangement:
    seat_rules: [normam_2005, boat, workboat]
    seat_width_m: [0.6, boat, workboat, seats]
    seat_pitch_m: [1, boat, workboat, seats]
    wheelchair_places: [2, boat]
    toilets: [0, boat]
    toilet_size_m: [[1.2, 1.4], boat, workboat]
    door_width_m: [0.9, boat, workboat]
    engine_x_m: [5, boat]
    electrics_x_m: [3, battery, no_generator]
    extra_bulkheads_x_m: [[8], boat]
    bridge_deck.x_m: [[0, 12], bridge]
    bridge_deck.z_m: [[1.4, 1.8], bridge]
    bridge_deck.buoyant: [false, bridge]
    mast_top_m: [7, boat]
    passenger_decks: [2, boat, workboat]
    open_share: [0.4, boat, workboat]
    standing_share: [0.4, boat, workboat]
    sunken_m: [0.1, boat, workboat, house]
    cabins: [1, boat]
    vehicles: [1, boat]
    vehicle_size_m: [[2.2, 0.8, 1.2], car_ferry, boat]
    cargo_m3_per_t: [2, deck_cargo, boat]
    cargo_centre.x_m: [5, freighter]
    cargo_centre.y_m: [0.3, freighter]
    cargo_centre.z_m: [2.5, freighter]
  arrangement.deckhouses.0:
    watertight: [true, house]
    x_m: [[2, 10], house]
    y_m: [[-1.6, 1.6], house]
    z_m: [[1.9, 4.1], house]
    name: [saloon, house]
    use: [other, house]
    enclosed: [false, house]
    id: [saloon, house]
    outline_m: [[[2, -1.7], [9, -1.2], [9, 1.2], [2, 1.7]], house]
    front_rake_deg: [30, house]
    aft_rake_deg: [10, house]
  arrangement.decks.0:
    id: [top, roof_deck]
    name: [top deck, roof_deck]
    level_m: [3.8, roof_deck]
    outline_m: [[[2, -1], [5, -1], [5, 1], [2, 1]], roof_deck]
    house_id: [null, roof_deck]
    load_kpa: [9, roof_deck]
  arrangement.bulwarks.0:
    x_m: [[0, 14], bulwark]
    height_m: [0.5, bulwark]
  arrangement.fixtures.0:
    name: [capstan, winch]
    kind: [funnel, winch]
    x_m: [[10, 11.5], winch]
    y_m: [[-0.3, 0.8], winch]
    z_m: [[1.9, 3], winch]
    persons: [10, raft, winch]
  arrangement.spaces.0:
    kind: [wheelchair, toilet]
    x_m: [[3, 8], seats]
    y_m: [[-1.1, 1.1], seats]
    floor_m: [1.95, seats]
    deck_id: [H1 roof, seats]
    rows: [4, seats, toilet]
    across: [3, seats, toilet]
  arrangement.flats.0:
    z_m: [0.6, flat]
    x_m: [[6, 14], flat]
    y_m: [[-1, 1], flat]
  arrangement.longitudinal_bulkheads.0:
    y_m: [1.5, wing]
    x_m: [[6, 14], wing]
    z_m: [[0, 1], wing]
  arrangement.compartments.0:
    name: [store, room]
    use: [well, room]
    x_m: [[7, 8], room]
    y_m: [[-1, 0], room]
    z_m: [[1, 1.9], room]
    foam: [true, room]
    permeability: [0.6, divided, room]
  arrangement.openings.0:
    weathertight: [true, vent]
    leads_to: [house, divided]
    x_m: [2, vent]
    y_m: [1, vent]
    z_m: [2.6, vent]
    name: [door, vent]
  arrangement.tanks.0:
    separate: [true, tank]
    x_m: [[6, 7.5], tank]
    y_m: [[-0.5, 0.5], tank]
    z_m: [[0.2, 1], tank]
    id: [T1, tank]
    name: [trim tank, tank]
    contents: [fresh_water, tank]
    density_kg_m3: [1025, tank]
    fill: [0.5, tank]
  weights.0:
    name: [davit, weight]
    group: [cargo, weight]
    removed: [true, ~, weight]  # only with a negative mass
    mass_kg: [400, weight]
    lcg_m: [6, weight]
    tcg_m: [1, weight]
    vcg_m: [3, weight]
    origin: [estimated, weight]
    tank_id: [T1, ~, weight]
  stability:
    rules: [[es_trin], boat]
    free_surface: [rule, boat]
    windage_profile_m: [[[0, 0], [14, 0], [14, 5], [0, 5]], boat]
    min_freeboard_m: [0.5, boat]
    turning_speed_kn: [5, boat, imo_workboat]
    cargo_volume_m3: [110, heavy_gerr, boat]
    collision_bulkhead_max_ratio: [0.08, imo]
  stability.limits.0:
    name: [ours, limit]
    quantity: [gz_m, limit]
    comparison: [<=, limit]
    required: [0.1, limit]
    from_deg: [10, limit, gm_limit]
    to_deg: [40, limit, gm_limit]
  stability.constants:
    wind_km_h: [100, boat, imo]
    weather_pressure_pa: [400, imo, boat]
    bilge: [sharp, imo, boat]
    bilge_keel_area_m2: [2, imo, boat, imo_box]
    hsc_wind_m_s: [20, hsc_cat, boat]
    hsc_turning_radius_m: [30, hsc_cat, boat]
    hsc_intact_pressure_pa: [600, hsc_cat, boat]
    hsc_damaged_pressure_pa: [200, damaged_cat, hsc_cat]
    hsc_gust_factor: [2, hsc_cat, boat]
    hsc_gust_heel_deg: [8, hsc_cat, boat]
    hsc_roll_deg: [10, hsc_cat, boat]
    normam_area_2_deck_limit: [false, area_2, boat]
    normam_towing_cosine: [false, towing, boat]
  stability.towing:
    hook.x_m: [5, imo_towing]
    hook.y_m: [0.5, imo_towing]
    hook.z_m: [2.8, towing]
    hook_travel_m: [0.5, imo_towing, towing]
    bollard_pull_n: [40000, towing]
    propeller_height_m: [0.4, imo_towing, towing]
    drive: [azimuth_towing_aft, imo_towing, towing]
    drive_x_m: [2, azimuth_towing, imo_towing]
  stability.conditions.0:
    name: [ours, condition]
    passengers: [0.5, condition, bare_condition]
    cargo: [0.5, condition, bare_condition]
    consumables: [0.5, condition]
    sewage: [0.5, condition]
    ballast: [0.5, condition, bare_condition]
  stability.conditions.0.extra.0:
    name: [snow, ~]
    group: [cargo, ~]
    removed: [true, ~, condition]
    mass_kg: [300, condition]
    lcg_m: [6, condition]
    tcg_m: [1, condition]
    vcg_m: [3.5, condition]
    origin: [estimated, ~]
    tank_id: [T1, ~, condition]
  stability.damage:
    machinery_permeability: [0.7, damaged]
    permeability: [0.8, damaged]
    stages: [[0.5], damaged]
    wave_height_m: [0.3, damaged]
    all_conditions: [true, damaged]
  stability.damage.constants:
    raking_height_ratio: [1, divided]
    bottom_girth_ratio: [0.3, damaged]
    raking_girth_ratio: [0.2, damaged]
    bottom_depth_ratio: [0.04, damaged]
    obstacle_width_m: [1, damaged_cat, damaged]
    multihull_area_m_rad: [0.04, damaged_cat, damaged]
    multihull_heel_deg: [12, damaged_cat, damaged]
    monohull_gz_m: [0.9, damaged, damaged_cat]
    monohull_gz_reserve_m: [0.2, damaged, damaged_cat]
    area_end_deg: [10, damaged, damaged_cat]
    cargo_craft: [true, damaged]
  resistance:
    method: [holtrop_1982, boat]
    attitude: [fixed, slender, holtrop]
    correlation_allowance: [0.001, boat, trials]
    appendages.0.wetted_area_m2: [2, rudder]
    appendages.0.form_factor: [3, rudder]
    appendage_share: [0.1, boat, rudder]
    windage_m2: [30, boat]
    air_drag_coefficient: [1, boat, trials]
    stern_shape: [10, holtrop, slender]
    channel_width_m: [12, shallow, boat]
    shallow_correction: [raven, holtrop, boat]
    howe_factor: [0.04, howe, boat]
    min_under_keel_m: [0.5, shallow, boat]
    wash.distance_m: [30, boat]
    wash.max_height_m: [0.2, wash]
  resistance.planing:
    hump_factor: [1, launch, boat]
    thrust_angle_deg: [5, launch, boat]
    thrust_below_g_m: [0.5, launch, boat]
    wave_height_m: [0.4, launch]
    flaps.chord_m: [0.4, flaps]
    flaps.span_ratio: [0.5, flaps]
    flaps.deflection_deg: [5, flaps]
  mission.seas.0:
    wave_height_m: [0.6, waves]
    peak_period_s: [4, waves]
    wind_m_s: [13, wind]
    fetch_km: [15, wind]
    depth_m: [2, wind]
    spectrum: [ittc, waves]
    heading_deg: [120, waves]
    share: [0.5, waves]
  mission.route.legs.0.seas.0:
    wave_height_m: [0.6, leg_waves]
    peak_period_s: [4, leg_waves]
    wind_m_s: [13, leg_wind]
    fetch_km: [15, leg_wind]
    depth_m: [2, leg_wind]
    spectrum: [ittc, leg_waves]
    heading_deg: [120, leg_waves]
    share: [0.5, leg_waves]
  resistance.motions:
    limits: [[nordforsk], waves]
    share_of_year: [0.99, two_seas, boat]
    pitch_radius_m: [4.5, waves, boat]
    roll_radius_m: [2.6, cat_in_waves, boat]
    roll_damping: [0.3, waves, boat]
  structure.lightship:
    mass_t: [12, inclined]
    lcg_m: [6.4, inclined]
    tcg_m: [0.03, inclined]
    vcg_m: [1.7, inclined]
  title_block:  # these show in the reports and drawings
    project: [Hull 7, ~]
    client: [The owner, ~]
    author: [The office, ~]
    revision: [B, ~]
    date: [May, ~]
    logo: [~, ~]
  resistance.measured:
    points.0.speed_kn: [4.5, trials]
    points.0.total_n: [900, trials]
    scale: [10, tank_test]
    form_factor: [1.1, tank_test, trials]
    water.kind: [sea, tank_test, trials]
    water.temperature_c: [22, tank_test, trials]
    water.density_kg_m3: [1005, tank_test, trials]
    water.kinematic_viscosity_m2_s: [0.9e-6, tank_test, trials]
    water.depth_m: [2, ~, tank_test]
  propulsion:
    series: [ka_19a, boat, jets, screw]
    blade_counts: [[5], boat, jets]
    max_diameter_m: [0.45, boat, jets]
    aperture_m: [0.5, boat, jets]
    tip_clearance_ratio: [0.25, aperture, boat]
    keller_margin: [0.15, boat, jets]
    back_cavitation: [0.05, boat, jets]
    shafts: [1, boat]
    drive: [outboard, boat]
    shaft_angle_deg: [4, boat]
    transmission_efficiency: [0.9, boat]
    wake_formula: [roriz, boat, jets]
    wake_fraction: [0.2, boat]
    thrust_deduction: [0.2, boat]
    rotative_efficiency: [0.95, boat]
    power_margin: [0.4, boat]
    bollard_pull_n: [15000, boat]
    duty: [heavy, boat, battery]
    gear_ratio: [2, boat]
    trips_per_fill: [3, boat]
    fuel_reserve: [0.1, boat, battery]
    ratings_per_size: [4, launch, engine]
    double_ended: [true, azimuth, boat]
    fuel: [petrol, outboards, boat, battery, diesel_electric]
    system_masses_kg: [{exhaust: 90}, boat, battery]
  propulsion.allowances:
    sea_margin: [0.3, boat]
    rating_share: [0.7, boat]
    manoeuvring_kw_per_t: [9, boat]
  propulsion.hybrid:
    generators: [1, diesel_electric]
    generator_efficiency: [0.9, diesel_electric]
    battery_share: [0.6, hybrid, diesel_electric]
  propulsion.hybrid.engine:
    name: [ours, own_sets]
    power_kw: [50, own_sets]
    rated_rpm: [1500, own_sets]
    mass_kg: [250, own_sets]
    fuel_g_kwh: [250, own_sets]
    part_load_fuel_g_kwh: [300, own_sets]
    max_torque_n_m: [200, own_sets]
    max_torque_rpm: [1400, own_sets]
    duty: [heavy, own_sets]
    price: [9000, own_sets]
    currency: [USD, own_sets]
  propulsion.solar:
    area_m2: [5, solar]
    peak_kw_per_m2: [0.15, solar]
    sun_h_per_day: [3, solar]
    performance_ratio: [0.6, solar]
    kg_per_m2: [5, solar]
  propulsion.propeller:
    series: [ka_19a, screw, tabled]
    blades: [3, screw]
    area_ratio: [0.55, screw]
    pitch_ratio: [1, screw]
    diameter_m: [0.55, screw]
    table.0.j: [0.05, tabled]
    table.0.kt: [0.45, tabled]
    table.0.kq: [0.06, tabled]
  propulsion.waterjet:
    nozzle_diameter_m: [0.25, jets, boat]
    pump_efficiency: [0.8, jets, boat]
    inlet_loss: [0.3, jets, boat]
    nozzle_loss: [0.05, jets, boat]
  propulsion.engine:
    name: [ours, engine]
    power_kw: [50, engine]
    rated_rpm: [2200, engine]
    mass_kg: [250, engine]
    fuel_g_kwh: [250, engine]
    part_load_fuel_g_kwh: [300, engine]
    max_torque_n_m: [200, engine]
    max_torque_rpm: [1400, engine]
    duty: [light, engine]
    price: [9000, engine]
    currency: [USD, engine]
  propulsion.engines.0:
    name: [ours, engines]
    power_kw: [50, engines]
    rated_rpm: [2200, engines]
    mass_kg: [250, engines]
    fuel_g_kwh: [250, engines]
    part_load_fuel_g_kwh: [300, engines]
    max_torque_n_m: [200, engines]
    max_torque_rpm: [1400, engines]
    duty: [heavy, engines]
    price: [9000, engines]
    currency: [USD, engines]
  propulsion.gearboxes.0:
    name: [ours, gearboxes]
    ratio: [2.5, gearboxes]
    max_power_kw: [120, gearboxes]
    mass_kg: [50, gearboxes]
    price: [3000, gearboxes]
    currency: [USD, gearboxes]
  propulsion.battery:
    capacity_kwh: [400, battery]
    reserve: [0.2, battery]
    charging_kw: [30, battery, battery_alone]
    efficiency: [0.85, battery]
    pack_kg_per_kwh: [6, battery]
    motor_kg_per_kw: [3, battery]
    grid_co2_kg_per_kwh: [0.4, battery]
    discharge_c_rate: [0.05, battery]
    charge_c_rate: [0.5, fast_charge, battery]
    cycle_life: [500, battery]
    calendar_life_years: [4, battery]
  propulsion.drive_train:
    shaft_tensile_mpa: [500, boat, legs]
    shaft_yield_mpa: [300, boat, legs]
    abyc_safety_factor: [7.5, boat, legs]
    shaft_diameter_mm: [60, boat, legs]
    shaft_length_m: [3, boat, legs]
    bearing_spacing_m: [0.6, boat, legs]
    coupling_rating_n_m: [2000, boat, legs]
    mount_rating_n: [5000, boat, legs]
    mounts: [6, boat, legs]
    mount_spacing_m: [0.5, boat, legs]
    bolt_diameter_mm: [16, boat, legs]
    bolt_yield_mpa: [640, boat, legs]
    rudder_height_m: [0.8, boat, legs]
    rudder_chord_m: [0.6, boat, legs]
    rudder_balance_m: [0.03, boat, legs]
    rudder_stock_constant: [5, boat, legs]
    rudder_stock_mm: [50, boat, legs]
    steering_gear_n_m: [900, boat, legs]
    clearances_m: [[0.1, 0.1, 0.1, 0.1], boat, legs]
  propulsion.services:
    cabin_area_m2: [50, boat]
    illuminance_lx: [300, boat]
    lamp_lm_per_w: [50, boat]
    air_conditioning: [true, boat]
    devices: [3, cooled, boat]
    cooling_btu_h_per_w: [12, cooled, boat]
    other_load_kw: [3, boat]
    generators: [2, cooled, battery, boat]
    load_margin: [0.1, boat]
    water_l_per_use: [5, boat]
    water_users_per_trip: [4, boat]
  economics:
    currency: [CHF, in_euros]
    per_usd: [1.1, in_euros, boat]
    build_cost: [250000, boat]
    build_cost_polynomial: [[100000, 5000], boat, quoted]
    prices.0.code: [window, priced]
    prices.0.price: [60, priced]
    prices.0.currency: [EUR, ~, priced]
    prices.0.unit: [m3, ~, priced]
    item_codes.0.code: [NO-SUCH-PART, ~, priced]  # these show in the exported bill
    item_codes.0.item_code: [P2, ~]
    item_codes.0.unit: [kg, ~]
    build_region: [africa, boat]
    build_year: [2015, boat]
    yard.hours_factor: [3, boat]
    yard.design_share: [0.1, regional, boat]
    yard.class_share: [0.03, regional, boat]
    yard.trials_share: [0.03, regional, boat]
    yard.margin: [0.2, regional, boat]
    labour_rate_per_h: [20, boat, quoted]
    yard_overhead: [0.4, boat, quoted]
    crew_cost_per_year: [50000, boat]
    crew_h_per_year: [1000, boat, crewed]
    crew_share: [0.5, boat]
    upkeep_share: [0.05, boat, crewed]
    insurance_share: [0.02, boat, crewed]
    office_share: [0.1, boat, crewed]
    battery_renewal_cost: [50000, battery, boat]
    fuel_price_per_l: [2, boat, battery]
    electricity_price_per_kwh: [0.3, battery, boat]
    fuel_l_per_year: [9000, boat]
    fuel_share: [0.8, boat]
    fees_per_trip: [10, boat]
    life_years: [20, boat]
    discount_rate: [0.06, boat]
    inflation: [0.03, boat]
    tax_rate: [0.2, boat, workboat]
    depreciation_years: [10, taxed, boat]
    residual_share: [0.2, boat]
    fare: [40, boat, workboat]
    fare_margin: [0.1, boat, workboat, taxed]
    other_revenue_per_year: [5000, boat]
  economics.loan:
    kind: [annuity, loan]
    share: [0.7, loan]
    years: [5, loan]
    rate: [0.08, loan]
    instalment_factor: [1.05, loan]
  economics.uncertainty:
    build_cost: [0.3, boat]
    running_cost: [0.2, boat]
    energy_price: [0.4, boat]
    resistance: [0.3, boat]
    demand: [0.3, boat, workboat]
    samples: [500, boat]
    seed: [1, boat]
  hull[box]: {length_m: [15, box], beam_m: [5, box], depth_m: [2, box]}
  hull[wigley]: {length_m: [17, wigley], beam_m: [5, wigley], depth_m: [2.1, wigley], draft_m: [0.7, wigley]}
  hull[offsets]:
    stations_m: [[0, 8, 14], offsets]
    waterlines_m: [[0, 2.2], offsets]
    half_breadths_m: [[[1.8, 2.3], [2, 2.3], [0.1, 1]], offsets]
  hull[chine]:
    length_m: [12, launch]
    beam_m: [3.8, launch]
    depth_m: [1.8, launch]
    deadrise_transom_deg: [14, launch]
    deadrise_mid_deg: [18, launch]
    deadrise_bow_deg: [45, launch]
    chine_beam_ratio_transom: [0.85, launch]
    chine_beam_ratio_mid: [0.85, launch]
    transom_beam_ratio: [0.9, launch]
    chine_flat_m: [0.1, launch]
    chine_height_ratio_bow: [0.5, launch]
    entrance_ratio: [0.4, launch]
    stem_rake_deg: [20, launch]
    sheer_bow_m: [0.3, launch]
    sheer_stern_m: [0.1, launch]
    keel_rise_stern_m: [0.05, launch]
  hull[round_bilge]:
    length_m: [15, boat]
    beam_m: [4.8, boat]
    depth_m: [2, boat]
    bilge_fullness: [4, boat]
    bow_fullness: [2, boat]
    transom_beam_ratio: [0.8, boat]
    keel_rise_ratio: [0.2, boat]
    entrance_ratio: [0.45, boat]
    run_ratio: [0.3, boat]
    stem_rake_deg: [10, boat]
    sheer_bow_m: [0.3, boat]
  hull[fair_chine]:
    length_m: [14.5, fair_chine]
    beam_m: [4.8, fair_chine]
    depth_m: [2, fair_chine]
    draft_m: [0.65, fair_chine_aimed, fair_chine]
    displacement_m3: [18, fair_chine_aimed, fair_chine]
    prismatic_coefficient: [0.74, fair_chine_aimed, fair_chine]
    lcb_m: [5.5, fair_chine_aimed, fair_chine]
    deadrise_mid_deg: [12, fair_chine]
    deadrise_transom_deg: [10, fair_chine]
    bottom_beam_ratio: [0.92, fair_chine]
    transom_beam_ratio: [0.97, fair_chine]
    keel_rise_ratio: [0.1, fair_chine]
    entrance_ratio: [0.4, fair_chine]
    run_ratio: [0.35, fair_chine]
    stem_rake_deg: [10, fair_chine]
    transom_rake_deg: [3, fair_chine]
    sheer_bow_m: [0.1, fair_chine]
    sheer_stern_m: [0.2, fair_chine]
    chine_height_ratio_bow: [0.5, fair_chine]
    bottom_camber_ratio: [0.005, fair_chine]
    spray_rail_ratio: [0.12, fair_chine]
  hull[fair_round_bilge]:
    length_m: [14.5, fair_round]
    beam_m: [4.8, fair_round]
    depth_m: [2, fair_round]
    draft_m: [0.65, fair_round_aimed, fair_round]
    displacement_m3: [14, fair_round_aimed, fair_round]
    prismatic_coefficient: [0.66, fair_round_aimed, fair_round]
    lcb_m: [6.1, fair_round_aimed, fair_round]
    deadrise_mid_deg: [12, fair_round]
    deadrise_transom_deg: [10, fair_round]
    bottom_beam_ratio: [0.92, fair_round]
    transom_beam_ratio: [0.97, fair_round]
    keel_rise_ratio: [0.1, fair_round]
    entrance_ratio: [0.4, fair_round]
    run_ratio: [0.35, fair_round]
    stem_rake_deg: [10, fair_round]
    transom_rake_deg: [3, fair_round]
    sheer_bow_m: [0.1, fair_round]
    sheer_stern_m: [0.2, fair_round]
    bilge_radius_ratio: [0.5, fair_round]
  hull[demihull]:
    length_m: [14.5, fair_demihull]
    beam_m: [4.8, fair_demihull]
    depth_m: [2, fair_demihull]
    draft_m: [0.65, fair_demihull_aimed, fair_demihull]
    displacement_m3: [12, fair_demihull_aimed, fair_demihull]
    prismatic_coefficient: [0.7, fair_demihull_aimed, fair_demihull]
    lcb_m: [6.1, fair_demihull_aimed, fair_demihull]
    deadrise_mid_deg: [12, fair_demihull]
    deadrise_transom_deg: [10, fair_demihull]
    bottom_beam_ratio: [0.92, fair_demihull]
    transom_beam_ratio: [0.97, fair_demihull]
    keel_rise_ratio: [0.1, fair_demihull]
    entrance_ratio: [0.4, fair_demihull]
    run_ratio: [0.35, fair_demihull]
    stem_rake_deg: [10, fair_demihull]
    transom_rake_deg: [3, fair_demihull]
    sheer_bow_m: [0.1, fair_demihull]
    sheer_stern_m: [0.2, fair_demihull]
    bilge_radius_ratio: [0.5, fair_demihull]
  hull[workboat]:
    length_m: [14.5, fair_workboat]
    beam_m: [4.8, fair_workboat]
    depth_m: [2, fair_workboat]
    draft_m: [0.65, fair_workboat_aimed, fair_workboat]
    displacement_m3: [16, fair_workboat_aimed, fair_workboat]
    prismatic_coefficient: [0.61, fair_workboat_aimed, fair_workboat]
    lcb_m: [7.6, fair_workboat_aimed, fair_workboat]
    deadrise_mid_deg: [12, fair_workboat]
    deadrise_transom_deg: [10, fair_workboat]
    bottom_beam_ratio: [0.92, fair_workboat]
    transom_beam_ratio: [0.97, fair_workboat]
    keel_rise_ratio: [0.1, fair_workboat]
    entrance_ratio: [0.4, fair_workboat]
    run_ratio: [0.35, fair_workboat]
    stem_rake_deg: [10, fair_workboat]
    transom_rake_deg: [3, fair_workboat]
    sheer_bow_m: [0.1, fair_workboat]
    sheer_stern_m: [0.2, fair_workboat]
    bilge_radius_ratio: [0.3, fair_workboat]
    fullness: [0.4, fair_workboat]
    bow_beam_ratio: [0.3, fair_workboat]
    skeg: [false, fair_workboat]
  hull[mesh]: {id: [!box 15, mesh]}
  hull[scaled]:
    base: [{kind: round_bilge, length_m: 14, beam_m: 4.8, depth_m: 1.9}, stretched]
    length_m: [15, stretched]
    beam_m: [4.8, stretched]
    depth_m: [2, stretched]
    draft_m: [0.6, shifted, stretched]
    prismatic_coefficient: [0.62, shifted, stretched]
    lcb_m: [6.7, shifted, stretched]
  hull[catamaran]:
    demihull: [{kind: round_bilge, length_m: 13, beam_m: 1.5, depth_m: 1.8}, cat]
    centreline_spacing_m: [4, cat]
