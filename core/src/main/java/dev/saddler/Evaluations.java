package dev.saddler;

/** What a search cost. Every call is counted once. */
public final class Evaluations {
    private final long search;
    private final long verify;
    private final long hessianProducts;
    private final long connect;
    private final long helper;

    Evaluations(long search, long verify, long hessianProducts, long connect, long helper) {
        this.helper = helper;
        this.connect = connect;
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

    /** For a saddle of {@link Chain#barrier}, the calls and products that showed which minima it joins; otherwise 0. */
    public long connect() {
        return connect;
    }

    /** Calls of the problem's {@link Helper}, which count nowhere else. */
    public long helper() {
        return helper;
    }

    /** All kinds together, but the helper's. */
    public long total() {
        return search + verify + hessianProducts + connect;
    }

    /** The cost of both. */
    public Evaluations plus(Evaluations other) {
        return new Evaluations(
                search + other.search,
                verify + other.verify,
                hessianProducts + other.hessianProducts,
                connect + other.connect,
                helper + other.helper);
    }

    @Override
    public String toString() {
        return search + " calls and " + hessianProducts + " Hessian products, then " + verify + " to verify"
                + (connect > 0 ? " and " + connect + " to connect" : "");
    }
}
