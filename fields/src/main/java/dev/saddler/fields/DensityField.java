package dev.saddler.fields;

import dev.saddler.Dynamics;
import dev.saddler.InvalidInputException;
import dev.saddler.Metric;
import dev.saddler.Problem;
import dev.saddler.fields.internal.Shapes;
import dev.saddler.fields.internal.Terms;
import dev.saddler.fields.internal.density.DensityEnergy;
import dev.saddler.fields.internal.density.DensityPrior;
import dev.saddler.fields.internal.density.DensityScales;
import dev.saddler.fields.internal.density.DiscreteEnergy;
import dev.saddler.fields.internal.density.FaceEnergy;
import dev.saddler.fields.internal.density.GreatCircles;
import dev.saddler.fields.internal.density.IntegralConstraints;
import dev.saddler.fields.internal.density.LaplacianFunctions;
import dev.saddler.fields.internal.density.NonlocalEnergy;
import dev.saddler.fields.internal.density.UnitLength;
import dev.saddler.fields.internal.energy.FieldScales;
import dev.saddler.fields.internal.energy.MassConstraint;
import dev.saddler.fields.internal.metric.ComponentMetric;
import dev.saddler.fields.internal.metric.UniformMetric;
import dev.saddler.fields.internal.operator.Mesh;
import dev.saddler.fields.internal.operator.Region;
import dev.saddler.fields.internal.operator.Transform;
import dev.saddler.fields.internal.symmetry.DensitySymmetry;
import dev.saddler.fields.internal.symmetry.Invariances;
import dev.saddler.fields.internal.symmetry.OrbitVolume;
import dev.saddler.fields.internal.symmetry.SymmetryModes;
import dev.saddler.internal.algebra.Vectors;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A {@link Density} on a grid. Its arrays list one component after another, each on the whole grid in C order. The
 * problem's points are the same, without the grid points outside a domain, and with components of very unlike sizes rescaled.
 *
 * <pre>{@code
 * DensityField field = DensityField.of(grid, density);
 * Result saddle = Saddler.find(field.problem(), field.point(start), Options.index(1));
 * double[] arrays = field.arrays(saddle.point());
 * }</pre>
 *
 * A field and its problem are safe to use from several threads.
 */
public final class DensityField {
    private final Density density;
    private final Region region;
    private final int components;
    private final Terms terms;

    /** What each component is divided by in the problem's points. */
    private final double[] units;

    private final double[] means;
    private final FieldScales scales;
    private final LaplacianFunctions functions;
    private final Invariances invariances;
    private final Problem problem;

    private DensityField(Density density, Region region) {
        this.density = density;
        this.region = region;
        components = density.components().size();
        Grid grid = region.grid();

        Mesh plain = new Mesh(region, Mesh.Faces.COVERED);
        // A norm or a length adds up the components, which then have one unit.
        units = fixedSize() > 0
                ? DoubleStream.generate(() -> 1).limit(components).toArray()
                : new DensityScales(density.terms, plain).units();
        terms = density.terms.inUnits(units);
        means = IntStream.range(0, components)
                .mapToDouble(c -> density.means[c] / units[c])
                .toArray();
        double[][] walls = wallValues(plain);
        var measurer = new DensityScales(terms, plain);
        scales = measurer.measure(fixedSize(), suggestedSize(walls));
        // At a free face the derivative vanishes, unless the density is odd in it.
        boolean oneSided = grid.has(Boundary.NEUMANN)
                && !terms.readsLaplacian()
                && measurer.odd(scales.amplitude(), scales.width());
        double faces = faceEnergy();
        boolean apart = Double.isFinite(faces);
        Mesh mesh = oneSided || apart ? new Mesh(region, apart ? Mesh.Faces.APART : Mesh.Faces.ONE_SIDED) : plain;
        var transform = new Transform(grid, Scheme.FD);
        functions = LaplacianFunctions.of(mesh, transform);
        Problem base = constrained(mesh, walls, apart ? faces : 0)
                .withCellVolume(grid.cellVolume())
                .withLengthScale(scales.length(grid))
                .withGradientScale(scales.gradient(grid))
                .withMetric(metric());
        invariances = new Invariances(
                region, components, base, scales.amplitude(), axis -> !terms.reads(terms.coordinate(axis)));
        problem = base.withZeroModes(new SymmetryModes(invariances, transform, scales.amplitude(), scales.width()))
                .withSymmetry(new DensitySymmetry(invariances, transform, scales.length(grid)))
                .withDynamics(Dynamics.overdamped(new OrbitVolume(invariances, transform, base.metric())));
    }

