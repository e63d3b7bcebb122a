package dev.saddler.atoms.internal.prior;

import dev.saddler.LinearMap;
import dev.saddler.Metric;
import dev.saddler.Prior;
import dev.saddler.atoms.Structure;
import dev.saddler.atoms.internal.geometry.FreeCoordinates;
import dev.saddler.atoms.internal.geometry.Lattice;
import dev.saddler.atoms.internal.geometry.NeighbourList;
import dev.saddler.atoms.internal.geometry.PairBatch;
import dev.saddler.atoms.internal.geometry.Spacing;
import dev.saddler.atoms.internal.geometry.Vectors3;
import dev.saddler.internal.algebra.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The model Hessian for molecules, in eV/Å²:
 *
 * <pre>M = JᵀJ + 0.01 I = Σ k ∇q ∇qᵀ + 0.01 I,</pre>
 *
 * summed over all stretches, bends, torsions and wags (out-of-plane bends) q, with k from {@link ForceConstants}. The
 * constants decay smoothly with distance, so no list of bonds is needed. The q are also the redundant internal
 * coordinates whose geodesics the steps follow.
 *
 * <p>After Lindh et al., Chem. Phys. Lett. 241, 423 (1995). The constants and their decay differ, and linear bends,
 * wags and long-range springs are added.
 */
public final class MolecularPrior implements Prior {
    /** In eV/Å². It keeps M positive definite along rigid motions, including those of distant fragments. */
    private static final double DIAGONAL_SHIFT = 0.01;

    /** Coordinates with a smaller force constant, in eV/Å² or eV/rad², are omitted to keep M sparse. */
    private static final double NEGLIGIBLE = 2e-3;

    /**
     * Torsions and wags are numerous, so they are skipped if the product of their three bonds' weights is below this.
     */
    private static final double MIN_WEIGHT = 0.02;

    /** An atom with more bonds than this is taken to be in a metal, and is the centre of no angular term. */
    private static final int MAX_BONDS = 7;

    /** The weight above which a pair counts towards {@link #MAX_BONDS}. It corresponds to a bond order of about 0.4. */
    private static final double BONDED = 0.7;

    /** Elements that form directed bonds. */
    private static final Set<String> COVALENT =
            Set.of("H", "B", "C", "N", "O", "F", "Si", "P", "S", "Cl", "Ge", "As", "Se", "Br", "Te", "I");

    private final FreeCoordinates free;
    private final ForceConstants constants;
    private final NeighbourList neighbours;
    private final PriorAssembler assembler;
    private final PairBatch batch = new PairBatch();

    /** A neighbour, the vector to it (or to its periodic image), and the {@link ForceConstants#weight} of the bond. */
    @SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
    private record Bond(int atom, double[] vector, double weight) {}

    /** One coordinate q: its atoms, their unwrapped positions, and its row √k ∇q of J, three numbers for each atom. */
    @SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
    private record Term(ForceConstants.Kind kind, int[] atoms, double[] x, double[] row) {}

    public MolecularPrior(Structure structure, FreeCoordinates free, Lattice lattice) {
        this.free = free;
        assembler = new PriorAssembler(free);
        constants = new ForceConstants(structure);
        neighbours = new NeighbourList(lattice, structure.positions(), constants.range());
    }

    /** Whether the structure is {@link Spacing#chemical}, and at least one atom is covalent. */
    public static boolean appliesTo(Structure structure, Spacing spacing) {
        return spacing.chemical()
                && IntStream.range(0, structure.size()).anyMatch(atom -> COVALENT.contains(structure.symbol(atom)));
    }

    @Override
    public Metric at(double[] point) {
        double[] x = free.positions(point);
        List<Term> terms = new ArrayList<>();
        List<List<Bond>> bonds = stretches(x, terms);
        for (int atom = 0; atom < bonds.size(); atom++) {
            bends(atom, bonds.get(atom), terms);
            for (Bond axis : bonds.get(atom)) {
                if (axis.atom > atom) {
                    torsions(atom, axis, bonds, terms);
                }
            }
        }
        assembler.reset(DIAGONAL_SHIFT);
        terms.removeIf(term -> Arrays.stream(term.atoms).noneMatch(assembler::moves));
        terms.forEach(term -> assembler.addCoordinate(term.atoms, term.row));
        return assembler.factor(point.clone(), other -> overlap(terms, Vectors.sum(free.positions(other), -1, x)));
    }

