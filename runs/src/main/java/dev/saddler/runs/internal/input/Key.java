package dev.saddler.runs.internal.input;

import dev.saddler.internal.text.Spelling;
import java.util.Arrays;
import java.util.Optional;

/** Every option. Each is a flag, {@code --max-step 0.2}, and a key of the problem file, {@code max-step = 0.2}. */
public enum Key {
    FORMULA(Group.FORMULA, "TEXT", "The energy, such as \"(x^2-1)^2+a*y^2\"."),
    VARIABLES(Group.FORMULA, "x,y", "The order of the coordinates. Default: the free names, in natural order."),
    PERIODIC(Group.FORMULA, "theta=2*pi", "A variable that is an angle, with its period. May be repeated."),
    CONSTRAINT(Group.FORMULA, "TEXT", "Keep this formula at 0, such as \"x^2+y^2-1\". May be repeated."),
    START(
            Group.ENERGY,
            "START",
            "Numbers such as -0.1,0.3, or a CSV file with one start a row. For a field, a formula in x, y, z for each component, with semicolons between them, or a .npy file."),
    SET(Group.ENERGY, "a=1,b=2", "Parameters of the formula or the potential. May be repeated."),
    END(Group.ENERGY, "END", "The other end of the path, given as the start is."),
    COMMAND(Group.ENERGY, "TEXT", "A program that answers a line of coordinates with the energy and the gradient."),
    CLIENT(Group.ENERGY, "TEXT", "With an ipi potential: the command that saddler starts as its client, and watches."),
    HELPER(Group.ENERGY, "POTENTIAL", "A cheap potential of the same atoms that guides the search, such as xtb."),
    HELPER_COMMAND(Group.ENERGY, "TEXT", "The same, as a program like that of --command."),
    WORKDIR(
            Group.ENERGY,
            "DIR",
            "Where the command or client runs. Default: the problem file's folder, or the current one."),
    TIMEOUT(Group.ENERGY, "SECONDS", "The longest wait for one answer of an outside calculator. Default: no limit."),
    FIELD(Group.FIELD, "NAME", "allen-cahn, cahn-hilliard or swift-hohenberg."),
    DENSITY(
            Group.FIELD,
            "TEXT",
            "Any free energy, by its density, such as \"grad2(u)/2-u^4/4\". It may use u_x, lap(u), x, y and z."),
    COMPONENTS(Group.FIELD, "u,v", "The unknown fields of a density. Default: phi."),
    GRID(Group.FIELD, "N", "The points along each axis: 100, 64x64 or 32x32x32."),
    SIZE(Group.FIELD, "L", "The length of the box: one for all axes, or 2x1. Default: 1."),
    ORIGIN(Group.FIELD, "X,Y", "The lower corner of the box. Default: 0."),
    BOUNDARY(Group.FIELD, "KIND", "periodic (default), neumann or dirichlet: one for all axes, or one for each."),
    BOUNDARY_VALUE(
            Group.FIELD, "TEXT", "The values on dirichlet boundaries: a formula for each component. Default: 0."),
    DOMAIN(Group.FIELD, "TEXT", "Keep the part of the box where this is positive, such as \"1-x^2-y^2\"."),
    KAPPA(Group.FIELD, "K", "The gradient coefficient, which sets the width of an interface."),
    MASS(Group.FIELD, "M", "The conserved mean, or u=0.2 for one component. The start is shifted to it."),
    NONLOCAL(Group.FIELD, "S", "The strength of Ohta and Kawasaki's non-local term, or u=30 for one component."),
    NORM(Group.FIELD, "N", "Keep the integral of the components' squares at N."),
    UNIT_LENGTH(Group.FIELD, "", "Keep the sum of the components' squares at 1 in each point."),
    BULK(Group.FIELD, "TEXT", "The bulk energy. Default: \"(phi^2-1)^2/4\"."),
    SCHEME(Group.FIELD, "NAME", "fd (default) or spectral."),
    ATOMS(Group.ATOMS, "FILE", "XYZ, POSCAR, Gaussian, ORCA, SDF, coord, or what ASE reads. Each frame is a start."),
    POTENTIAL(Group.ATOMS, "NAME", "lj, morse, eam:FILE, xtb, xtb:gfn1, xtb:gfnff, ipi:unix:NAME or ipi:tcp:PORT."),
    FIX(Group.ATOMS, "1-168", "Atoms to freeze, counted from 1. May be repeated."),
    HOLD(
            Group.ATOMS,
            "1-2",
            "A bond, angle (1-2-3) or dihedral (1-2-3-4) to keep as it starts, or at a value: 1-2=1.5. May be repeated."),
    FORM(Group.ATOMS, "1-2", "A bond that forms: it steers the search, and is checked on the result. May be repeated."),
    BREAK(
            Group.ATOMS,
            "1-2",
            "A bond that breaks: it steers the search, and is checked on the result. May be repeated."),
    MATCH(
            Group.ATOMS,
            "HOW",
            "auto renumbers like atoms of the end for a shorter way; keep does not. Default: auto, and keep for path."),
    CELL(
            Group.ATOMS,
            "KIND",
            "fixed (default), or free: the six strains are unknowns too, and the energy is the enthalpy."),
    HESSIAN(
            Group.ATOMS,
            "FILE",
            "A Hessian at the start, as the first model: .npy in eV/A^2, xtb's hessian, .hess or .fchk."),
    CHARGE(Group.ATOMS, "Q", "The total charge, for xtb. Default: the frame's, or 0."),
    MULTIPLICITY(Group.ATOMS, "M", "2S + 1, for xtb. Default: the frame's, or the lowest."),
    SOLVENT(Group.ATOMS, "NAME", "An implicit solvent for xtb, such as water."),
    INDEX(Group.SEARCH, "K", "The number of negative eigenvalues wanted. Default: 1; 0 minimises."),
    ENGINE(Group.SEARCH, "NAME", "auto (default), paper, secant (fewest calls) or krylov (least time)."),
    TOL(Group.SEARCH, "G", "Stop when the gradient's norm is below this. Default: 1e-6."),
    FMAX(Group.SEARCH, "F", "Stop when the largest force is below this. Default with an outside calculator: 0.01."),
    VERIFY(Group.SEARCH, "HOW", "The index check: lowest (default, iterative), full (dense Hessian) or none."),
    MAX_ITERATIONS(Group.SEARCH, "N", "The budget of iterations for each search. Default: 1000."),
    MAX_EVALUATIONS(
            Group.SEARCH, "N", "The budget of calls and products for each search; for a landscape, of all together."),
    MAX_VERIFY(Group.SEARCH, "N", "The budget of calls and products for each search's index checks."),
    NOISE(Group.SEARCH, "F", "The standard deviation of a force component. By default it is estimated."),
    MAX_STEP(Group.SEARCH, "S", "The longest step."),
    RETRIES(Group.SEARCH, "N", "Further attempts after a wrong index or a stalled search. Default: 12."),
    TEMPERATURE(
            Group.SEARCH,
            "T",
            "Adds rates, and for atoms thermochemistry. Kelvin where energies are in eV, otherwise in the energy's unit."),
    PRESSURE(
            Group.SEARCH,
            "P",
            "On a free cell, in GPa (default 0). Otherwise that of a gas for thermochemistry, in atm (default 1)."),
    VARY(
            Group.SEARCH,
            "NAME=A:B:N",
            "N values from A to B of a bond, angle or dihedral to hold (1-2=1.0:2.4:15), or of kappa, mass, size or a parameter."),
    BOX(Group.SEARCH, "x0,x1,y0,y1", "The corners of the lattice of starts."),
    RESOLUTION(Group.SEARCH, "N", "The starts along each side, ends included. Default: 50."),
    MAX_BARRIER(Group.SEARCH, "E", "The highest barrier wanted. Default: twice the lowest one found."),
    AROUND(Group.SEARCH, "12,13", "The atoms to push, counted from 1. Default: those of the defects."),
    MAX_INDEX(Group.SEARCH, "K", "The highest index to look for. Default: the start's, and at least 1."),
    MAX_ENERGY(Group.SEARCH, "E", "Leave out points above this energy."),
    MAX_POINTS(Group.SEARCH, "N", "Stop after this many distinct points."),
    ALPHA(Group.PAPER, "A", "The weight alpha of the auxiliary function. Default: 0."),
    BETA(Group.PAPER, "B", "The weight beta; alpha + beta must exceed 1. Default: 2."),
    RHO(Group.PAPER, "R", "The factor of the penalty. Default: 100; 0 is the older IMF."),
    RHO_DECAY(Group.PAPER, "F", "Multiplies rho after each iteration. Default: 1."),
    POWER(Group.PAPER, "4|3", "The power of the penalty. Default: 4."),
    PENALTY(Group.PAPER, "FORM", "sum (default) or norm."),
    INNER_STEPS(Group.PAPER, "M", "Gradient steps in each iteration. Default: 100; 1 is GAD."),
    DT(Group.PAPER, "DT", "Their size. Default: 0.01."),
    RANDOM_STARTS(Group.MANY, "N", "Search from N displaced copies of each start."),
    SPREAD(Group.MANY, "SIGMA", "The standard deviation of each coordinate's displacement. Default: 0.1."),
    SEED(Group.MANY, "N", "Seeds all randomness. Default: 0."),
    THREADS(Group.MANY, "N", "Default: all cores, or 1 with an outside calculator."),
    SHARD(Group.MANY, "i/n", "Run every n-th search, from the i-th. Join the folders with merge."),
    SPARK(Group.MANY, "MASTER", "Run the searches on Apache Spark, such as \"local[2]\"."),
    JSON(Group.OUTPUT, "", "Print one JSON object a line."),
    OUT(Group.OUTPUT, "DIR", "The run folder. Default: a new one under saddler-out/."),
    NO_OUT(Group.OUTPUT, "", "Write no run folder."),
    QUIET(Group.OUTPUT, "", "No progress and no summary on standard error.");

