package dev.saddler.formula.internal.graph;

/** The functions that {@link Math} lacks. Compiled formulas call them by name. */
public final class MathFunctions {
    static final double LOG_2 = Math.log(2);
    static final double ERF_SLOPE = 2 / Math.sqrt(Math.PI);

    /** Above this, x² + 1 rounds to x², and x² may overflow. */
    private static final double LARGE = 1e9;

    /** From here on erf rounds to 1. */
    private static final double ERF_SATURATES = 6;

    private MathFunctions() {}

    public static double asinh(double x) {
        double a = Math.abs(x);
        return Math.copySign(a > LARGE ? Math.log(a) + LOG_2 : Math.log1p(a + a * a / (1 + Math.sqrt(1 + a * a))), x);
    }

    public static double acosh(double x) {
        return x > LARGE ? Math.log(x) + LOG_2 : Math.log1p(x - 1 + Math.sqrt(x - 1) * Math.sqrt(x + 1));
    }

    public static double atanh(double x) {
        double a = Math.abs(x);
        return Math.copySign(Math.log1p(2 * a / (1 - a)) / 2, x);
    }

    /** Exact for powers of two, so that it can give the bound of a sum. */
    public static double log2(double x) {
        int exponent = Math.getExponent(x);
        return x == Math.scalb(1.0, exponent) && Double.isFinite(x) ? exponent : Math.log(x) / LOG_2;
    }

    /** erf x = 2/√π exp(−x²) Σ 2ⁿ x²ⁿ⁺¹ / (2n+1)!!. All terms have one sign, so there is no cancellation. */
    public static double erf(double x) {
        if (!(Math.abs(x) < ERF_SATURATES)) {
            return Math.signum(x);
        }
        double square = x * x;
        double sum = 0;
        double term = x;
        for (int odd = 3; sum + term != sum; odd += 2) {
            sum += term;
            term *= 2 * square / odd;
        }
        return Math.max(-1, Math.min(1, ERF_SLOPE * Math.exp(-square) * sum));
    }

    /** The remainder with the sign of the divisor. */
    public static double mod(double a, double b) {
        double remainder = a % b;
        return remainder != 0 && (remainder < 0) != (b < 0) ? remainder + b : remainder;
    }

    public static int mod(int a, int b) {
        return Math.floorMod(a, b);
    }

    public static int pow(int a, int b) {
        return (int) Math.pow(a, b);
    }

    /** 0 below zero, ½ at zero, 1 above. */
    public static double step(double x) {
        return (1 + Math.signum(x)) / 2;
    }

    /** A product that is zero when its first factor is, even if the second is not finite. */
    public static double guarded(double a, double b) {
        return a == 0 ? 0 : a * b;
    }
}
