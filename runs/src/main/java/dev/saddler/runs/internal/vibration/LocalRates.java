package dev.saddler.runs.internal.vibration;

import dev.saddler.Harmonics;
import dev.saddler.Rate;
import dev.saddler.Result;
import dev.saddler.atoms.internal.defects.Contacts;
import dev.saddler.atoms.internal.defects.Cutout;
import dev.saddler.atoms.internal.defects.Defects;
import dev.saddler.internal.algebra.Vectors;
import dev.saddler.internal.escape.Escape;
import dev.saddler.runs.internal.problem.ProblemInstance;
import dev.saddler.runs.internal.problem.ProblemSet;
import dev.saddler.runs.internal.problem.atoms.AtomicProblemSet;
import dev.saddler.runs.internal.record.Member;
import dev.saddler.runs.internal.record.PointRecord;
import dev.saddler.runs.internal.task.Task;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Rates from the Hessians of the atoms around those that a saddle moves, with all others frozen. Far from them the minimum's and the
 * saddle's vibrations are alike, and cancel in Vineyard's ratio.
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
        try (ProblemInstance top = open(escape.saddle())) {
            Harmonics saddle = Harmonics.at(top.problem(), top.start());
            long calls = saddle.evaluations().total();
            List<Rate> rates = new ArrayList<>();
            for (Result side : List.of(minimum, escape.product())) {
                if (!rates.isEmpty() && escape.toCopy()) {
                    rates.add(rates.get(0));
                    break;
                }
                try (ProblemInstance bottom = open(side)) {
                    Harmonics own = Harmonics.at(bottom.problem(), bottom.start());
                    calls += own.evaluations().total();
                    Rate rate = Rate.between(top.problem(), own, saddle, temperature)
                            .over(record.get(Member.BARRIERS)[rates.size()]);
                    String note = "The prefactors are from the " + top.start().length
                            + " coordinates nearest to the atoms that move.";
                    rates.add(rate.message().isPresent() ? rate : rate.withMessage(note));
                }
            }
            return BarrierRates.withRates(record.plusVerifyCalls(calls), rates);
        }
    }

    private ProblemInstance open(Result point) {
        return atoms.openPart(cutout.at(point.point()), task.store()::journal);
    }
}
