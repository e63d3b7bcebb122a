from pathlib import Path

import numpy as np
import pytest
from ase import Atoms
from ase.calculators.calculator import SCFError
from ase.calculators.emt import EMT
from ase.constraints import FixBondLength, FixedLine, FixedPlane, FixInternals, Hookean
from ase.io import read
from ase.optimize.optimize import Optimizer
from conftest import Counted, hop, on_the_bridge

from saddler import InputError, Saddler


def spent(result):
    return result.evaluations.search + result.evaluations.verify


def test_a_script_for_sella_runs_and_its_observers_cost_no_call(saddle_energy):
    atoms, seen = hop(), []
    frozen = atoms.positions[:4].copy()
    with Saddler(atoms, order=1, internal=True, gamma=0.1, trajectory="ts.traj", logfile="ts.log") as optimizer:
        optimizer.attach(lambda: seen.append(atoms.get_potential_energy()))
        verdicts = list(optimizer.irun(fmax=0.005))
    assert isinstance(optimizer, Optimizer)
    assert verdicts == [False] * len(seen) + [True]
    assert len(atoms.calc.calls) == spent(optimizer.result)
    assert (optimizer.result.index, optimizer.nsteps) == (1, optimizer.result.iterations)
    assert atoms.get_potential_energy() == saddle_energy
    assert (atoms.positions[:4] == frozen).all()
    frames = read("ts.traj", ":")
    assert [frame.get_potential_energy() for frame in frames] == seen and len(seen) > 2
    assert (frames[-1].positions == atoms.positions).all()
    assert len(Path("ts.log").read_text().splitlines()) == len(seen) + 2
    assert optimizer.converged()
    atoms.positions[-1, 0] += 0.1
    assert not optimizer.converged()


def test_after_ctrl_c_and_a_small_budget_it_goes_on_without_paying_twice():
    atoms = hop(faults={3: KeyboardInterrupt()})
    atoms.constraints.append(FixBondLength(5, 7))
    saddle_energy = pytest.approx(on_the_bridge(atoms), abs=1e-3)
    optimizer = Saddler(atoms, logfile=None)
    with pytest.raises(KeyboardInterrupt):
        optimizer.run(fmax=0.005)
    assert not optimizer.run(fmax=0.005, steps=1)
    assert optimizer.result.status == "budget"
    assert optimizer.run(fmax=0.005)
    assert optimizer.result.energy == saddle_energy
    assert len(atoms.calc.calls) == spent(optimizer.result) + 1


def test_a_run_folder_serves_only_the_same_problem(saddle_energy):
    first, second, other = hop(faults={6: OSError("quota")}), hop(), hop()
    with pytest.raises(OSError, match="quota"):
        Saddler(first, out="run").run(fmax=0.005)
    other.calc.set(asap_cutoff=True)
    for atoms in (other, hop(0.3)):
        with pytest.raises(InputError, match="another start, energy or options"):
            Saddler(atoms, out="run").run(fmax=0.005)
    optimizer = Saddler(second, out="run")
    assert optimizer.run(fmax=0.005)
    assert optimizer.result.energy == saddle_energy
    assert len(second.calc.calls) == spent(optimizer.result) - 5
    assert "<iframe" in optimizer.result._repr_html_()


def test_a_failed_scf_is_stepped_back_from_unless_it_is_the_first(saddle_energy):
    optimizer = Saddler(hop(faults={5: SCFError(), 6: SCFError()}))
    assert optimizer.run(fmax=0.005)
    assert optimizer.result.energy == saddle_energy
    with pytest.raises(SCFError):
        Saddler(hop(faults={1: SCFError()})).run()


def test_small_forces_at_a_minimum_are_no_success():
    dimer = Atoms("Cu2", [[0, 0, 0], [1.3, 1.3, 1.3]], calculator=EMT())
    assert Saddler(dimer, index=0).run(fmax=1e-3)
    assert not Saddler(dimer, retries=0).run(fmax=0.01)


def test_a_plane_a_bond_and_a_spring_are_kept():
    atoms = hop()
    atoms.positions[-1, 1] += 0.2
    atoms.constraints += [FixBondLength(5, 7), Hookean(8, (0, 0, -1, 20), 0.02)]
    y, length, energy = atoms.positions[-1, 1], atoms.get_distance(5, 7), on_the_bridge(atoms)
    atoms.constraints.append(FixedPlane(8, (0, 1, 0)))
    optimizer = Saddler(atoms)
    assert optimizer.run(fmax=0.002)
    assert (atoms.positions[-1, 1], atoms.get_distance(5, 7)) == pytest.approx((y, length), abs=1e-6)
    assert optimizer.result.energy == pytest.approx(energy, abs=1e-3)
    assert optimizer.result.atoms.get_potential_energy() == pytest.approx(atoms.get_potential_energy(), abs=1e-9)


def test_fix_internals_moves_an_angle_to_its_value():
    trimer = Atoms("Cu3", [[2.3, 0, 0], [0, 0, 0], [0.3, 2.3, 0]], calculator=Counted())
    trimer.set_constraint(FixInternals(angles_deg=[[100, [0, 1, 2]]]))
    assert Saddler(trimer, index=0).run(fmax=0.01)
    assert trimer.get_angle(0, 1, 2) == pytest.approx(100, abs=1e-6)


def test_what_cannot_be_kept_is_refused_before_any_call():
    class Unknown:
        pass

    for constraint, name in ((FixedLine(8, np.array([1, 1, 0])), "FixedLine"), (Unknown(), "Unknown")):
        atoms = hop()
        atoms.constraints.append(constraint)
        with pytest.raises(InputError, match=name):
            Saddler(atoms).run()
        assert not atoms.calc.calls
