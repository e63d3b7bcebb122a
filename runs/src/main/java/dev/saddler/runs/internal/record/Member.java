package dev.saddler.runs.internal.record;

import com.google.gson.JsonElement;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Function;

/**
 * A member of a {@link PointRecord}: its name in JSON, its Java type and its reader. The names are part of the released
 * interface, and {@code docs/command-line.md} gives their meaning. A member with parts of its own has a type that
 * implements {@link JsonValue}, as {@link CallCounts} does.
 */
public record Member<T>(String name, Function<JsonElement, T> reader) {
    public static final Member<String> NAME = text("name");
    public static final Member<String> STATUS = text("status");
    public static final Member<Double> ENERGY = number("energy");
    public static final Member<Double> GRADIENT_NORM = number("gradient_norm");
    public static final Member<OptionalInt> INDEX = countOrNull("index");
    public static final Member<OptionalInt> ZERO_MODES = countOrNull("zero_modes");
    public static final Member<double[]> EIGENVALUES = numbers("eigenvalues");
    public static final Member<double[]> EIGENVALUE_ERRORS = numbers("eigenvalue_errors");
    public static final Member<Double> NOISE = number("noise");
    public static final Member<double[]> SCALES = numbers("scales");
    public static final Member<Integer> CHARGE = count("charge");
    public static final Member<Integer> MULTIPLICITY = count("multiplicity");
    public static final Member<double[]> CELL = numbers("cell");
    public static final Member<double[]> STRESS = numbers("stress");
    public static final Member<double[]> REGRETS = numbers("regrets");
    public static final Member<double[]> FREQUENCIES = numbers("frequencies");
    public static final Member<Integer> ITERATIONS = count("iterations");
    public static final Member<CallCounts> EVALUATIONS = new Member<>("evaluations", CallCounts::fromJson);
    public static final Member<String> MESSAGE = text("message");
    public static final Member<double[]> START = numbers("start");
    public static final Member<OptionalInt> START_INDEX = countOrNull("start_index");
    public static final Member<Integer> PRODUCT = count("product");
    public static final Member<Double> SHARE = number("share");
    public static final Member<Double> MISSING = number("missing");
    public static final Member<Double> VALUE = number("value");
    public static final Member<Double> FOLD = number("fold");
    public static final Member<Integer> ID = count("id");
    public static final Member<int[]> DOWN = new Member<>("down", Json::toInts);
    public static final Member<double[]> BARRIERS = numbers("barriers");
    public static final Member<List<int[]>> FORMED = bonds("formed");
    public static final Member<List<int[]>> BROKEN = bonds("broken");
    public static final Member<String> CONNECTED_BY = text("connected_by");
    public static final Member<int[]> MAPPING = new Member<>("mapping", Json::toInts);
    public static final Member<double[]> RATES = numbers("rates");
    public static final Member<double[]> PREFACTORS = numbers("prefactors");
    public static final Member<double[]> FREE_ENERGY_BARRIERS = numbers("free_energy_barriers");
    public static final Member<double[]> QUANTUM_RATES = numbers("quantum_rates");
    public static final Member<double[]> TUNNELLING = numbers("tunnelling");
    public static final Member<ThermalData> THERMOCHEMISTRY = new Member<>("thermochemistry", ThermalData::fromJson);
    public static final Member<String> THERMOCHEMISTRY_MESSAGE = text("thermochemistry_message");
    public static final Member<String> RATE_UNIT = text("rate_unit");
    public static final Member<String> RATE_MESSAGE = text("rate_message");
    public static final Member<Double> SECONDS = number("seconds");
    public static final Member<double[]> POINT = numbers("point");

    private static Member<String> text(String name) {
        return new Member<>(name, JsonElement::getAsString);
    }

    /** NaN stands for {@code null}, here and in {@link #numbers}. */
    private static Member<Double> number(String name) {
        return new Member<>(name, Json::toDouble);
    }

    private static Member<double[]> numbers(String name) {
        return new Member<>(name, Json::toDoubles);
    }

    private static Member<List<int[]>> bonds(String name) {
        return new Member<>(name, json -> Json.toList(json, Json::toInts));
    }

    private static Member<Integer> count(String name) {
        return new Member<>(name, JsonElement::getAsInt);
    }

    private static Member<OptionalInt> countOrNull(String name) {
        return new Member<>(name, json -> json.isJsonNull() ? OptionalInt.empty() : OptionalInt.of(json.getAsInt()));
    }
}