    /**
     * Discretises a density.
     *
     * @throws InvalidInputException if its conditions contradict each other or the grid, or its domain holds no point
     */
    public static DensityField of(Grid grid, Density density) {
        boolean mass = Arrays.stream(density.means).anyMatch(Double::isFinite);
        boolean walls = grid.has(Boundary.DIRICHLET);
        refuseIf(
                grid.rank() != density.terms.rank(),
                "the density has " + density.terms.rank() + " axes and the grid " + grid
                        + "; give both the same number");
        refuseIf(
                mass && walls,
                "dirichlet boundaries let mass through, and this field conserves it; use periodic or neumann");
        refuseIf(
                density.unitLength && (mass || Double.isFinite(density.norm)),
                "a field of unit length cannot have a mass or a norm too; keep one of the two");
        refuseIf(
                !walls && !density.boundaryValues.isEmpty(),
                "boundary values need a dirichlet boundary; set that, or leave the values out");
        refuseIf(
                density.domain != null && !walls && !grid.has(Boundary.NEUMANN),
                "a domain's edge cannot be periodic; set the boundary to dirichlet or neumann");
        var region = new Region(grid, density.domain);
        refuseIf(
                region.nodes() < 2,
                "the domain's formula is positive at " + region.nodes()
                        + " of the grid's points; check its sign, and the box's size and origin");
        return new DensityField(density, region);
    }

    private static void refuseIf(boolean fault, String message) {
        if (fault) {
            throw new InvalidInputException(message);
        }
    }

    /** About the bytes of heap that one search for this index needs, its index check included. */
    public static long heapNeeded(Grid grid, Density density, int index) {
        int components = density.components().size();
        // The arms' fluxes, and the entries of two sparse factors: about 8 log₂ n a node in a plane, and 12 ∛n in
        // space.
        double doubles = 2.0 * grid.rank() * components;
        if (density.domain != null && grid.rank() > 1) {
            boolean exact = density.terms.readsLaplacian()
                    || Arrays.stream(density.means).anyMatch(Double::isFinite)
                    || Arrays.stream(density.nonlocal).anyMatch(strength -> strength > 0);
            doubles += 3 * (grid.rank() == 2 ? 4 * Math.log(grid.points()) : exact ? 8 * Math.cbrt(grid.points()) : 30);
        }
        return components * PhaseField.heapNeeded(grid, index) + (long) (Double.BYTES * doubles * grid.points());
    }

    private double[][] wallValues(Mesh mesh) {
        double[][] walls = new double[components][mesh.walls().size()];
        for (int i = 0; i < mesh.walls().size(); i++) {
            double[] position = mesh.walls().get(i);
            double[] values = boundaryValues(position);
            if (!Vectors.finite(values)) {
                throw new InvalidInputException("the boundary value "
                        + (density.unitLength ? "has no direction" : "is " + Arrays.toString(values)) + " at "
                        + Arrays.toString(position) + "; give one that is finite"
                        + (density.unitLength ? " and not 0" : "") + " on the whole boundary");
            }
            for (int c = 0; c < components; c++) {
                walls[c][i] = values[c];
            }
        }
        return walls;
    }

    private double[] boundaryValues(double[] position) {
        double[] values = new double[components];
        for (int c = 0; c < density.boundaryValues.size(); c++) {
            values[c] = density.boundaryValues.get(c).applyAsDouble(position) / units[c];
        }
        return density.unitLength ? Vectors.scale(values, 1 / Vectors.norm(values)) : values;
    }

    /** The Dirichlet faces' own energy, which makes the sum a trapezoid rule. NaN where other integrals need their share too. */
    private double faceEnergy() {
        boolean integrals = Arrays.stream(density.nonlocal).anyMatch(strength -> strength > 0)
                || (Double.isFinite(density.norm) && !density.boundaryValues.isEmpty());
        return region.box() && grid().has(Boundary.DIRICHLET) && !integrals
                ? FaceEnergy.of(terms, grid(), this::boundaryValues)
                : Double.NaN;
    }

    private double fixedSize() {
        double volume = region.nodes() * grid().cellVolume();
        return density.unitLength ? 1 : Double.isNaN(density.norm) ? 0 : Math.sqrt(density.norm / volume);
    }

    private double suggestedSize(double[][] walls) {
        return DoubleStream.concat(Arrays.stream(walls).flatMapToDouble(Arrays::stream), Arrays.stream(means))
                .filter(Double::isFinite)
                .map(Math::abs)
                .max()
                .orElse(0);
    }

