package dev.saddler.atoms.internal.prior;

import dev.saddler.atoms.Elements;
import dev.saddler.atoms.Structure;
import dev.saddler.atoms.internal.coordinates.PrimitiveInternals;
import dev.saddler.atoms.internal.geometry.Vectors3;
import dev.saddler.internal.algebra.Vectors;
import java.util.Arrays;

/**
 * The force constants of {@link MolecularPrior}, in eV/Å² for stretches and in eV/rad² for the rest. They depend on
 * smooth bond orders
 *
 * <pre>w(r) = exp(−4.2 e − 1.4 e max(0, e)),   e = r/(Rᵢ + Rⱼ) − 1,</pre>
 *
 * where R are the covalent radii, so they are continuous when a bond forms or breaks. The numbers are a rounded fit to
 * GFN2-xTB Hessians of transition states; {@code docs/method.md} describes the fit.
 */
final class ForceConstants {
    /** The two dimensionless coefficients of w(r). */
    private static final double LINEAR_DECAY = 4.2;

    private static final double QUADRATIC_DECAY = 1.4;

    /**
     * The constants for single bonds, in order: a stretch, a bend, a linear bend, each torsion about a bond, and a wag.
     */
    private static final double STRETCH = 28;

    private static final double BEND = 2.2;
    private static final double LINEAR = 0.6;
    private static final double TORSION = 0.035;
    private static final double WAG = 1;

    /**
     * A torsion scales with this power of its central bond's order, taken between 1 and 2. A double bond is then about
     * twenty times stiffer.
     */
    private static final double TORSION_POWER = 6;

    /** A stretch scales with this power of CARBON_BOND/(Rᵢ + Rⱼ), where that is below 1, as in Badger's rule. */
    private static final double BADGER_POWER = 3.5;

    /** The length of a C–C single bond, in Å. */
    private static final double CARBON_BOND = 1.5;

    /**
     * The stiffness in eV/Å² of second neighbours and partial bonds. It is switched off by a logistic function of the
     * gap r − Rᵢ − Rⱼ, centred at CONTACT_GAP with the width CONTACT_WIDTH, both in Å.
     */
    private static final double CONTACT = 2;

    private static final double CONTACT_GAP = 1.3;
    private static final double CONTACT_WIDTH = 0.12;

    /** A weak spring, LONG_RANGE · (1 − gap/RANGE)² in eV/Å² with RANGE in Å, that couples separate fragments. */
    private static final double LONG_RANGE = 0.04;

    private static final double RANGE = 3;

    /** Angular terms decay more slowly than the stretch: with this power of the bond order, reaching 0 at MIN_ORDER. */
    private static final double WEIGHT_POWER = 0.35;

    private static final double MIN_ORDER = 0.003;

    /** Between these two cosines, about 155° and 172°, a bend is blended into the linear bends. */
    private static final double BENT = -0.9;

    private static final double STRAIGHT = -0.99;

    /** The kinds of coordinate. A nearly straight angle has one linear bend for each Cartesian axis. */
    enum Kind {
        STRETCH,
        BEND,
        LINEAR_X,
        LINEAR_Y,
        LINEAR_Z,
        TORSION,
        WAG
    }

    private final double[] radii;

    ForceConstants(Structure structure) {
        radii = new double[structure.size()];
        Arrays.setAll(radii, atom -> Elements.covalentRadius(structure.atomicNumber(atom)));
    }

    /** The distance in Å beyond which the force constant of every pair is negligible. */
    double range() {
        return 2 * Arrays.stream(radii).max().orElseThrow() + RANGE;
    }

    /** The bond order w(r): about 1 for a single bond, 1.6 for a double bond, and 0.1 for a half-broken one. */
    double order(int i, int j, double r) {
        double excess = r / (radii[i] + radii[j]) - 1;
        return Math.exp(-LINEAR_DECAY * excess - QUADRATIC_DECAY * excess * Math.max(0, excess));
    }

