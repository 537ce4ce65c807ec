# The Capibaribe study's brief alone: 86 passengers, 11 km, a shallow river and a low bridge
name: Capibaribe brief
hull_type: catamaran
water: {kind: sea, temperature_c: 25, depth_m: 2.5}
mission:
  passengers: 86
  route:
    legs: [{distance_km: 11}]
    stops_min: [6, 3, 3, 3, 6]
    trip_time_h: 0.6111111
    trips_per_day: 13
    days_per_year: 240
    bridge_clearance_m: 2.61
structure: {rule: abs_hsc, material: frp_abs_basic, wave_height_m: 0.5, cross_beam_material: aluminium_6061}
propulsion: {drive: stern_drive, trips_per_fill: 7, services: {air_conditioning: true}}
