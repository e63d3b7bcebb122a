package dev.saddler.formula.internal.graph;

import java.util.Locale;

/** What a {@link Node} computes. From {@link #SIN} on, each is a function that users call by its lower-case name. */
public enum Operation {
    CONSTANT(0),
    /** A coordinate of the point. An element with a computed index has that index as its operand. */
    VARIABLE(0),
    /** The same coordinate of the vector that the Hessian multiplies. */
    DIRECTION(0),
    /** Adds the first operand to a coordinate of the output; a computed index is the second. */
    OUTPUT(1),
    /** Runs from its first operand to its second. */
    COUNTER(2),
    /** The value of a counter, in a scope at or below the counter's. */
    INDEX(1),
    /** Adds up its first operand over the counter that is its second. */
    SUM(2),
    /** Like a sum, for an operand that writes output and has no value. */
    REPEAT(2),
    ADD(2),
    SUBTRACT(2),
    MULTIPLY(2),
    DIVIDE(2),
    NEGATE(1),
    /** A power by multiplications. The node's number is the exponent, at least 2. */
    INTEGER_POWER(1),
    // These three occur only in derivatives.
    SIGNUM(1),
    STEP(1),
    GUARDED(2),
    SIN(1),
    COS(1),
    TAN(1),
    ASIN(1),
    ACOS(1),
    ATAN(1),
    ATAN2(2),
    SINH(1),
    COSH(1),
    TANH(1),
    ASINH(1),
    ACOSH(1),
    ATANH(1),
    EXP(1),
    EXPM1(1),
    LOG(1),
    LOG1P(1),
    LOG10(1),
    LOG2(1),
    SQRT(1),
    CBRT(1),
    ABS(1),
    POW(2),
    HYPOT(2),
    MIN(2),
    MAX(2),
    MOD(2),
    FLOOR(1),
    ERF(1);

    public final int arity;

    Operation(int arity) {
        this.arity = arity;
    }

    /** The name of the static method that computes this function. */
    public String method() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** The class of that method. */
    public Class<?> owner() {
        return switch (this) {
            case STEP, GUARDED, ASINH, ACOSH, ATANH, LOG2, MOD, ERF -> MathFunctions.class;
            default -> Math.class;
        };
    }

    /** Whether indices and the bounds of sums may use this operation. */
    public boolean worksOnIndices() {
        return switch (this) {
            case ADD, SUBTRACT, MULTIPLY, DIVIDE, NEGATE, MOD, POW, MIN, MAX, ABS -> true;
            default -> false;
        };
    }

    /** The result for known operands. Operations of one operand ignore {@code b}. */
    public double apply(double a, double b) {
        return switch (this) {
            case INDEX -> a;
            case ADD -> a + b;
            case SUBTRACT -> a - b;
            case MULTIPLY -> a * b;
            case DIVIDE -> a / b;
            case NEGATE -> -a;
            case SIGNUM -> Math.signum(a);
            case STEP -> MathFunctions.step(a);
            case GUARDED -> MathFunctions.guarded(a, b);
            case SIN -> Math.sin(a);
            case COS -> Math.cos(a);
            case TAN -> Math.tan(a);
            case ASIN -> Math.asin(a);
            case ACOS -> Math.acos(a);
            case ATAN -> Math.atan(a);
            case ATAN2 -> Math.atan2(a, b);
            case SINH -> Math.sinh(a);
            case COSH -> Math.cosh(a);
            case TANH -> Math.tanh(a);
            case ASINH -> MathFunctions.asinh(a);
            case ACOSH -> MathFunctions.acosh(a);
            case ATANH -> MathFunctions.atanh(a);
            case EXP -> Math.exp(a);
            case EXPM1 -> Math.expm1(a);
            case LOG -> Math.log(a);
            case LOG1P -> Math.log1p(a);
            case LOG10 -> Math.log10(a);
            case LOG2 -> MathFunctions.log2(a);
            case SQRT -> Math.sqrt(a);
            case CBRT -> Math.cbrt(a);
            case ABS -> Math.abs(a);
            case POW -> Math.pow(a, b);
            case HYPOT -> Math.hypot(a, b);
            case MIN -> Math.min(a, b);
            case MAX -> Math.max(a, b);
            case MOD -> MathFunctions.mod(a, b);
            case FLOOR -> Math.floor(a);
            case ERF -> MathFunctions.erf(a);
            default -> throw new IllegalStateException(this + " is not a function of numbers");
        };
    }
}
