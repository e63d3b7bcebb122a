package dev.saddler;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What a search looks for and what it may spend. Only the index has no default.
 *
 * <p>Immutable. Each {@code with} method returns a changed copy, and throws {@link InvalidInputException} on a value
 * out of range.
 */
public final class Options {
    private static final double DEFAULT_TOLERANCE = 1e-6;

    private final Values values;

    private Options(Values values) {
        this.values = values;
    }

    /** Looks for a stationary point with this many negative Hessian eigenvalues; 0 minimises. */
    public static Options index(int index) {
        return new Options(new Values()).withIndex(index);
    }

    public Options withIndex(int index) {
        Require.atLeast("index", index, 0);
        return with(copy -> copy.index = index);
    }

    /** Chooses the engine. The default is {@link Engine#AUTO}. */
    public Options withEngine(Engine engine) {
        return with(copy -> copy.engine = engine);
    }

    /** Stops when the gradient's norm is below this. Without this or a {@link Tolerance}, the limit is 10⁻⁶ for an energy of ordinary size, and follows the units of any other. */
    public Options withTolerance(double gradientNorm) {
        return with(copy -> copy.tolerance = OptionalDouble.of(Require.positive("tol", gradientNorm)));
    }

    /** Stops by another measure of the gradient. If a limit on the norm is set too, both must be met. */
    public Options withTolerance(Tolerance tolerance) {
        return with(copy -> copy.otherTolerance = tolerance);
    }

    /** Bounds the outer iterations, retries included. The default is 1,000. */
    public Options withMaxIterations(int iterations) {
        Require.atLeast("max-iterations", iterations, 0);
        return with(copy -> copy.maxIterations = iterations);
    }

    /** Bounds the search's calls of the energy and exact Hessian products together. The index check is extra. */
    public Options withMaxEvaluations(long evaluations) {
        Require.atLeast("max-evaluations", evaluations, 1);
        return with(copy -> copy.maxEvaluations = evaluations);
    }

    /** Bounds the length of each step. The default is the problem's. */
    public Options withMaxStep(double length) {
        return with(copy -> copy.maxStep = OptionalDouble.of(Require.positive("max-step", length)));
    }

    /** Chooses the index check. The default is {@link Verify#LOWEST}. */
    public Options withVerify(Verify verify) {
        return with(copy -> copy.verify = verify);
    }

    /** Bounds the calls and products of the index checks. A search whose check runs out is {@link Status#UNVERIFIED}. */
    public Options withMaxVerify(long evaluations) {
        Require.atLeast("max-verify", evaluations, 0);
        return with(copy -> copy.maxVerify = evaluations);
    }

    /** Gives the standard deviation of the noise in a gradient component. By default it is estimated from the calls. */
    public Options withNoise(double deviation) {
        if (!(deviation >= 0) || Double.isInfinite(deviation)) {
            throw new InvalidInputException("noise is " + deviation + "; give a finite number, 0 or more");
        }
        return with(copy -> copy.noise = OptionalDouble.of(deviation));
    }

    /** Makes the fast engines climb along this direction first, in place of the lowest mode at the start. */
    public Options withDirection(double[] direction) {
        double[] kept = direction.clone();
        return with(copy -> copy.direction = kept);
    }

    /**
     * Gives the {@code secant} engine the Hessian at a point as its first model. It serves the attempts that start there, until
     * a call contradicts it, and never the index check.
     */
    public Options withFirstHessian(double[] point, LinearMap hessian) {
        double[] kept = point.clone();
        return with(copy -> copy.firstHessian = new FirstHessian(kept, hessian));
    }

    /** What {@link #withFirstHessian} was given. */
    @SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
    public record FirstHessian(double[] point, LinearMap hessian) {}

    public Optional<FirstHessian> firstHessian() {
        return Optional.ofNullable(values.firstHessian);
    }

