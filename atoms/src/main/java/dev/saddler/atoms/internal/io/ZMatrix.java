package dev.saddler.atoms.internal.io;

import dev.saddler.InvalidInputException;
import dev.saddler.atoms.internal.geometry.Vectors3;
import dev.saddler.internal.algebra.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Places atoms one after another, each by a distance, an angle and a dihedral to earlier ones. */
final class ZMatrix {
    private final List<double[]> placed = new ArrayList<>();

    int size() {
        return placed.size();
    }

    /** Notes an atom that has Cartesian coordinates, so that later ones can refer to it. */
    double[] add(double[] position) {
        placed.add(position);
        return position;
    }

    /**
     * Places an atom D at r from C, with the angle D-C-B and the dihedral D-C-B-A in degrees. With u along B→C, n normal
     * to the plane ABC and m = n × u, D = C + r (−u cos θ + m sin θ cos φ + n sin θ sin φ).
     *
     * @param partners C, B and A, counted from 0. The first three atoms have fewer
     * @param values r, θ and φ, one for each partner
     */
    double[] add(int[] partners, double[] values) {
        if (partners.length != Math.min(3, size())
                || Arrays.stream(partners)
                                .distinct()
                                .filter(atom -> atom >= 0 && atom < size())
                                .count()
                        < partners.length) {
            throw new InvalidInputException("this line of a Z-matrix must refer to " + Math.min(3, size())
                    + " different atoms above it; correct it, or give Cartesian coordinates");
        }
        if (partners.length == 0) {
            return add(new double[3]);
        }
        double[] c = placed.get(partners[0]);
        if (partners.length == 1) {
            return add(Vectors.sum(c, values[0], new double[] {0, 0, 1}));
        }
        double[] b = placed.get(partners[1]);
        double[] u = Vectors.normalize(Vectors.sum(c, -1, b));
        double[] before = partners.length == 3
                ? Vectors.sum(b, -1, placed.get(partners[2]))
                : Math.abs(u[0]) < 0.9 ? new double[] {-1, 0, 0} : new double[] {0, -1, 0};
        double[] n = Vectors3.cross(before, u);
        double angle = Math.toRadians(values[1]);
        double[] position = Vectors.sum(c, -values[0] * Math.cos(angle), u);
        if (Math.abs(Math.sin(angle)) < 1e-9) {
            return add(position);
        }
        if (!(Vectors.norm(n) > 1e-6 * Vectors.norm(before))) {
            throw new InvalidInputException(
                    "the dihedral refers to three atoms in a line; add a dummy atom beside them");
        }
        Vectors.normalize(n);
        double dihedral = partners.length == 3 ? Math.toRadians(values[2]) : 0;
        Vectors.add(position, values[0] * Math.sin(angle) * Math.cos(dihedral), Vectors3.cross(n, u));
        Vectors.add(position, values[0] * Math.sin(angle) * Math.sin(dihedral), n);
        return add(position);
    }
}
