package dev.saddler.fields.internal.density;

import dev.saddler.fields.internal.Terms;
import dev.saddler.fields.internal.energy.FieldScales;
import dev.saddler.fields.internal.operator.Mesh;
import dev.saddler.internal.algebra.Eigensystem;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Reads the {@link FieldScales} of a density from uniform fields, along a ray through zero in the space of components. */
public final class DensityScales {
    private static final int SAMPLES = 16;

    /** Components share their unit unless their stiffnesses differ by more than this factor. */
    private static final double UNLIKE = 1e6;

    /** An eigenvalue of the bulk's Hessian below this share of the largest is zero. */
    private static final double FLAT = 1e-12;

    private final Terms terms;
    private final Samples samples;
    private final double longest;

    public DensityScales(Terms terms, Mesh mesh) {
        this.terms = terms;
        int components = terms.components();
        double[][] walls = new double[components][mesh.walls().size()];
        samples = new Samples(terms, mesh, new double[components * mesh.nodes()], walls, SAMPLES);
        longest = mesh.grid().longestSide();
    }

    /** A power of ten for each component, in units of which all are about as stiff as the first. All are 1 if they are so already. */
    public double[] units() {
        moveTo(0);
        double[] stiffness = new double[terms.components()];
        Arrays.setAll(stiffness, c -> samples.dispersion(c).size(1 / longest));
        if (Arrays.stream(stiffness).anyMatch(value -> value == 0)) {
            Arrays.setAll(
                    stiffness,
                    c -> stiffness[c] + Samples.meanSize(samples.curvatures(terms.value(c), terms.value(c))));
        }
        var range = Arrays.stream(stiffness).summaryStatistics();
        boolean unlike = range.getMin() > 0 && range.getMax() > UNLIKE * range.getMin();
        return Arrays.stream(stiffness)
                .map(own -> unlike ? Math.pow(10, Math.rint(Math.log10(stiffness[0] / own) / 2)) : 1)
                .toArray();
    }

    /** The least size of an eigenvalue of the bulk's Hessian at 0, other than zero. A stiff coupling must not loosen the tolerance. */
    private double softestAtZero() {
        double mean = curvatureAt(0);
        int count = terms.components();
        if (!Double.isFinite(mean)) {
            return mean;
        }
        double[][] hessian = new double[count][count];
        for (int c = 0; c < count; c++) {
            for (int d = 0; d <= c; d++) {
                hessian[c][d] = Samples.mean(samples.curvatures(terms.value(c), terms.value(d)));
            }
        }
        Eigensystem modes = Eigensystem.of(hessian, count);
        return Arrays.stream(modes.lowest(count))
                .map(Math::abs)
                .filter(size -> size > FLAT * modes.largestMagnitude())
                .min()
                .orElse(0);
    }

    /**
     * The scales.
     *
     * @param fixed the size that constraints give the field, or 0
     * @param suggested that of its boundary values and means, or 0. It counts only if the density has none of its own
     */
    public FieldScales measure(double fixed, double suggested) {
        double atZero = softestAtZero();
        double waves = softest(2 * Math.PI / longest);
        double reference = atZero == 0 ? waves : Math.max(Math.abs(atZero), softest(1 / longest));
        double extent = fixed > 0 ? fixed : FieldScales.extent(this::curvatureAt, this::energyAt, reference);
        if (Double.isNaN(extent)) {
            moveTo(0);
            double driven = Samples.meanSize(samples.slopes(terms.value(0))) / reference;
            extent = suggested > 0 ? suggested : driven > 0 && Double.isFinite(driven) ? driven : 1;
        }
        double typical = FieldScales.typicalCurvature(this::curvatureAt, extent, reference);
        double curvature = typical > 0 && Double.isFinite(typical) ? typical : 1;
        moveTo(extent / 4);
        double width = IntStream.range(0, terms.components())
                .mapToDouble(c -> samples.dispersion(c).width(curvature))
                .filter(own -> own > 0)
                .min()
                .orElse(longest);
        return new FieldScales(FieldScales.amplitudeFor(extent), FieldScales.curvatureFor(curvature), width);
    }

    /** Whether the density changes when a derivative alone changes its sign, as with a chiral or a mixed term. */
    public boolean odd(double amplitude, double width) {
        var random = new SplittableRandom(0);
        moveTo(amplitude / 4);
        int[] derivatives = IntStream.range(0, terms.components() * terms.rank())
                .map(i -> terms.derivative(i / terms.rank(), i % terms.rank()))
                .toArray();
        double[] values = random.doubles(derivatives.length, 0.1, 0.3).toArray();
        double[] energies = new double[terms.rank() + 1];
        for (int flipped = 0; flipped < energies.length; flipped++) {
            for (int i = 0; i < derivatives.length; i++) {
                double sign = i % terms.rank() == flipped ? -1 : 1;
                samples.set(derivatives[i], terms.reads(derivatives[i]) ? sign * values[i] * amplitude / width : 0);
            }
            energies[flipped] = samples.energy();
        }
        Arrays.stream(derivatives).forEach(input -> samples.set(input, 0));
        return Arrays.stream(energies).anyMatch(energy -> Math.abs(energy - energies[0]) > 1e-12 * Math.abs(energy));
    }

    /** The least curvature that derivative terms give a wave of any component; 0 if there are none. */
    private double softest(double wavenumber) {
        return IntStream.range(0, terms.components())
                .mapToDouble(c -> samples.dispersion(c).size(wavenumber))
                .filter(size -> size > 0)
                .min()
                .orElse(0);
    }

    /** The components get unlike shares, so that a term such as (u − v)² does not vanish on the ray. */
    private void moveTo(double distance) {
        for (int c = 0; c < terms.components(); c++) {
            samples.set(terms.value(c), distance / (1 + 0.6 * c));
        }
    }

    private double energyAt(double distance) {
        moveTo(distance);
        return samples.energy();
    }

    /** The mean of f_uu over the components and the samples. */
    private double curvatureAt(double distance) {
        moveTo(distance);
        double sum = 0;
        for (int c = 0; c < terms.components(); c++) {
            double[] curvatures = samples.curvatures(terms.value(c), terms.value(c));
            // A coefficient may be singular at a few positions.
            sum += Arrays.stream(curvatures).filter(Double::isFinite).average().orElse(curvatures[0]);
        }
        return sum / terms.components();
    }
}
