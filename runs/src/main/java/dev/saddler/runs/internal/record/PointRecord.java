package dev.saddler.runs.internal.record;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import dev.saddler.Result;
import dev.saddler.Spectrum;
import dev.saddler.Status;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * The record of one point, as the command line prints it: an immutable list of typed {@link Member}s, in the order in
 * which they were first set.
 */
public final class PointRecord implements JsonValue {
    private static final List<Member<?>> REQUIRED =
            List.of(Member.NAME, Member.STATUS, Member.ENERGY, Member.GRADIENT_NORM, Member.INDEX, Member.EVALUATIONS);

    /** Values from a log stay JSON until they are asked for, so they keep their digits and long points cost no parsing. */
    private final Map<String, Object> members;

    private PointRecord(Map<String, ?> members) {
        this.members = new LinkedHashMap<>(members);
    }

    /** The record of a search. */
    public static PointRecord of(String name, Result result) {
        return of(name, result.status().label(), result.energy(), result.gradientNorm(), result.spectrum())
                .with(Member.ITERATIONS, result.iterations())
                .with(Member.EVALUATIONS, CallCounts.of(result.evaluations()))
                .withIfPresent(Member.SCALES, Optional.of(result.scales()).filter(scales -> scales.length > 0))
                .withIfPresent(Member.MESSAGE, result.message());
    }

    /** The members that describe a point. The caller adds {@code iterations} and {@code evaluations}. */
    public static PointRecord of(String name, String status, double energy, double gradientNorm, Spectrum spectrum) {
        return blank(name, status)
                .with(Member.ENERGY, energy)
                .with(Member.GRADIENT_NORM, gradientNorm)
                .with(Member.INDEX, spectrum.index())
                .with(Member.ZERO_MODES, spectrum.zeroModes())
                .with(Member.EIGENVALUES, spectrum.eigenvalues())
                .with(Member.EIGENVALUE_ERRORS, spectrum.eigenvalueErrors())
                .with(Member.NOISE, spectrum.noise());
    }

    /** The record of a task that reached no point, after so many calls. */
    public static PointRecord failure(String name, Status status, String message, long calls) {
        return blank(name, status.label())
                .with(Member.ITERATIONS, 0)
                .with(Member.EVALUATIONS, new CallCounts(calls, 0, 0))
                .with(Member.MESSAGE, message);
    }

    /** The members with which every record begins, in their order and with nothing known. */
    private static PointRecord blank(String name, String status) {
        return new PointRecord(Map.of())
                .with(Member.NAME, name)
                .with(Member.STATUS, status)
                .with(Member.ENERGY, Double.NaN)
                .with(Member.GRADIENT_NORM, Double.NaN)
                .with(Member.INDEX, OptionalInt.empty())
                .with(Member.ZERO_MODES, OptionalInt.empty())
                .with(Member.EIGENVALUES, new double[0])
                .with(Member.EIGENVALUE_ERRORS, new double[0])
                .with(Member.NOISE, Double.NaN);
    }

    /** Throws an unchecked exception if a member that every record has is missing or damaged. */
    static PointRecord fromJson(JsonElement json) {
        var record = new PointRecord(json.getAsJsonObject().asMap());
        REQUIRED.forEach(record::get);
        return record;
    }

    /** A copy with a member set. A new member comes last, and an existing one keeps its position. */
    public <T> PointRecord with(Member<T> member, T value) {
        var copy = new PointRecord(members);
        copy.members.put(member.name(), value);
        return copy;
    }

    public <T> PointRecord withIfPresent(Member<T> member, Optional<T> value) {
        return value.isPresent() ? with(member, value.get()) : this;
    }

    /** A copy that counts more calls under {@code evaluations.verify}. */
    public PointRecord plusVerifyCalls(long calls) {
        return with(Member.EVALUATIONS, get(Member.EVALUATIONS).plus(new CallCounts(0, calls, 0)));
    }

    /** The value of a member; empty if the record lacks it. */
    @SuppressWarnings("unchecked") // Only with() stores values that are not JSON, and it takes a T.
    public <T> Optional<T> find(Member<T> member) {
        Object value = members.get(member.name());
        return Optional.ofNullable(
                value instanceof JsonElement json ? member.reader().apply(json) : (T) value);
    }

    /** The value of a member that the record has. */
    public <T> T get(Member<T> member) {
        return find(member).orElseThrow();
    }

    /** The point, if the record has one of at most this many coordinates. A longer one is not parsed. */
    public Optional<double[]> pointUpTo(int length) {
        return members.get(Member.POINT.name()) instanceof JsonArray unparsed && unparsed.size() > length
                ? Optional.empty()
                : find(Member.POINT).filter(point -> point.length <= length);
    }

    @Override
    public Object toJson() {
        return members;
    }
}
