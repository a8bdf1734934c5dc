"""A departure route has two inputs, but one switch on the desk."""

import pytest

from support.panel import user_of


@pytest.mark.parametrize("config", ["64d", "station-block", "auto-block"])
async def test_one_key_sets_and_releases_a_route(config):
    async with user_of(config) as user:
        plan = user.panel.plan
        controls = [point.local_name for place in plan.places.values() for point in place.controls]
        assert ("departure_route" in controls, "FSBJ" in controls) == (True, False)
        key = plan.key_of[plan.program.point("A.departure_route").slot]
        await user.press(key)
        user.wait(1)
        await user.press("x")
        await user.answer("broken wire A.departure_route")
        assert (user["A.departure_route"], user["A.FSBJ"]) == (False, False)
        await user.press("x")
        await user.answer("repair")
        await user.press(key)
        user.wait(1)
        assert (user["A.departure_route"], user["A.FSBJ"]) == (False, True)
