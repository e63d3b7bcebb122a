package dev.saddler.runs.internal.record;

/** A value that has a JSON form. */
public interface JsonValue {
    /** The value as anything that {@link Json#of} takes, usually a {@link JsonBuilder}. */
    Object toJson();
}
