from pytest import approx

from carena import calc

BARGE = {"kind": "box", "length_m": 30, "beam_m": 6, "depth_m": 2}
SALOON = {"x_m": [2, 12], "y_m": [-3, 3], "z_m": [2, 4]}


def failures(layout):
    return [check.name for check in layout.checks if check.status == "fail"]


def test_a_stated_layout_s_faults_are_each_named():
    spaces = [
        {"kind": "seats", "x_m": [3, 7], "y_m": [0.35, 2.6], "rows": 5, "across": 5},
        {"kind": "aisle", "x_m": [3, 7], "y_m": [-0.35, 0.35]},
        {"kind": "wheelchair", "x_m": [3, 4], "y_m": [-1, -0.2]},
        {"kind": "wheelhouse", "x_m": [8, 9], "y_m": [-0.5, 0.5]},
        {"kind": "toilet", "x_m": [10, 11], "y_m": [2, 3.2]},
    ]
    layout = calc(
        "structure/arrangement", hull=BARGE, passengers=30, deckhouses=[SALOON | {"z_m": [2, 3.8]}], spaces=spaces
    )
    assert failures(layout) == [
        "passenger places",
        "seat width",
        "floor for each seat",
        "seats in a row",
        "aisle width",
        "wheelchair places",
        "accessible toilets",
        "headroom",
        "door width",
        "overlapping spaces",
        "spaces off the deck",
        "places with no way out",
        "exits",
        "width of exits",
        "helm view",
    ]
    assert layout.passenger_centre.y_m == approx((25 * 1.475 - 0.6) / 26)


def test_what_stability_takes_from_the_layout():
    layout = calc("structure/arrangement", hull=BARGE, passengers=60, deckhouses=[SALOON])
    assert layout.seats + 1 >= 60
    assert (layout.enclosed_volume_m3, layout.passenger_centre.z_m) == approx((120, 2.75))
    assert layout.crowding_lever_m == approx(3 - 60 / 4 / 10 / 2)


def test_an_aisle_widens_after_twenty_rows():
    layout = calc("structure/arrangement", hull=BARGE, passengers=150, deckhouses=[SALOON | {"x_m": [2, 26]}])
    assert [(check.required, check.status) for check in layout.checks if check.name == "aisle width"] == [
        (approx(0.9), "pass")
    ]
