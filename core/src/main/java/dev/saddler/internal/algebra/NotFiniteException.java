package dev.saddler.internal.algebra;

/** A curvature came out as NaN or infinity, so the point is of no use to a search. */
public final class NotFiniteException extends RuntimeException {
    public NotFiniteException() {
        super("the Hessian is not finite", null, false, false);
    }
}
