# Four chine widths of a 25 m river launch, after Silva (UEA, 2024)
kind: hull_forms
name: Expresso hull form
hull:
  kind: chine
  length_m: 25
  beam_m: 3.9
  depth_m: 1.25
  deadrise_transom_deg: 12
  deadrise_mid_deg: 14
  chine_flat_m: 0.1
  stem_rake_deg: 38
variants:  # the study gives the chine beam at the transom only; here it holds to amidships
  - {name: C0, changes: {chine_beam_ratio_transom: 0.95, chine_beam_ratio_mid: 0.95}}
  - {name: C1, changes: {chine_beam_ratio_transom: 0.75, chine_beam_ratio_mid: 0.75}}
  - {name: C2, changes: {chine_beam_ratio_transom: 0.55, chine_beam_ratio_mid: 0.55}}
  - {name: C3, changes: {chine_beam_ratio_transom: 0.35, chine_beam_ratio_mid: 0.35}}
water: {kind: fresh, temperature_c: 25}
draft_m: 0.77
speeds_kn: [15, 17.5, 20, 22.5, 25, 27.5, 30]
methods: [slender_body, savitsky, holtrop]
wash:
  speed_kn: 20
  cuts: [{distance_m: 25}]
  grid: {astern_lengths: 5, aside_lengths: 2, columns: 500, rows: 200}
