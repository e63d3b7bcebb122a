package dev.saddler.formula.internal.graph;

/** The partial derivatives of every operation. Forward and reverse mode both use these. */
final class ChainRule {
    private final ExpressionGraph graph;
    private final Node one;

    ChainRule(ExpressionGraph graph) {
        this.graph = graph;
        this.one = graph.constant(1);
    }

    /** Returns w ∂f/∂a, where a is the operand of f at the given position. */
    Node apply(Node f, int position, Node w) {
        boolean first = position == 0;
        Node a = f.operands[position];
        Node other = first ? f.last() : f.first();
        return switch (f.operation) {
            case ADD -> w;
            case SUBTRACT -> first ? w : graph.negate(w);
            case NEGATE -> graph.negate(w);
            case MULTIPLY -> times(w, other);
            case GUARDED -> first ? graph.apply(Operation.GUARDED, w, other) : graph.apply(Operation.GUARDED, other, w);
            case DIVIDE -> first ? graph.divide(w, other) : denominatorDerivative(f, w);
            case INTEGER_POWER -> times(w, times(f.number, graph.power(a, f.number - 1)));
            case POW ->
                times(
                        w,
                        first
                                ? baseDerivative(a, other)
                                : graph.apply(Operation.GUARDED, f, graph.apply(Operation.LOG, other)));
            case SIN -> times(w, graph.apply(Operation.COS, a));
            case COS -> times(w, graph.negate(graph.apply(Operation.SIN, a)));
            case TAN -> times(w, graph.add(one, square(f)));
            case ASIN -> graph.divide(w, graph.apply(Operation.SQRT, oneMinusSquare(a)));
            case ACOS -> graph.negate(graph.divide(w, graph.apply(Operation.SQRT, oneMinusSquare(a))));
            case ATAN -> graph.divide(w, graph.add(one, square(a)));
            case ATAN2 -> times(first ? w : graph.negate(w), graph.divide(other, graph.add(square(a), square(other))));
            case SINH -> times(w, graph.apply(Operation.COSH, a));
            case COSH -> times(w, graph.apply(Operation.SINH, a));
            case TANH -> times(w, oneMinusSquare(f));
            case ASINH -> graph.divide(w, graph.apply(Operation.HYPOT, one, a));
            case ACOSH -> graph.divide(w, graph.apply(Operation.SQRT, graph.negate(oneMinusSquare(a))));
            case ATANH -> graph.divide(w, oneMinusSquare(a));
            case EXP -> times(w, f);
            case EXPM1 -> times(w, graph.apply(Operation.EXP, a));
            case LOG -> graph.divide(w, a);
            case LOG1P -> graph.divide(w, graph.add(one, a));
            case LOG10 -> graph.divide(times(1 / Math.log(10), w), a);
            case LOG2 -> graph.divide(times(1 / MathFunctions.LOG_2, w), a);
            case SQRT -> graph.divide(times(0.5, w), f);
            case CBRT -> graph.divide(w, times(3, square(f)));
            case ABS -> times(w, graph.apply(Operation.SIGNUM, a));
            case HYPOT -> times(w, graph.divide(a, f));
            case MIN -> times(w, graph.apply(Operation.STEP, graph.subtract(other, a)));
            case MAX -> times(w, graph.apply(Operation.STEP, graph.subtract(a, other)));
            case MOD -> first ? w : times(graph.negate(w), graph.apply(Operation.FLOOR, graph.divide(other, a)));
            case ERF -> times(w, times(MathFunctions.ERF_SLOPE, graph.apply(Operation.EXP, graph.negate(square(a)))));
            case SIGNUM, STEP, FLOOR -> graph.constant(0);
            default -> throw new IllegalStateException(f.operation + " has no partial derivatives");
        };
    }

    /** −w f / b for f = a / b, without a second division if a is 1. */
    private Node denominatorDerivative(Node f, Node w) {
        return graph.negate(f.first().is(1) ? times(w, square(f)) : times(graph.divide(w, f.last()), f));
    }

    /** b aᵇ⁻¹, which is 0 for b = 0 even at a = 0. */
    private Node baseDerivative(Node a, Node b) {
        return graph.apply(Operation.GUARDED, b, graph.apply(Operation.POW, a, graph.subtract(b, one)));
    }

    /** 1 − a² as (1 − a)(1 + a), which avoids cancellation near ±1. */
    private Node oneMinusSquare(Node a) {
        return graph.multiply(graph.subtract(one, a), graph.add(one, a));
    }

    private Node square(Node a) {
        return graph.power(a, 2);
    }

    private Node times(double factor, Node a) {
        return times(graph.constant(factor), a);
    }

    /** A product with its constant factors and signs combined into one constant. */
    private Node times(Node a, Node b) {
        if (b.isConstant() && !a.isConstant()) {
            return times(b, a);
        }
        if (a.isConstant() && b.operation == Operation.NEGATE) {
            return graph.multiply(graph.negate(a), b.first());
        }
        if (a.isConstant() && b.operation == Operation.MULTIPLY && b.first().isConstant()) {
            double factor = a.number * b.first().number;
            if (Double.isFinite(factor) && Math.abs(factor) >= Double.MIN_NORMAL) {
                return graph.multiply(graph.constant(factor), b.last());
            }
        }
        return graph.multiply(a, b);
    }
}
