package dev.saddler.formula.internal.parser;

/** The largest formulas accepted. Each is far above real use, and keeps time, stack and memory bounded. */
public final class FormulaLimits {
    public static final int CHARACTERS = 1_000_000;

    /** The parser recurses; this depth fits a small thread stack. */
    public static final int NESTING = 200;

    /** Derivatives repeat inner loops once for each level above them. */
    static final int NESTED_SUMS = 8;

    /** Nodes of the graph. A Hessian product has about ten times as many, and must fit one class. */
    static final int OPERATIONS = 100_000;

    /** Every term's indices are checked while parsing. */
    static final int TERMS = 20_000_000;

    /** Bounds the time of {@link SubscriptCheck} for sums with many different subscripts in one term. */
    static final int INDEX_OPERATIONS = 300_000_000;

    /** The sum of the highest subscripts of all variables. Each element has a name in memory. */
    static final int ELEMENTS = 1_000_000;

    /** Index arithmetic runs in 32 bits. */
    static final int LARGEST_INTEGER = 1_000_000_000;

    private FormulaLimits() {}

    static boolean isInteger(double value) {
        return Math.abs(value) <= LARGEST_INTEGER && (int) value == value;
    }
}