    /** The sections of the help. */
    public enum Group {
        ENERGY("Any energy"),
        FORMULA("Formulas"),
        FIELD("Fields"),
        ATOMS("Atoms"),
        SEARCH("The search"),
        PAPER("The paper engine"),
        MANY("Many searches"),
        OUTPUT("Output");

        private final String title;

        Group(String title) {
            this.title = title;
        }

        public String title() {
            return title;
        }
    }

    private final Group group;
    private final String placeholder;
    private final String help;

    Key(Group group, String placeholder, String help) {
        this.group = group;
        this.placeholder = placeholder;
        this.help = help;
    }

    /** The key with this name, in any letter case and with underscores for hyphens. */
    public static Optional<Key> named(String name) {
        for (Key key : values()) {
            if (key.name().equalsIgnoreCase(name.replace('-', '_'))) {
                return Optional.of(key);
            }
        }
        return Optional.empty();
    }

    /** The name of the key that is most like a misspelt one. */
    public static String nearest(String name) {
        return Spelling.nearest(name, Arrays.stream(values()).map(Key::label).toList());
    }

    /** The name as users write it, such as {@code max-step}. */
    public String label() {
        return Settings.label(this);
    }

    public Group group() {
        return group;
    }

    /** What stands for the value in the help. Empty for a switch. */
    public String placeholder() {
        return placeholder;
    }

    public String help() {
        return help;
    }

    /** Whether repeats of the flag add up to one list. */
    public boolean repeats() {
        return this == SET
                || this == CONSTRAINT
                || this == PERIODIC
                || this == FIX
                || this == HOLD
                || this == FORM
                || this == BREAK;
    }

    /** Whether it only says how this process runs the job, so that a run folder does not store it. */
    public boolean perProcess() {
        return group == Group.OUTPUT || this == THREADS || this == SPARK;
    }
}
