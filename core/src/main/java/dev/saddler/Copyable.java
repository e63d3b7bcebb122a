package dev.saddler;

/** The fields of an immutable class with {@code with} methods. A new field is copied without being named again. */
abstract class Copyable<T extends Copyable<T>> implements Cloneable {
    @SuppressWarnings("unchecked") // T is the subclass itself.
    final T copy() {
        try {
            return (T) super.clone();
        } catch (CloneNotSupportedException e) {
            throw new AssertionError(e);
        }
    }
}
