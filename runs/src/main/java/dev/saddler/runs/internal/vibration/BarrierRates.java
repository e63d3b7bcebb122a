package dev.saddler.runs.internal.vibration;

import dev.saddler.Harmonics;
import dev.saddler.Problem;
import dev.saddler.Rate;
import dev.saddler.Result;
import dev.saddler.Spectrum;
import dev.saddler.Status;
import dev.saddler.atoms.AtomicSystem;
import dev.saddler.atoms.Thermochemistry;
import dev.saddler.atoms.Vibrations;
import dev.saddler.runs.internal.record.Member;
import dev.saddler.runs.internal.record.PointRecord;
import dev.saddler.runs.internal.record.ThermalData;
import dev.saddler.runs.internal.task.OutcomeBuilder;
import dev.saddler.runs.internal.task.Task;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** Adds barriers and harmonic rates to the records of saddles, and thermochemistry to those of atoms. It computes each point's dense Hessian once. */
public final class BarrierRates {
    private static final Rate NO_MINIMUM =
            Rate.none(Double.NaN, "A descent did not reach its minimum, so there is no rate from that side.");

    private final Problem problem;
    private final Optional<AtomicSystem> atoms;
    private final Optional<Conditions> conditions;
    private final boolean withFiles;
    private final Map<Result, Harmonics> known = new HashMap<>();
    private final Map<Result, Thermal> thermal = new HashMap<>();
    private long calls;

    private record Thermal(Thermochemistry functions, ThermalData member, Map<String, byte[]> files) {}

    /**
     * Rates need a temperature, and a task whose {@code status} shows that the calculator still works.
     *
     * @param problem the task's, perhaps with {@link ParallelCalls}
     * @param withFiles whether to make the {@link VibrationFiles} of each point
     */
    public BarrierRates(Task task, Problem problem, Status status, Optional<Conditions> conditions, boolean withFiles) {
        this.problem = problem;
        atoms = task.instance().atoms();
        this.conditions = status == Status.CALCULATOR_FAILED ? Optional.empty() : conditions;
        this.withFiles = withFiles;
    }

    /** Adds the record of any point to the outcome, with what the rates so far have shown of it. */
    public void emit(PointRecord record, Result point, Task task, OutcomeBuilder out) {
        Optional<Thermal> own = Optional.ofNullable(thermal.get(point));
        out.add(
                record.withIfPresent(Member.THERMOCHEMISTRY, own.map(Thermal::member)),
                task.instance(),
                point.point(),
                point.spectrum());
        own.map(Thermal::files).ifPresent(out::attach);
    }

    /** The record of a saddle between two minima, with its barriers, its rates and the calls that these took. */
    public PointRecord addTo(PointRecord record, Result before, Result saddle, Result after) {
        List<Result> minima = List.of(before, after);
        double[] barriers = minima.stream()
                .mapToDouble(minimum -> minimum.converged() || minimum.status() == Status.UNVERIFIED
                        ? saddle.energy() - minimum.energy()
                        : Double.NaN)
                .toArray();
        if (conditions.isEmpty()) {
            return record.with(Member.BARRIERS, barriers);
        }
        long callsBefore = calls;
        List<Rate> rates = minima.stream()
                .map(minimum -> minimum.converged()
                        ? Rate.between(
                                problem,
                                harmonics(minimum),
                                harmonics(saddle),
                                conditions.get().temperature())
                        : NO_MINIMUM)
                .toList();
        PointRecord classical =
                withRates(record.plusVerifyCalls(calls - callsBefore).with(Member.BARRIERS, barriers), rates);
        return thermal.containsKey(saddle) ? withQuantumRates(classical, saddle, minima, barriers) : classical;
    }

    static PointRecord withRates(PointRecord record, List<Rate> rates) {
        Optional<String> unit =
                rates.stream().map(Rate::unit).filter(text -> !text.isEmpty()).findFirst();
        Optional<String> message = rates.stream()
                .flatMap(rate -> rate.message().stream())
                .distinct()
                .reduce((first, second) -> first + " " + second);
        return record.with(Member.RATES, rates.stream().mapToDouble(Rate::value).toArray())
                .with(
                        Member.PREFACTORS,
                        rates.stream().mapToDouble(Rate::prefactor).toArray())
                .withIfPresent(Member.RATE_UNIT, unit)
                .withIfPresent(Member.RATE_MESSAGE, message);
    }

    private PointRecord withQuantumRates(PointRecord record, Result saddle, List<Result> minima, double[] barriers) {
        Thermochemistry top = Objects.requireNonNull(thermal.get(saddle)).functions;
        double[] freeEnergies = {Double.NaN, Double.NaN};
        double[] rates = freeEnergies.clone();
        List<Thermochemistry> sides = new ArrayList<>();
        for (int side = 0; side < 2; side++) {
            Thermal minimum = thermal.get(minima.get(side));
            if (minimum != null) {
                freeEnergies[side] = top.freeEnergyBarrier(minimum.functions, barriers[side]);
                rates[side] = top.rate(minimum.functions, barriers[side]);
                sides.add(minimum.functions);
            }
        }
        double factor =
                sides.size() == 2 ? top.tunnelling(sides.get(0), barriers[0], sides.get(1), barriers[1]) : Double.NaN;
        return record.with(Member.FREE_ENERGY_BARRIERS, freeEnergies)
                .with(Member.QUANTUM_RATES, rates)
                .with(Member.TUNNELLING, new double[] {factor, factor});
    }

    /** Keeps the thermochemistry of a point of atoms, if the dense Hessian agrees with its index. */
    private void observe(Result result, Spectrum spectrum) {
        if (atoms.isEmpty() || spectrum.index().isEmpty() || !spectrum.index().equals(result.index())) {
            return;
        }
        AtomicSystem system = atoms.get();
        double[] point = result.point();
        Vibrations vibrations = Vibrations.ofWeighted(system, point, spectrum);
        if (Thermochemistry.objection(system, point, vibrations).isEmpty()) {
            Thermochemistry functions = conditions.orElseThrow().at(system, point, vibrations);
            thermal.put(
                    result,
                    new Thermal(
                            functions,
                            conditions.orElseThrow().describe(functions, system, point, vibrations),
                            withFiles ? VibrationFiles.of(vibrations) : Map.of()));
        }
    }

    private Harmonics harmonics(Result point) {
        return known.computeIfAbsent(point, unknown -> {
            Harmonics found = Harmonics.at(problem, point.point(), spectrum -> observe(point, spectrum));
            calls += found.evaluations().total();
            return found;
        });
    }
}
