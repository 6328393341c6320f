import os
from functools import lru_cache

import pytest
from hypothesis import HealthCheck, settings

from gearstress.child import collect_rarely

for name in ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS"):
    os.environ.setdefault(name, "1")
collect_rarely()

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=40,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.hookimpl(trylast=True)
def pytest_collection_modifyitems(items):
    """Files with slow tests go first, so that the quick ones even out the workers at the end."""
    slow = {item.path for item in items if item.get_closest_marker("slow")}
    items.sort(key=lambda item: item.path not in slow)


@pytest.fixture(scope="session", autouse=True)
def shared_solver_processes():
    """Batches hand their solver processes on, since one takes longer to load than to solve."""
    from gearstress.batch import pool

    idle = []

    class SharedSolver(pool.Solver):
        def close(self):
            idle.append(self)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(pool, "Solver", lambda: idle.pop() if idle else SharedSolver())
        yield
    for solver in idle:
        pool.Solver.close(solver)


@pytest.fixture(scope="session")
def remembering_functions():
    """Pure and costly ones, which many tests call with the same shapes."""
    from gearstress.fem import shaft, tooth
    from gearstress.geometry import rolling
    from gearstress.geometry.tooth import Tooth

    sizes = {
        (shaft, "_attempt"): 64,
        (tooth, "solve_tooth_in_detail"): 128,
        (Tooth, "check"): 1024,
        (rolling, "gear_outline"): 4,
        (rolling, "polyline"): 4,
    }
    return {place: lru_cache(size)(getattr(*place)) for place, size in sizes.items()}


@pytest.fixture(autouse=True)
def shared_solves(request, remembering_functions):
    """Not for the tests of `fem`, which must see each solve happen."""
    with pytest.MonkeyPatch.context() as patch:
        if request.path.parent.name != "fem":
            for (owner, name), function in remembering_functions.items():
                patch.setattr(owner, name, function)
        yield
