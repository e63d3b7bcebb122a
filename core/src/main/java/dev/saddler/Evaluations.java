package dev.saddler;

/** What a search cost. Every call is counted once. */
public final class Evaluations {
    private final long search;
    private final long verify;
    private final long hessianProducts;

    Evaluations(long search, long verify, long hessianProducts) {
        this.search = search;
        this.verify = verify;
        this.hessianProducts = hessianProducts;
    }

    /** Calls of the energy by the search, those for finite-difference products included. */
    public long search() {
        return search;
    }

    /** Calls of the energy and exact Hessian products by the index check. */
    public long verify() {
        return verify;
    }

    /** Exact Hessian products by the search. */
    public long hessianProducts() {
        return hessianProducts;
    }

    @Override
    public String toString() {
        return search + " calls and " + hessianProducts + " Hessian products, then " + verify + " to verify";
    }
}
