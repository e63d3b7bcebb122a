package dev.saddler.runs.internal.vibration;

import dev.saddler.Harmonics;
import dev.saddler.Options;
import dev.saddler.Problem;
import dev.saddler.Rate;
import dev.saddler.Result;
import dev.saddler.Saddler;
import dev.saddler.Status;
import dev.saddler.Verify;
import dev.saddler.atoms.internal.defects.Contacts;
import dev.saddler.atoms.internal.defects.Cutout;
import dev.saddler.atoms.internal.defects.Defects;
import dev.saddler.internal.algebra.Vectors;
import dev.saddler.internal.escape.Escape;
import dev.saddler.internal.path.Descent;
import dev.saddler.runs.internal.problem.ProblemInstance;
import dev.saddler.runs.internal.problem.ProblemSet;
import dev.saddler.runs.internal.problem.atoms.AtomicProblemSet;
import dev.saddler.runs.internal.record.Member;
import dev.saddler.runs.internal.record.PointRecord;
import dev.saddler.runs.internal.task.Task;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Rates from the Hessians of the atoms around those that a saddle moves. All others are frozen where the minimum has them, and
 * the points are converged again. The free atoms then keep their volume, as a whole cell does. With the frozen atoms at the
 * saddle's positions they would not, and the prefactor of a vacancy in copper would be a third too high at any size.
 */
public record LocalRates(AtomicProblemSet atoms, Task task, Cutout cutout) {
    /** The most free atoms in a Hessian: what a dense eigensolver does in seconds, or an outside calculator in 360 calls. */
    private static final int MOST_ATOMS = 330;

    private static final int MOST_COSTLY_ATOMS = 60;

    /** The frozen shells that a built-in potential sees. An outside calculator gets all atoms. */
    private static final int FROZEN_SHELLS = 4;

    /** Empty if the whole Hessian is small enough, or the problem is not one of unconstrained atoms. */
    public static Optional<LocalRates> around(ProblemSet problems, Task task, Result minimum, Escape escape) {
        int most = problems.external() ? MOST_COSTLY_ATOMS : MOST_ATOMS;
        if (!(problems instanceof AtomicProblemSet atoms)
                || task.start().length <= 3 * most
                || task.problem().constraints().isPresent()) {
            return Optional.empty();
        }
        var contacts = new Contacts(task.instance()
                .atoms()
                .orElseThrow()
                .structureAt(escape.saddle().point()));
        int[] moving = Defects.moving(
                task.instance().expandDirection(Vectors.sum(escape.saddle().point(), -1, minimum.point())));
        return Optional.of(new LocalRates(
                atoms,
                task,
                new Cutout(contacts, moving, most, problems.external() ? Integer.MAX_VALUE : FROZEN_SHELLS)));
    }

    /** Adds the rates from both sides to a record that has its barriers. */
    public PointRecord addTo(PointRecord record, Result minimum, Escape escape, double temperature) {
        try (ProblemInstance part = atoms.openPart(cutout.at(minimum.point()), task.store()::journal)) {
            Problem problem = part.problem();
            Options options = part.adjust(Descent.minimising(task.options()))
                    .withVerify(Verify.NONE)
                    .withRetries(0);
            List<Result> points = List.of(escape.saddle(), minimum, escape.product());
            List<Harmonics> harmonics = new ArrayList<>();
            long calls = 0;
            for (Result point : points.subList(0, escape.toCopy() ? 2 : 3)) {
                Result own = Saddler.find(
                        problem, cutout.restrict(point.point()), options.withIndex(harmonics.isEmpty() ? 1 : 0));
                calls += own.evaluations().total();
                if (own.status() != Status.UNVERIFIED) {
                    Rate none =
                            Rate.none(Double.NaN, "No rate, since a point did not converge with the far atoms frozen.");
                    return BarrierRates.withRates(record.plusVerifyCalls(calls), List.of(none, none));
                }
                harmonics.add(Harmonics.at(problem, own.point()));
                calls += harmonics.get(harmonics.size() - 1).evaluations().total();
            }
            String note = "The prefactors are from the " + part.start().length
                    + " coordinates nearest to the atoms that move.";
            List<Rate> rates = IntStream.range(0, 2)
                    .mapToObj(side -> Rate.between(
                                    problem,
                                    harmonics.get(escape.toCopy() ? 1 : 1 + side),
                                    harmonics.get(0),
                                    temperature)
                            .over(record.get(Member.BARRIERS)[side]))
                    .map(rate -> rate.message().isPresent() ? rate : rate.withMessage(note))
                    .toList();
            return BarrierRates.withRates(record.plusVerifyCalls(calls), rates);
        }
    }
}
