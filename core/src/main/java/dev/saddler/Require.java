package dev.saddler;

/** Range checks on what users pass in. */
final class Require {
    private Require() {}

    static double positive(String name, double value) {
        if (!(value > 0) || Double.isInfinite(value)) {
            throw new InvalidInputException(name + " is " + value + "; give a finite number above 0");
        }
        return value;
    }

    static void atLeast(String name, long value, long least) {
        if (value < least) {
            throw new InvalidInputException(name + " is " + value + "; give " + least + " or more");
        }
    }
}