    /** Adds a stretch for each pair in range, and returns for each atom the bonds that enter its angular terms. */
    private List<List<Bond>> stretches(double[] x, List<Term> terms) {
        neighbours.moveTo(x);
        List<List<Bond>> bonds = new ArrayList<>();
        for (int atom = 0; atom < neighbours.atoms; atom++) {
            bonds.add(new ArrayList<>());
        }
        for (int i = 0; i < neighbours.atoms; i++) {
            batch.gather(neighbours, i, constants.range());
            for (int n = 0; n < batch.count; n++) {
                int j = batch.atom(n);
                double[] vector = new double[3];
                batch.vector(i, n, vector, 0);
                var bond =
                        new Bond(j, vector, ForceConstants.weight(constants.order(i, j, Math.sqrt(batch.squares[n]))));
                add(terms, ForceConstants.Kind.STRETCH, centre(i), bond);
                if (bond.weight > 0) {
                    bonds.get(i).add(bond);
                    bonds.get(j).add(new Bond(i, Vectors.scale(vector.clone(), -1), bond.weight));
                }
            }
        }
        bonds.stream()
                .filter(own -> own.stream().filter(bond -> bond.weight > BONDED).count() > MAX_BONDS)
                .forEach(List::clear);
        return bonds;
    }

    private void bends(int atom, List<Bond> bonds, List<Term> terms) {
        Bond centre = centre(atom);
        for (int a = 0; a < bonds.size(); a++) {
            for (int b = 0; b < a; b++) {
                for (var kind : EnumSet.range(ForceConstants.Kind.BEND, ForceConstants.Kind.LINEAR_Z)) {
                    add(terms, kind, bonds.get(a), centre, bonds.get(b));
                }
                for (int c = 0; c < b; c++) {
                    if (bonds.get(a).weight * bonds.get(b).weight * bonds.get(c).weight > MIN_WEIGHT) {
                        add(terms, ForceConstants.Kind.WAG, centre, bonds.get(a), bonds.get(b), bonds.get(c));
                    }
                }
            }
        }
    }

    private void torsions(int atom, Bond axis, List<List<Bond>> bonds, List<Term> terms) {
        for (Bond near : bonds.get(atom)) {
            for (Bond far : bonds.get(axis.atom)) {
                boolean distinct = near.atom != axis.atom && far.atom != atom && near.atom != far.atom;
                if (distinct && near.weight * axis.weight * far.weight > MIN_WEIGHT) {
                    add(
                            terms,
                            ForceConstants.Kind.TORSION,
                            near,
                            centre(atom),
                            axis,
                            new Bond(far.atom, Vectors.sum(axis.vector, 1, far.vector), far.weight));
                }
            }
        }
    }

    private static Bond centre(int atom) {
        return new Bond(atom, new double[3], 1);
    }

    private void add(List<Term> terms, ForceConstants.Kind kind, Bond... ends) {
        var term = new Term(kind, new int[ends.length], new double[3 * ends.length], new double[3 * ends.length]);
        for (int k = 0; k < ends.length; k++) {
            term.atoms[k] = ends[k].atom;
            System.arraycopy(ends[k].vector, 0, term.x, 3 * k, 3);
        }
        if (constants.row(kind, term.atoms, term.x, term.row) > NEGLIGIBLE) {
            terms.add(term);
        }
    }

    /** {@link CurvedMetric#overlap}: J(x + shift)ᵀ J(x) + 0.01 I, with the same terms at both points. */
    private LinearMap overlap(List<Term> terms, double[] shift) {
        double[][] moved = new double[terms.size()][];
        for (int t = 0; t < moved.length; t++) {
            Term term = terms.get(t);
            double[] x = new double[term.x.length];
            Arrays.setAll(x, c -> term.x[c] + shift[3 * term.atoms[c / 3] + c % 3]);
            moved[t] = new double[x.length];
            constants.row(term.kind, term.atoms, x, moved[t]);
        }
        return free.restrict((step, force) -> {
            Arrays.setAll(force, c -> DIAGONAL_SHIFT * step[c]);
            for (int t = 0; t < moved.length; t++) {
                Term term = terms.get(t);
                double change = 0;
                for (int k = 0; k < term.atoms.length; k++) {
                    change += Vectors3.dot(term.row, 3 * k, step, 3 * term.atoms[k]);
                }
                for (int c = 0; c < term.row.length; c++) {
                    force[3 * term.atoms[c / 3] + c % 3] += change * moved[t][c];
                }
            }
        });
    }
}
