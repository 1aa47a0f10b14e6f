"""The check that every criterion gets: just inside its limit, on it, and just outside."""

from pytest import approx

from tests.ships import criterion


def assert_limit(id, result_for, at, worse_by, limit, between_samples=False):
    """`result_for(at)` is the result that lies on `limit` by a closed form, and `worse_by` takes it over."""
    inside, on, outside = (criterion(result_for(at + step * worse_by), id) for step in (-1, 0, 1))
    assert (inside.status, outside.status) == ("pass", "fail")
    # Between the curve's samples, 0.1° apart, a closed form is met to a millionth and on either side.
    assert between_samples or on.status == "pass"
    assert (on.value, on.limit) == approx((limit, limit), abs=1e-6 * max(1, abs(limit)))
    assert inside.margin > 0 > outside.margin
