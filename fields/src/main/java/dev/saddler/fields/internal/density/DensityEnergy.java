package dev.saddler.fields.internal.density;

import dev.saddler.LinearMap;
import dev.saddler.fields.internal.Shapes;
import dev.saddler.fields.internal.Terms;
import dev.saddler.fields.internal.operator.Arm;
import dev.saddler.fields.internal.operator.Mesh;
import dev.saddler.fields.internal.operator.PointRun;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The discrete energy of a density f, with its exact gradient and Hessian:
 *
 * <pre>F = w Σᵢ Wᵢ ⟨f(uᵢ, Du, Gᵢ, Lᵢ, xᵢ)⟩,   Gᵢ = Σₖ sₖ (Dₖu)² / Wᵢ,   Lᵢ = −(A u)ᵢ / Wᵢ</pre>
 *
 * Here w is the cell volume, Wᵢ the node's weight, Dₖ the one-sided difference along its arm k, sₖ that arm's share and A
 * the mesh's stiffness. ⟨·⟩ averages over all choices of one arm for each axis. The errors of the two sides cancel, which
 * gives second order. Unlike a central difference, no arm is blind to a checkerboard.
 *
 * <p>A first pass evaluates f at each node, and stores the derivatives of F by the differences. A second gathers them
 * from the neighbours, so that no two threads write to one place.
 */
public final class DensityEnergy implements DiscreteEnergy {
    private static final int STRIDE = Terms.STRIDE;

    private final Terms terms;
    private final Mesh mesh;
    private final double[][] walls;
    private final double constant;
    private final double volume;
    private final int nodes;
    private final int arms;

    /** The axes along which single derivatives are read. */
    private final int[] sided;

    private final boolean gathers;

    @SuppressWarnings("ThreadLocalUsage") // The arrays have this energy's layout.
    private final ThreadLocal<Workspace> workspaces = ThreadLocal.withInitial(Workspace::new);

    @SuppressWarnings("ThreadLocalUsage")
    private final ThreadLocal<Fluxes> fluxes = ThreadLocal.withInitial(Fluxes::new);

    /** The energy with these values on the walls, in one array for each component, plus a constant. */
    public DensityEnergy(Terms terms, Mesh mesh, double[][] walls, double constant) {
        this.constant = constant;
        this.terms = terms;
        this.mesh = mesh;
        this.walls = walls;
        volume = mesh.grid().cellVolume();
        nodes = mesh.nodes();
        arms = 2 * terms.rank();
        sided = IntStream.range(0, terms.rank()).filter(terms::readsAlong).toArray();
        gathers = terms.readsDerivatives();
    }

    @Override
    public double evaluate(double[] u, double[] gradient) {
        Shapes.requireFilled(u, terms.components() * nodes);
        Fluxes stored = fluxes.get();
        double energy = mesh.sum(run -> workspaces.get().visit(run, u, null, gradient, stored));
        gather(stored, gradient);
        return volume * energy + constant;
    }

    @Override
    public LinearMap at(double[] u) {
        return (vector, product) -> {
            Fluxes stored = fluxes.get();
            mesh.each(run -> workspaces.get().visit(run, u, vector, product, stored));
            gather(stored, product);
        };
    }

    private void gather(Fluxes stored, double[] out) {
        if (gathers) {
            mesh.each(run -> {
                for (int c = 0; c < terms.components(); c++) {
                    gather(run, c, stored, out);
                }
            });
        }
    }

    private void gather(PointRun run, int c, Fluxes stored, double[] out) {
        for (int k = 0; k < arms && terms.readsGradient(c); k++) {
            Arm arm = run.arms().get(k);
            if (arm.end() == Arm.End.NODE) {
                double[] back = stored.byArm[c][k ^ 1];
                Columns.add(out, c * nodes + run.first(), 1, back, run.first() + arm.offset(), run.length());
            }
        }
        for (int axis = 0; axis < terms.rank() && terms.reads(terms.laplacian(c)); axis++) {
            mesh.addStiffness(run, axis, -1, stored.byLaplacian, out, c * nodes, null);
        }
    }

    /** What the first pass leaves for the second: the derivatives by each arm's far value, and by −A u. */
    private final class Fluxes {
        final double[][][] byArm = new double[terms.components()][][];
        final double[] byLaplacian = new double[terms.readsLaplacian() ? terms.components() * nodes : 0];

        Fluxes() {
            Arrays.setAll(byArm, c -> new double[arms][terms.readsGradient(c) ? nodes : 0]);
        }
    }

    private final class Workspace {
        private final Columns field = new Columns(terms, mesh);
        private final Columns change = new Columns(terms, mesh);
        private final double[] slopes = new double[2 * terms.inputs() * STRIDE];
        private final double[] scratch = new double[STRIDE];