    /**
     * The factor that a bond of order w contributes to angular terms: (wᵖ − w₀ᵖ)/(1 − w₀ᵖ), with p = WEIGHT_POWER and
     * w₀ = MIN_ORDER. It is 1 for a single bond, and 0 below w₀.
     */
    static double weight(double order) {
        double least = Math.pow(MIN_ORDER, WEIGHT_POWER);
        return order <= MIN_ORDER ? 0 : (Math.pow(order, WEIGHT_POWER) - least) / (1 - least);
    }

    /**
     * Overwrites {@code row} with √k ∇q, and returns the force constant k. Both {@code x} and {@code row} have three
     * numbers for each of the {@code atoms}.
     */
    double row(Kind kind, int[] atoms, double[] x, double[] row) {
        double constant = switch (kind) {
            case STRETCH -> stretch(atoms[0], atoms[1], PrimitiveInternals.bond(x, row));
            case BEND -> {
                PrimitiveInternals.angle(x, row);
                double cosine = cosine(x, 0, 1, 2);
                yield BEND
                        * weight(atoms, x, 0, 1)
                        * weight(atoms, x, 1, 2)
                        * (1 - straightness(Math.min(cosine, -cosine)));
            }
            case LINEAR_X, LINEAR_Y, LINEAR_Z -> {
                double straightness = straightness(cosine(x, 0, 1, 2));
                PrimitiveInternals.linearBend(x, kind == Kind.LINEAR_X ? 0 : kind == Kind.LINEAR_Y ? 1 : 2, row);
                yield straightness == 0 ? 0 : LINEAR * weight(atoms, x, 0, 1) * weight(atoms, x, 1, 2) * straightness;
            }
            case TORSION -> {
                PrimitiveInternals.dihedral(x, row);
                double axis = order(atoms, x, 1, 2);
                double sines = (1 - Math.pow(cosine(x, 0, 1, 2), 2)) * (1 - Math.pow(cosine(x, 1, 2, 3), 2));
                yield TORSION
                        * weight(atoms, x, 0, 1)
                        * weight(axis)
                        * weight(atoms, x, 2, 3)
                        * Math.pow(Math.min(Math.max(1, axis), 2), TORSION_POWER)
                        * Math.max(0, sines);
            }
            case WAG -> {
                PrimitiveInternals.outOfPlane(x, row);
                yield WAG * weight(atoms, x, 0, 1) * weight(atoms, x, 0, 2) * weight(atoms, x, 0, 3);
            }
        };
        Vectors.scale(row, Math.sqrt(constant));
        return constant;
    }

    private double stretch(int i, int j, double r) {
        double length = radii[i] + radii[j];
        double gap = r - length;
        return STRETCH * Math.pow(Math.min(1, CARBON_BOND / length), BADGER_POWER) * order(i, j, r)
                + CONTACT / (1 + Math.exp((gap - CONTACT_GAP) / CONTACT_WIDTH))
                + LONG_RANGE * Math.pow(Math.max(0, 1 - gap / RANGE), 2);
    }

    private double order(int[] atoms, double[] x, int a, int b) {
        return order(atoms[a], atoms[b], Math.sqrt(Vectors3.squaredDistance(x, a, b)));
    }

    private double weight(int[] atoms, double[] x, int a, int b) {
        return weight(order(atoms, x, a, b));
    }

    private static double cosine(double[] x, int a, int apex, int b) {
        double first = Vectors3.squaredDistance(x, a, apex);
        double second = Vectors3.squaredDistance(x, apex, b);
        return (first + second - Vectors3.squaredDistance(x, a, b)) / (2 * Math.sqrt(first * second));
    }

    /** A cubic step from 0 at the cosine BENT to 1 at STRAIGHT. */
    private static double straightness(double cosine) {
        double t = Math.max(0, Math.min(1, (cosine - BENT) / (STRAIGHT - BENT)));
        return t * t * (3 - 2 * t);
    }
}