    /** Accepts only a saddle whose unstable modes pass this test. Any other is {@link Status#OTHER_REACTION}. */
    public Options withModeTest(ModeTest test) {
        return with(copy -> copy.modeTest = test);
    }

    /**
     * Bounds how often the fast engines try again, after a wrong index or a failed climb. The default is 12.
     * With 0, a search reports the first stationary point that it reaches.
     */
    public Options withRetries(int retries) {
        Require.atLeast("retries", retries, 0);
        return with(copy -> copy.retries = retries);
    }

    /** Seeds all randomness. Equal problems, starts and options give equal results. The default is 0. */
    public Options withSeed(long seed) {
        return with(copy -> copy.seed = seed);
    }

    public Options withPaper(PaperOptions paper) {
        return with(copy -> copy.paper = paper);
    }

    public Options withListener(ProgressListener listener) {
        return with(copy -> copy.listener = listener);
    }

    /** Lets another process resume a long search. */
    public Options withCheckpoints(Checkpoints checkpoints) {
        return with(copy -> copy.checkpoints = checkpoints);
    }

    public int index() {
        return values.index;
    }

    public Engine engine() {
        return values.engine;
    }

    /** The limit on the gradient's norm; infinite if only another measure is limited. */
    public double tolerance() {
        return values.tolerance.orElse(values.otherTolerance == null ? DEFAULT_TOLERANCE : Double.POSITIVE_INFINITY);
    }

    /** Whether no tolerance of either kind was set. */
    public boolean defaultTolerance() {
        return values.tolerance.isEmpty() && values.otherTolerance == null;
    }

    public Optional<Tolerance> otherTolerance() {
        return Optional.ofNullable(values.otherTolerance);
    }

    public int maxIterations() {
        return values.maxIterations;
    }

    public long maxEvaluations() {
        return values.maxEvaluations;
    }

    public long maxVerify() {
        return values.maxVerify;
    }

    public OptionalDouble noise() {
        return values.noise;
    }

    public OptionalDouble maxStep() {
        return values.maxStep;
    }

    public Verify verify() {
        return values.verify;
    }

    public Optional<double[]> direction() {
        return Optional.ofNullable(values.direction).map(double[]::clone);
    }

    public Optional<ModeTest> modeTest() {
        return Optional.ofNullable(values.modeTest);
    }

    public int retries() {
        return values.retries;
    }

    public long seed() {
        return values.seed;
    }

    public PaperOptions paper() {
        return values.paper;
    }

    public ProgressListener listener() {
        return values.listener;
    }

    public Checkpoints checkpoints() {
        return values.checkpoints;
    }

    private Options with(Consumer<Values> change) {
        Values copy = values.copy();
        change.accept(copy);
        return new Options(copy);
    }

    private static final class Values extends Copyable<Values> {
        int index;
        Engine engine = Engine.AUTO;
        OptionalDouble tolerance = OptionalDouble.empty();

        @Nullable
        Tolerance otherTolerance;

        int maxIterations = 1000;
        long maxEvaluations = Long.MAX_VALUE;
        OptionalDouble maxStep = OptionalDouble.empty();
        long maxVerify = Long.MAX_VALUE;
        OptionalDouble noise = OptionalDouble.empty();
        Verify verify = Verify.LOWEST;
        double @Nullable [] direction;

        @Nullable
        ModeTest modeTest;

        @Nullable
        FirstHessian firstHessian;

        int retries = 12;
        long seed;
        Checkpoints checkpoints = Checkpoints.NONE;
        PaperOptions paper = PaperOptions.defaults();
        ProgressListener listener = (progress, point) -> true;
    }

    /** Returns these options, and refuses them if they have no index check, which a descent needs. */
    Options requireCheck() {
        if (verify() == Verify.NONE) {
            throw new InvalidInputException(
                    "verify is none, but a descent sets out along the unstable mode that the index check finds; use verify lowest or full");
        }
        return this;
    }
}
