package dev.saddler.fields;

import dev.saddler.Dynamics;
import dev.saddler.InvalidInputException;
import dev.saddler.LinearMap;
import dev.saddler.Problem;
import dev.saddler.fields.internal.energy.FieldScales;
import dev.saddler.fields.internal.energy.FrontInterpolation;
import dev.saddler.fields.internal.energy.GridEnergy;
import dev.saddler.fields.internal.energy.MassConstraint;
import dev.saddler.fields.internal.energy.SemiImplicitFlow;
import dev.saddler.fields.internal.metric.SpectralMetric;
import dev.saddler.fields.internal.metric.StiffnessPrior;
import dev.saddler.fields.internal.metric.UniformMetric;
import dev.saddler.fields.internal.operator.Stencil;
import dev.saddler.fields.internal.operator.Transform;
import dev.saddler.fields.internal.symmetry.GridSymmetry;
import dev.saddler.fields.internal.symmetry.NoSymmetry;
import dev.saddler.fields.internal.symmetry.ShiftVolume;
import dev.saddler.fields.internal.symmetry.Translations;
import dev.saddler.internal.algebra.Vectors;
import java.util.SplittableRandom;

/**
 * A free energy on a grid.
 *
 * <pre>{@code
 * Grid grid = Grid.of(Boundary.PERIODIC, 100);
 * PhaseField field = PhaseField.of(grid, GinzburgLandau.allenCahn(0.1));
 * double[] start = grid.sample(r -> 0.45 + 0.8 * Math.cos(2 * Math.PI * r[0]));
 * Result saddle = Saddler.find(field.problem(), start, Options.index(1));
 * }</pre>
 *
 * A field and its problem are safe to use from several threads.
 */
public final class PhaseField {
    /** The heap that each further unstable mode adds for each point: 16 arrays of doubles. */
    private static final int BYTES_PER_MODE = 8 * 16;

    private final Grid grid;
    private final FreeEnergy energy;
    private final Transform transform;
    private final FieldScales scales;
    private final Problem problem;

    private PhaseField(Grid grid, FreeEnergy energy, Scheme scheme) {
        this.grid = grid;
        this.energy = energy;
        transform = new Transform(grid, scheme);
        scales = FieldScales.of(grid, energy);
        double volume = grid.cellVolume();
        var discrete = new GridEnergy(stiffness(scheme), energy.bulk().pointwise(), volume, grid.points());
        Problem base = Problem.of(discrete)
                .withHessian(discrete)
                .withCellVolume(volume)
                .withSymmetry(new GridSymmetry(grid, scales.length(grid)))
                .withInterpolation(new FrontInterpolation(grid, scales.width()))
                .withLengthScale(scales.length(grid))
                .withGradientScale(scales.gradient(grid))
                .withPrior(new StiffnessPrior(grid, transform, energy, scales.curvature()))
                .withFlow(new SemiImplicitFlow(transform, energy, volume));
        base = base.withZeroModes(
                grid.boundary() == Boundary.PERIODIC
                        ? new Translations(transform, grid.rank(), scales.amplitude() / scales.width())
                        : new NoSymmetry());
        base = energy.mass().isPresent()
                ? withConservedMass(base)
                : base.withMetric(new UniformMetric(Math.sqrt(volume)));
        problem = base.withDynamics(Dynamics.overdamped(new ShiftVolume(grid, axis -> true, transform, base.metric())));
    }
    /** A field with the {@link Scheme#FD} scheme. */
    public static PhaseField of(Grid grid, FreeEnergy energy) {
        return of(grid, energy, Scheme.FD);
    }
    /**
     * A field with either scheme.
     *
     * @throws InvalidInputException if a mass meets Dirichlet boundaries, or the bulk energy has several variables
     */
    public static PhaseField of(Grid grid, FreeEnergy energy, Scheme scheme) {
        if (energy.mass().isPresent() && grid.boundary() == Boundary.DIRICHLET) {
            throw new InvalidInputException(
                    "dirichlet boundaries let mass through, and this field conserves it; use periodic or neumann");
        }
        if (grid.mixed()) {
            throw new InvalidInputException("the axes have unlike boundaries; write the energy as a density");
        }
        return new PhaseField(grid, energy, scheme);
    }
    /** About the bytes of heap that one search for this index needs on a grid, its index check included. */
    public static long heapNeeded(Grid grid, int index) {
        return grid.points()
                * (Grid.BYTES_PER_POINT + (long) BYTES_PER_MODE * Math.min(Math.max(0, index - 1), grid.points()));
    }

    public Grid grid() {
        return grid;
    }

    public FreeEnergy freeEnergy() {
        return energy;
    }
    /**
     * The problem, whose coordinates are the values on the grid. Its gradient norm is the L² norm of δF/δφ, and its
     * eigenvalues are in the field's own metric. Starts are shifted to the mass, if there is one.
     */
    public Problem problem() {
        return problem;
    }
    /**
     * Gaussian noise filtered by (1 + width² k²)⁻³, with this root mean square, and with mean 0 if mass is conserved.
     */
    public double[] noise(double spread, SplittableRandom random) {
        double[] noise = Vectors.normal(grid.points(), random);
        boolean conserved = energy.mass().isPresent();
        double square = scales.width() * scales.width();
        transform.apply(transform.symbol(k2 -> conserved && k2 == 0 ? 0 : Math.pow(1 + square * k2, -3)), noise, noise);
        return Vectors.scale(Vectors.normalize(noise), spread * Math.sqrt(noise.length));
    }

    private LinearMap stiffness(Scheme scheme) {
        if (scheme == Scheme.FD && energy.gradientCoefficient().isPresent()) {
            return new Stencil(grid, energy.gradientCoefficient().getAsDouble());
        }
        double[] symbol = transform.symbol(energy::stiffness);
        return (vector, product) -> transform.apply(symbol, vector, product);
    }

    private Problem withConservedMass(Problem base) {
        // H⁻¹ is undefined for the constant mode, which no step contains. The weight of a long wave keeps the metric
        // well scaled.
        double constant = 1 / (grid.size(0) * grid.size(0));
        double volume = grid.cellVolume();
        return base.withConstraints(new MassConstraint(energy.mass().getAsDouble()))
                .withMetric(new SpectralMetric(transform, k2 -> volume / (k2 > 0 ? k2 : constant)));
    }
}