    /** The energy with its Hessian, its constraints and its preconditioner. */
    private Problem constrained(Mesh mesh, double[][] walls, double constant) {
        DiscreteEnergy energy = new DensityEnergy(terms, mesh, walls, constant);
        double[] nonlocal = IntStream.range(0, components)
                .mapToDouble(c -> density.nonlocal[c] * units[c] * units[c])
                .toArray();
        if (Arrays.stream(density.nonlocal).anyMatch(strength -> strength > 0)) {
            energy = new NonlocalEnergy(energy, functions.inverse(), nonlocal, mesh, mesh.weights());
        }
        var prior = new DensityPrior(terms, mesh, walls, functions, nonlocal, scales.curvature(), density.unitLength);
        if (density.unitLength) {
            var spins = new UnitLength(energy, mesh, components, prior);
            return Problem.of(spins)
                    .withHessian(spins)
                    .withConstraints(spins)
                    .withPrior(spins::preconditioner)
                    .withInterpolation(new GreatCircles(components, random -> noise(1, random)));
        }
        Problem free = Problem.of(energy).withHessian(energy).withPrior(prior);
        if (Double.isNaN(density.norm) && Arrays.stream(density.means).allMatch(Double::isNaN)) {
            return free.withFlow(prior.flow(scales.amplitude()));
        }
        var integrals = new IntegralConstraints(mesh, means, density.norm);
        refuseIf(
                density.norm <= integrals.leastNorm(),
                "the conserved means alone give a norm of " + integrals.leastNorm() + "; give a larger norm");
        Problem held = free.withHessian(integrals.lagrangian(energy)).withConstraints(integrals);
        return integrals.linear()
                ? held
                : held.withInterpolation(new GreatCircles(components * mesh.nodes(), random -> noise(1, random)));
    }

    private Metric metric() {
        Metric plain = new UniformMetric(Math.sqrt(grid().cellVolume()));
        Metric conserving = Arrays.stream(density.means).allMatch(Double::isNaN) ? plain : functions.conserving();
        return ComponentMetric.of(Arrays.stream(density.means)
                .mapToObj(mean -> Double.isNaN(mean) ? plain : conserving)
                .toList());
    }

    public Grid grid() {
        return region.grid();
    }

    public Density density() {
        return density;
    }

    /** The problem. Its gradient norm is the L² norm of δF/δu along the constraints. Starts are projected onto those. */
    public Problem problem() {
        return problem;
    }

    /** The calls of the energy that have served to find its symmetries. All searches share them, so no result counts them. */
    public long symmetryCalls() {
        return invariances.calls();
    }

    /** The shape of the arrays: the grid's, after the number of components if there are several. */
    public int[] shape() {
        return IntStream.concat(IntStream.of(components).filter(count -> count > 1), Arrays.stream(grid().shape()))
                .toArray();
    }

    /** Whether a grid point, counted in C order, lies in the domain. */
    public boolean inside(int point) {
        return region.node(point) >= 0;
    }

    /**
     * The problem's point for these arrays, as a new array on the constraints. Values outside the domain are ignored.
     *
     * @throws InvalidInputException if the arrays do not fill the {@link #shape}, or no projection exists
     */
    public double[] point(double[] arrays) {
        Shapes.requireFilled(arrays, shape());
        double[] point = rescaled(region.restrict(arrays), -1);
        refuseIf(!Vectors.finite(point), "the field has values that are not finite; give finite ones");
        problem.constraints().ifPresent(constraints -> constraints.restore(point));
        refuseIf(
                !Vectors.finite(point),
                density.unitLength
                        ? "all components are 0 at some point, which has no direction; give a field that is nowhere 0"
                        : "no multiple of this field has the norm; give one that is not 0 or, with a mass, not uniform");
        return point;
    }

    /** The arrays of a point or a mode, as a new array, with zeros outside the domain. */
    public double[] arrays(double[] point) {
        Shapes.requireFilled(point, components * region.nodes());
        return region.extend(rescaled(point, 1));
    }

    /** A new array with each component times a power of its unit. */
    private double[] rescaled(double[] values, int power) {
        double[] result = values.clone();
        for (int c = 0; c < components; c++) {
            double factor = Math.pow(units[c], power);
            for (int i = c * region.nodes(); i < (c + 1) * region.nodes(); i++) {
                result[i] *= factor;
            }
        }
        return result;
    }

    /** A smooth random displacement of a point, with this root mean square. */
    public double[] noise(double spread, SplittableRandom random) {
        double[] noise = new double[components * region.nodes()];
        for (int c = 0; c < components; c++) {
            double[] own = functions.smoothNoise(scales.width(), random);
            if (!Double.isNaN(density.means[c])) {
                new MassConstraint(0).restore(own);
            }
            System.arraycopy(own, 0, noise, c * own.length, own.length);
        }
        return Vectors.scale(Vectors.normalize(noise), spread * Math.sqrt(noise.length));
    }
}
