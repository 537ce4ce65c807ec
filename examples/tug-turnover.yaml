# Turning two hulls that were built keel up, after Guimarães (UFC, 2016)
kind: turnover
name: Tug turnover
cases:
  - name: tug, one crane
    # The study prints no lines, so this is a parametric hull of the tug's size. Its heights
    # are from the deck: KG 3.231 m and lugs at 1.3 m.
    hull: &tug
      kind: chine
      length_m: 23.5
      beam_m: 11
      depth_m: 5.5
      deadrise_transom_deg: 10
      deadrise_mid_deg: 10
      chine_beam_ratio_transom: 0.95
      chine_beam_ratio_mid: 0.95
      transom_beam_ratio: 0.85
      keel_rise_stern_m: 2.2
      stem_rake_deg: 20
    load: &weight {mass_t: 125, lcg_m: 10.5, vcg_m: 2.269}
    lift_points: [{x_m: 10.5, y_m: 5.5, z_m: 4.2, capacity_t: 50}]
    lug_heights_m: [2.5, 3.0, 3.5, 4.2, 4.8, 5.5]
    max_fall_deg: 45
    model_scale: 15
  - name: tug, two cranes
    hull: *tug
    load: *weight
    lift_points:
      - {x_m: 4.175, y_m: 5.5, z_m: 4.2, capacity_t: 20}
      - {x_m: 16.825, y_m: 5.5, z_m: 4.2, capacity_t: 20}
  - name: from cross curves
    # Bezerra et al., as the study quotes them. Heights are from the deck, keel up.
    load: {mass_t: 42.06, lcg_m: 0, vcg_m: 1.53}
    lift_points: [{x_m: 0, y_m: 5.5, z_m: 2.2}]
    lug_heights_m: [1.0, 2.2, 3.0]
    cross_curves:
      - {heel_deg: 10, displacement_t: 10.39, kn_m: 3.88}
      - {heel_deg: 10, displacement_t: 18.83, kn_m: 3.68}
      - {heel_deg: 10, displacement_t: 29.91, kn_m: 3.48}
      - {heel_deg: 10, displacement_t: 43.7, kn_m: 3.27}
      - {heel_deg: 10, displacement_t: 60.23, kn_m: 3.07}
      - {heel_deg: 20, displacement_t: 14.5, kn_m: 3.82}
      - {heel_deg: 20, displacement_t: 21.11, kn_m: 3.72}
      - {heel_deg: 20, displacement_t: 29.02, kn_m: 3.63}
      - {heel_deg: 20, displacement_t: 38.21, kn_m: 3.54}
      - {heel_deg: 20, displacement_t: 48.73, kn_m: 3.44}
      - {heel_deg: 20, displacement_t: 60.63, kn_m: 3.35}
      - {heel_deg: 30, displacement_t: 10.02, kn_m: 3.69}
      - {heel_deg: 30, displacement_t: 14.57, kn_m: 3.64}
      - {heel_deg: 30, displacement_t: 20.01, kn_m: 3.59}
      - {heel_deg: 30, displacement_t: 26.33, kn_m: 3.54}
      - {heel_deg: 30, displacement_t: 33.57, kn_m: 3.48}
      - {heel_deg: 30, displacement_t: 41.7, kn_m: 3.43}
      - {heel_deg: 30, displacement_t: 50.73, kn_m: 3.38}
      - {heel_deg: 30, displacement_t: 60.68, kn_m: 3.33}
      - {heel_deg: 40, displacement_t: 11.95, kn_m: 3.34}
      - {heel_deg: 40, displacement_t: 16.4, kn_m: 3.31}
      - {heel_deg: 40, displacement_t: 21.57, kn_m: 3.29}
      - {heel_deg: 40, displacement_t: 27.47, kn_m: 3.26}
      - {heel_deg: 40, displacement_t: 34.11, kn_m: 3.23}
      - {heel_deg: 40, displacement_t: 41.49, kn_m: 3.21}
      - {heel_deg: 40, displacement_t: 49.62, kn_m: 3.18}
      - {heel_deg: 40, displacement_t: 58.49, kn_m: 3.15}
      - {heel_deg: 50, displacement_t: 11.06, kn_m: 2.9}
      - {heel_deg: 50, displacement_t: 15.16, kn_m: 2.89}
      - {heel_deg: 50, displacement_t: 19.92, kn_m: 2.89}
      - {heel_deg: 50, displacement_t: 25.36, kn_m: 2.88}
      - {heel_deg: 50, displacement_t: 31.48, kn_m: 2.88}
      - {heel_deg: 50, displacement_t: 38.26, kn_m: 2.87}
      - {heel_deg: 50, displacement_t: 45.74, kn_m: 2.87}
      - {heel_deg: 50, displacement_t: 53.91, kn_m: 2.86}
      - {heel_deg: 50, displacement_t: 62.76, kn_m: 2.85}
      - {heel_deg: 60, displacement_t: 11.38, kn_m: 2.37}
      - {heel_deg: 60, displacement_t: 15.57, kn_m: 2.38}
      - {heel_deg: 60, displacement_t: 20.45, kn_m: 2.4}
      - {heel_deg: 60, displacement_t: 26.01, kn_m: 2.41}
      - {heel_deg: 60, displacement_t: 32.27, kn_m: 2.42}
      - {heel_deg: 60, displacement_t: 39.22, kn_m: 2.44}
      - {heel_deg: 60, displacement_t: 46.85, kn_m: 2.45}
      - {heel_deg: 60, displacement_t: 55.19, kn_m: 2.47}
      - {heel_deg: 60, displacement_t: 64.23, kn_m: 2.48}
      - {heel_deg: 70, displacement_t: 13.08, kn_m: 1.79}
      - {heel_deg: 70, displacement_t: 17.88, kn_m: 1.83}
      - {heel_deg: 70, displacement_t: 23.46, kn_m: 1.86}
      - {heel_deg: 70, displacement_t: 29.83, kn_m: 1.9}
      - {heel_deg: 70, displacement_t: 36.99, kn_m: 1.94}
      - {heel_deg: 70, displacement_t: 44.93, kn_m: 1.98}
      - {heel_deg: 70, displacement_t: 53.66, kn_m: 2.01}
      - {heel_deg: 70, displacement_t: 63.14, kn_m: 2.05}
      - {heel_deg: 80, displacement_t: 12.06, kn_m: 1.16}
      - {heel_deg: 80, displacement_t: 17.45, kn_m: 1.23}
      - {heel_deg: 80, displacement_t: 23.83, kn_m: 1.31}
      - {heel_deg: 80, displacement_t: 31.24, kn_m: 1.38}
      - {heel_deg: 80, displacement_t: 39.64, kn_m: 1.45}
      - {heel_deg: 80, displacement_t: 48.7, kn_m: 1.51}
      - {heel_deg: 80, displacement_t: 58.21, kn_m: 1.55}
