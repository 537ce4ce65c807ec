from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from tests.in_process import calc

BARGE = {"kind": "box", "length_m": 30, "beam_m": 6, "depth_m": 2}
SALOON = {"x_m": [2, 12], "y_m": [-3, 3], "z_m": [2, 4]}


def failures(layout):
    return [check.name for check in layout.checks if check.status == "fail"]


@given(st.floats(8, 45), st.floats(3, 4.5), st.floats(0.02, 0.3), st.sampled_from(["normam_2018", "normam_2005"]))
def test_a_made_layout_passes_when_it_is_stated(length_m, ratio, crowding, rules):
    hull = {"kind": "chine", "length_m": length_m, "beam_m": length_m / ratio, "depth_m": 1 + length_m / 12}
    request = {"hull": hull, "passengers": int(crowding * length_m**2), "seat_rules": rules}
    made = calc("structure/arrangement", **request)
    checked = calc("structure/arrangement", **request, deckhouses=made.deckhouses, spaces=made.spaces)
    assert (
        set(failures(checked)) == set(failures(made)) <= {"passenger places", "accessible toilets", "wheelchair places"}
    )
    assert ("passenger places" in failures(made)) == (made.capacity < request["passengers"])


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
        "overlapping spaces",
        "spaces off the deck",
        "seat width",
        "floor for each seat",
        "seats in a row",
        "aisle width",
        "wheelchair places",
        "accessible toilets",
        "headroom",
        "door width",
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
