import pytest
from pytest import approx
from scipy import stats

import coursekit as ck


def test_every_indicator_of_a_small_record():
    record = ck.indicators([90, 70, 40], [4, 16], waiting=[1, 9], planned=30)
    assert (record.mut, record.mdt, record.mwt, record.mttr, record.mtbf) == (100, 10, 5, 5, 110)
    assert record.operational_availability == approx(200 / 220)
    assert record.inherent_availability == approx(200 / 210)
    assert record.mean_availability == approx(200 / 250)


def test_a_record_with_no_waiting_says_so():
    assert "MTTR = MDT" in repr(ck.indicators([90], [4]))


@pytest.mark.parametrize("demand", [0, 0.01, 3, 12, 5e6])
@pytest.mark.parametrize("level", [0.01, 0.5, 0.95, 0.999999])
def test_the_stock_is_the_least_that_reaches_the_service_level(demand, level):
    result = ck.spares(ck.Exponential(0.5), lead_time=demand, units=2, service_level=level)
    law = stats.poisson(demand)
    assert law.cdf(result.stock - 1) < level <= law.cdf(result.stock)
    assert result.risk == approx(law.sf(result.stock))


def test_spares_for_a_part_that_wears_are_called_approximate():
    assert "mixed ages" in repr(ck.spares(ck.Weibull(3, 100), 50, 20))
