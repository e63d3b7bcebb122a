import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import numpy as np
import pytest
from ase import Atoms
from ase.calculators.emt import EMT
from ase.thermochemistry import IdealGasThermo
from ase.units import invcm
from conftest import hop, relaxed_energy

import saddler


def wells(x):
    """A double well along the first coordinate, with its saddle at 0, of energy 1."""
    gradient = 2 * x
    first = x.flat[0]
    gradient.flat[0] = 4 * first * (first**2 - 1)
    return (first**2 - 1) ** 2 + (x**2).sum() - first**2, gradient


def test_a_function_gets_and_gives_arrays_in_the_shape_of_the_start_however_large():
    start = np.full((101, 100), 0.002)
    result = saddler.find(wells, start, max_step=0.5, out="run")
    assert result.converged and result.index == 1
    assert result.energy == pytest.approx(1)
    assert result.point.shape == start.shape and abs(result.point).max() < 1e-6
    assert (start == 0.002).all()


def test_a_formula_takes_parameters_and_several_starts():
    results = saddler.run("find", "(x^2-1)^2 + a*y^2", [[0.2, 0.1], [-0.1, 0.3]], set={"a": 3})
    assert [result.eigenvalues.tolist() for result in results] == [pytest.approx([-4, 6], abs=1e-5)] * 2
    assert results._repr_html_().count("<td>converged</td>") == 2
    assert not os.listdir()


def test_a_field_starts_from_an_array():
    (result,) = saddler.check(field="allen-cahn", grid=(8, 6), kappa=0.5, start=np.zeros((8, 6)))
    assert (result.index, result.energy, result.point.shape) == (1, pytest.approx(0.25), (8, 6))


def test_a_density_returns_its_arrays_however_large():
    """The least ∫ |∇u|²/2 − a u on the unit square, with u = 0 at x = 0 and 1, is at u = a x (1 − x)/2."""
    result = saddler.find(
        density="(grad2(u) + grad2(v))/2 - u - 2*v",
        components=("u", "v"),
        boundary=("dirichlet", "neumann"),
        grid=(127, 48),
        start=np.zeros((2, 4, 4)),
        index=0,
    )
    assert (result.point.shape, result.mode) == ((2, 127, 48), None)
    assert result.point[:, 63, 5] == pytest.approx([1 / 8, 1 / 4], abs=1e-3)
    assert not os.listdir()


def test_a_barrier_between_atoms_leaves_them_as_they_were(saddle_energy):
    reactant, product = hop(0), hop(1)
    results = saddler.barrier(reactant, product, fmax=0.005)
    assert [result.index for result in results] == [0, 1, 0]
    assert results[0].energy == pytest.approx(relaxed_energy(hop(0)), abs=1e-3)
    assert results[1].atoms.get_potential_energy() == saddle_energy
    assert (reactant.positions == hop(0).positions).all()


def test_a_scan_gives_atoms_for_each_value():
    pair = Atoms("Ar2", [[0, 0, 0], [1.2, 0, 0]])
    results = saddler.scan(pair, potential="lj", vary="1-2=1:2:3")
    assert [each.atoms.get_distance(0, 1) for each in results] == pytest.approx([1, 1.5, 2])
    assert [each.energy for each in results] == pytest.approx([4 * (r**-12 - r**-6) for r in (1, 1.5, 2)])


def test_thermochemistry_is_that_of_ase():
    dimer = Atoms("Cu2", [[0, 0, 0], [1.3, 1.3, 1.3]], calculator=EMT())
    relaxed_energy(dimer)
    (result,) = saddler.check(dimer, index=0, temperature=300)
    gas = IdealGasThermo(result.frequencies * invcm, "linear", atoms=dimer, symmetrynumber=2, spin=0)
    assert result.thermochemistry.gibbs == pytest.approx(gas.get_gibbs_energy(300, 101325, verbose=False), abs=1e-4)


def test_atoms_take_a_potential_of_saddlers():
    pair = Atoms("Ar2", [[0, 0, 0], [1.2, 0, 0]])
    assert saddler.find(pair, potential="lj", index=0).atoms.get_distance(0, 1) == pytest.approx(2 ** (1 / 6))


@pytest.mark.parametrize(
    "arguments, options, message",
    [
        (("x^2", [1]), {"max_stpe": 1}, "did you mean '--max-step'"),
        ((lambda x: 1.0, [1]), {}, "return a pair"),
        ((lambda x: (1.0, [1, 2]), [1]), {}, "gradient has 2 numbers"),
        ((wells,), {}, "needs a start"),
        ((hop(),), {"form": [(0, 1)]}, "counts atoms from 1"),
        ((Atoms("H"),), {}, "no calculator"),
    ],
)
def test_bad_input_is_named(arguments, options, message):
    with pytest.raises(saddler.InputError, match=message):
        saddler.find(*arguments, **options)


def test_text_stays_text_in_a_notebook():
    result = saddler.Result({"name": "<script>", "status": "budget"}, None, None, None)
    assert "<script>" not in result._repr_html_()


@pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")
def test_without_ase_it_runs_and_its_child_dies_with_it():
    script = """if True:
        import os, signal, sys
        sys.modules["ase"] = None
        import saddler
        def f(x):
            print(open(f"/proc/self/task/{os.getpid()}/children").read(), flush=True)
            os.kill(os.getpid(), signal.SIGKILL)
        saddler.find(f, [1.0])
    """
    environment = os.environ | {"PYTHONPATH": str(Path(saddler.__file__).parent.parent), "TMPDIR": os.getcwd()}
    done = subprocess.run([sys.executable, "-c", script], env=environment, stdout=subprocess.PIPE, text=True)
    assert done.returncode == -signal.SIGKILL

    def runs():
        try:
            return Path(f"/proc/{int(done.stdout)}/stat").read_text().split()[2] != "Z"
        except (FileNotFoundError, ProcessLookupError):
            return False

    deadline = time.monotonic() + 20
    while runs() and time.monotonic() < deadline:
        time.sleep(0.05)
    assert not runs()
