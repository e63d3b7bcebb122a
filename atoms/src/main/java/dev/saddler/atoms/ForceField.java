package dev.saddler.atoms;

import dev.saddler.internal.algebra.Vectors;
import java.util.Arrays;

/**
 * A rough force constant, in eV and Å, for any internal coordinate of any molecule. Each is a product of bond orders
 * w(r), which fade smoothly with distance, so that nothing jumps when a bond forms or breaks.
 */
final class ForceField {
    private static final double SLOPE = 4;
    private static final double FALL = 2;
    private static final double STRETCH = 33;
    private static final double BEND = 4;
    private static final double LINEAR = 2;
    private static final double TORSION = 0.12;
    private static final double DOUBLE = 3;
    private static final double WAG = 0.7;
    private static final double CONTACT = 0.15;
    private static final double REACH = 1.7;
    private static final double CONTACT_SLOPE = 1.5;
    private static final double SECOND_ROW = 1.5;
    private static final double BADGER = 3.5;
    private static final double ARM = 1;

    /** Between these cosines, about 155° and 172°, a bend turns into its two straight forms. */
    private static final double BENT = -0.9;

    private static final double STRAIGHT = -0.99;

    /** The kinds of coordinate. A straight angle has one {@code KINK} for each Cartesian axis. */
    enum Kind {
        STRETCH,
        BEND,
        KINK_X,
        KINK_Y,
        KINK_Z,
        TORSION,
        WAG
    }

    private final double[] radii;

    ForceField(Structure structure) {
        radii = new double[structure.size()];
        Arrays.setAll(radii, atom -> Elements.covalentRadius(structure.atomicNumber(atom)));
    }

    /** The distance beyond which no two atoms feel each other. */
    double range() {
        return 2 * Arrays.stream(radii).max().orElseThrow() + 2 * REACH;
    }

    /** About 1 for a single bond, 1.6 for a double bond, and 0.1 for one that is half broken. */
    double order(int i, int j, double r) {
        double excess = r / (radii[i] + radii[j]) - 1;
        return Math.exp(-SLOPE * excess - FALL * excess * Math.max(0, excess));
    }

    /** Overwrites {@code row} with a coordinate's gradient times the root of its force constant, and returns that constant. */
    double row(Kind kind, int[] atoms, double[] x, double[] row) {
        double constant = switch (kind) {
            case STRETCH -> stretch(atoms[0], atoms[1], Primitives.bond(x, row));
            case BEND -> {
                Primitives.angle(x, row);
                double cosine = cosine(x, 0, 1, 2);
                yield BEND
                        * arm(atoms, x, 0, 1)
                        * arm(atoms, x, 1, 2)
                        * (1 - straightness(cosine))
                        * (1 - straightness(-cosine));
            }
            case KINK_X, KINK_Y, KINK_Z -> {
                Primitives.kink(x, kind == Kind.KINK_X ? 0 : kind == Kind.KINK_Y ? 1 : 2, row);
                yield LINEAR * arm(atoms, x, 0, 1) * arm(atoms, x, 1, 2) * straightness(cosine(x, 0, 1, 2));
            }
            case TORSION -> {
                Primitives.dihedral(x, row);
                double middle = order(atoms, x, 1, 2);
                double sines = (1 - Math.pow(cosine(x, 0, 1, 2), 2)) * (1 - Math.pow(cosine(x, 1, 2, 3), 2));
                yield TORSION
                        * arm(atoms, x, 0, 1)
                        * middle
                        * Math.pow(Math.min(Math.max(1, middle), 2), DOUBLE)
                        * arm(atoms, x, 2, 3)
                        * Math.max(0, sines);
            }
            case WAG -> {
                Primitives.pyramid(x, row);
                yield WAG * arm(atoms, x, 0, 1) * arm(atoms, x, 0, 2) * arm(atoms, x, 0, 3);
            }
        };
        Vectors.scale(row, Math.sqrt(constant));
        return constant;
    }

    /** A bond, softer between large atoms as in Badger's rule, and the weak contact that holds fragments together. */
    private double stretch(int i, int j, double r) {
        double length = radii[i] + radii[j];
        return STRETCH * Math.pow(Math.min(1, SECOND_ROW / length), BADGER) * order(i, j, r)
                + CONTACT * Math.exp(-CONTACT_SLOPE * Math.max(0, r - length - REACH / 2));
    }

    private double order(int[] atoms, double[] x, int a, int b) {
        return order(atoms[a], atoms[b], Math.sqrt(Points.squaredDistance(x, a, b)));
    }

    private double arm(int[] atoms, double[] x, int a, int b) {
        return Math.pow(order(atoms, x, a, b), ARM);
    }

    private static double cosine(double[] x, int a, int apex, int b) {
        double first = Points.squaredDistance(x, a, apex);
        double second = Points.squaredDistance(x, apex, b);
        return (first + second - Points.squaredDistance(x, a, b)) / (2 * Math.sqrt(first * second));
    }

    private static double straightness(double cosine) {
        double t = Math.max(0, Math.min(1, (cosine - BENT) / (STRAIGHT - BENT)));
        return t * t * (3 - 2 * t);
    }
}
