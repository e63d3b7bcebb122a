package dev.saddler.formula.internal.bytecode;

/** The superclass of the generated classes. Safe to use from several threads: each has its own work array. */
public abstract class Kernel {
    public static final double[] NONE = new double[0];

    private final int[] table;
    private final double[] initialWork;

    @SuppressWarnings("ThreadLocalUsage") // Each kernel has its own layout of the array, so it cannot be static.
    private final ThreadLocal<double[]> workArrays = new ThreadLocal<>();

    public Kernel(int[] table, double[] initialWork) {
        this.table = table;
        this.initialWork = initialWork;
    }

    /**
     * The generated code. {@code point}, {@code direction} and {@code output} have one entry for each coordinate;
     * {@code work} is laid out by {@link WorkArrayLayout}, and {@code table} by {@link VariableLayout}. Only a
     * pointwise kernel reads {@code from} and {@code to}.
     */
    abstract double run(
            double[] point, double[] direction, double[] output, double[] work, int[] table, int from, int to);

    public final double call(double[] point, double[] direction, double[] output, int from, int to) {
        return run(point, direction, output, initialWork.length == 0 ? initialWork : work(), table, from, to);
    }

    private double[] work() {
        double[] work = workArrays.get();
        if (work == null) {
            work = initialWork.clone();
            workArrays.set(work);
        }
        return work;
    }
}