        /** The first pass over a run, for the gradient or, with a direction, for its change. Returns the energy. */
        double visit(PointRun run, double[] u, double @Nullable [] direction, double[] out, Fluxes stored) {
            field.loadField(run, u, walls);
            if (direction != null) {
                change.loadDirection(run, direction, field);
            }
            clear(run, out, stored);
            double energy = 0;
            for (int choice = 0; choice < 1 << sided.length; choice++) {
                double weight = chooseArms(run, choice, direction != null);
                if (weight > 0) {
                    if (direction == null) {
                        energy += weight * terms.gradient(field.inputs, slopes, run.length());
                    } else {
                        terms.product(field.inputs, change.inputs, slopes, run.length());
                    }
                    for (int c = 0; c < terms.components(); c++) {
                        spread(run, c, choice, volume * weight, direction != null, out, stored);
                    }
                }
            }
            for (int c = 0; c < terms.components(); c++) {
                for (int k = 0; k < arms && terms.readsGradient(c); k++) {
                    Columns.add(out, c * nodes + run.first(), -1, stored.byArm[c][k], run.first(), run.length());
                }
                addSquares(run, c, direction == null ? u : direction, out, direction == null ? walls[c] : null);
                energy += direction == null ? energyOfSquares(run, c, u) : 0;
            }
            return energy;
        }

        private void clear(PointRun run, double[] out, Fluxes stored) {
            for (int c = 0; c < terms.components(); c++) {
                int from = c * nodes + run.first();
                Arrays.fill(out, from, from + run.length(), 0);
                if (terms.reads(terms.laplacian(c))) {
                    Arrays.fill(stored.byLaplacian, from, from + run.length(), 0);
                }
                for (int k = 0; k < arms && terms.readsGradient(c); k++) {
                    Arrays.fill(stored.byArm[c][k], run.first(), run.first() + run.length(), 0);
                }
            }
        }

        /** Loads the single derivatives of a choice, whose bits pick the arms, and returns its weight. */
        private double chooseArms(PointRun run, int choice, boolean changes) {
            double weight = run.weight();
            for (int i = 0; i < sided.length; i++) {
                int k = 2 * sided[i] + (choice >> i & 1);
                weight *= run.arms().get(k).share() / sharesAlong(run, sided[i]);
                field.chooseArm(run, k, stretch(run, sided[i]));
                if (changes) {
                    change.chooseArm(run, k, stretch(run, sided[i]));
                }
            }
            return weight;
        }

        /** Hands the kernel's derivatives on to the values that its inputs came from, by the chain rule. */
        private void spread(
                PointRun run, int c, int choice, double weight, boolean changes, double[] out, Fluxes stored) {
            int length = run.length();
            int first = run.first();
            int set = changes ? terms.inputs() * STRIDE : 0;
            Columns.add(out, c * nodes + first, weight, slopes, set + terms.value(c) * STRIDE, length);
            if (terms.reads(terms.laplacian(c))) {
                int from = set + terms.laplacian(c) * STRIDE;
                Columns.add(stored.byLaplacian, c * nodes + first, weight / run.weight(), slopes, from, length);
            }
            for (int i = 0; i < sided.length; i++) {
                int input = terms.derivative(c, sided[i]);
                int k = 2 * sided[i] + (choice >> i & 1);
                if (terms.reads(input)) {
                    double factor =
                            weight * stretch(run, sided[i]) * run.arms().get(k).slope();
                    Columns.add(stored.byArm[c][k], first, factor, slopes, set + input * STRIDE, length);
                }
            }
            int square = terms.squaredGradient(c) * STRIDE;
            for (int k = 0; k < arms && terms.reads(terms.squaredGradient(c)); k++) {
                Arm arm = run.arms().get(k);
                double factor = 2 * weight * arm.share() / run.weight() * arm.slope();
                double[] flux = stored.byArm[c][k];
                int column = field.arm(c, k);
                Columns.addProduct(flux, first, factor, slopes, field.derivatives, set + square, column, length);
                if (changes) {
                    Columns.addProduct(flux, first, factor, slopes, change.derivatives, square, column, length);
                }
            }
        }

        private void addSquares(PointRun run, int c, double[] in, double[] out, double @Nullable [] wall) {
            for (int axis = 0; axis < terms.rank(); axis++) {
                if (terms.stiffness(c, axis) != 0) {
                    mesh.addStiffness(run, axis, volume * terms.stiffness(c, axis), in, out, c * nodes, wall);
                }
            }
        }

        private double energyOfSquares(PointRun run, int c, double[] u) {
            double energy = 0;
            for (int k = 0; k < arms; k++) {
                Arm arm = run.arms().get(k);
                if (terms.stiffness(c, k / 2) != 0) {
                    Mesh.derivatives(run, arm, u, c * nodes, walls[c], scratch, 0);
                    double sum = 0;
                    for (int i = 0; i < run.length(); i++) {
                        sum += scratch[i] * scratch[i];
                    }
                    energy += terms.stiffness(c, k / 2) / 2 * arm.share() * sum;
                }
            }
            return energy;
        }
    }

    private static double sharesAlong(PointRun run, int axis) {
        return run.arms().get(2 * axis).share() + run.arms().get(2 * axis + 1).share();
    }

    /** The factor on a single derivative that makes the mean of u_x² + u_y² equal to grad2(u). It is 1 but at an edge. */
    private static double stretch(PointRun run, int axis) {
        return Math.sqrt(sharesAlong(run, axis) / run.weight());
    }
}
