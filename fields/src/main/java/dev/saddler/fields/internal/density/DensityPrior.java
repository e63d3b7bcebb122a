package dev.saddler.fields.internal.density;

import dev.saddler.Flow;
import dev.saddler.Metric;
import dev.saddler.Prior;
import dev.saddler.fields.internal.Terms;
import dev.saddler.fields.internal.metric.ComponentMetric;
import dev.saddler.fields.internal.operator.Mesh;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/**
 * The preconditioner of a density: for each component, the Hessian with its coefficients replaced by their means. The
 * highest derivatives are those of the Hessian itself, so the number of products does not grow with the resolution. The
 * bulk curvature is chosen as in {@link StiffnessPrior}.
 */
public final class DensityPrior implements Prior {
    private static final double MARGIN = 1.25;

    private final Terms terms;
    private final Mesh mesh;
    private final double[][] walls;
    private final LaplacianFunctions functions;
    private final double[] nonlocal;
    private final double unit;
    private final boolean unitLength;
    private volatile Map<Coefficients, Metric> last = Map.of();

    record Coefficients(double curvature, Dispersion dispersion, double nonlocal) {}

    /**
     * Makes the prior.
     *
     * @param nonlocal the strength of each component's non-local term
     * @param unit the unit of the bulk curvature
     */
    public DensityPrior(
            Terms terms,
            Mesh mesh,
            double[][] walls,
            LaplacianFunctions functions,
            double[] nonlocal,
            double unit,
            boolean unitLength) {
        this.terms = terms;
        this.mesh = mesh;
        this.walls = walls;
        this.functions = functions;
        this.nonlocal = nonlocal;
        this.unit = unit;
        this.unitLength = unitLength;
    }

    @Override
    public Metric at(double[] u) {
        Map<Coefficients, Metric> earlier = last;
        Map<Coefficients, Metric> current = new HashMap<>();
        List<Metric> blocks = coefficients(u).stream()
                .map(key -> current.computeIfAbsent(
                        key, missing -> earlier.containsKey(key) ? earlier.get(key) : metric(key)))
                .toList();
        last = current;
        return ComponentMetric.of(blocks);
    }

    /** The gradient flow in L², implicit in the derivative terms, whose coefficients are those of a uniform field of this size. */
    public Flow flow(double amplitude) {
        Map<Double, Metric> implicit = new ConcurrentHashMap<>();
        return (gradient, dt, step) -> {
            Metric metric = implicit.computeIfAbsent(dt, missing -> {
                double[] uniform = new double[gradient.length];
                Arrays.fill(uniform, amplitude / 4);
                return ComponentMetric.of(coefficients(uniform).stream()
                        .map(own -> functions.preconditioner(1 / dt, own.dispersion, own.nonlocal))
                        .toList());
            });
            double[] whitened = new double[gradient.length];
            metric.whitenGradient(gradient, whitened);
            metric.unwhitenStep(whitened, step);
        };
    }

    private Metric metric(Coefficients key) {
        return functions.preconditioner(key.curvature, key.dispersion, key.nonlocal);
    }

    /** Components of unit length turn into each other, so they share the largest curvature. */
    List<Coefficients> coefficients(double[] u) {
        var samples = new Samples(terms, mesh, u, walls, Mesh.LONGEST_RUN);
        List<Dispersion> dispersions = IntStream.range(0, terms.components())
                .mapToObj(samples::dispersion)
                .toList();
        double[] curvatures = new double[terms.components()];
        Arrays.setAll(curvatures, c -> curvature(samples, c, dispersions.get(c)));
        if (unitLength) {
            Arrays.fill(curvatures, Arrays.stream(curvatures).max().orElseThrow() + multiplier(samples));
        }
        return IntStream.range(0, curvatures.length)
                .mapToObj(c -> new Coefficients(rounded(curvatures[c]), dispersions.get(c), nonlocal[c]))
                .toList();
    }

    private double curvature(Samples samples, int c, Dispersion dispersion) {
        double[] own = samples.curvatures(terms.value(c), terms.value(c));
        Arrays.setAll(own, i -> own[i] - dispersion.dip());
        return Samples.meanSize(own) + dispersion.size(1 / mesh.grid().longestSide());
    }

    /** The size of u·f_u, the bulk's part of the multiplier that holds the length. */
    private double multiplier(Samples samples) {
        double[] sum = new double[samples.values(0).length];
        for (int c = 0; c < terms.components(); c++) {
            Columns.addProduct(
                    sum, 0, 1, samples.values(terms.value(c)), samples.slopes(terms.value(c)), 0, 0, sum.length);
        }
        return Samples.meanSize(sum);
    }

    private double rounded(double curvature) {
        return curvature > 0 ? Math.scalb(unit, Math.getExponent(2 * MARGIN * curvature / unit)) : unit;
    }
}
