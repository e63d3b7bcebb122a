package dev.saddler.bench.audit;

import dev.saddler.Options;
import dev.saddler.atoms.external.Xtb;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;

/** {@code Audit FAMILY FIRST COUNT} prints one line of JSON a search. A family and a number decide the whole search. */
public final class Audit {
    private static final Map<String, Function<SplittableRandom, Trial>> FAMILIES = Map.of(
            "clusters", random -> AtomTrials.random(Structures.cluster(random), Structures.metal(random), random),
            "boxed",
                    random -> AtomTrials.random(
                            Structures.boxed(Structures.cluster(random)), Structures.metal(random), random),
            "slabs", random -> AtomTrials.random(Structures.slab(random), Structures.metal(random), random),
            "molecules", random -> AtomTrials.random(Structures.molecule(random), Xtb.gfn2(), random),
            "formulas", ScaledTrials::formula,
            "fields", ScaledTrials::field);

    private Audit() {}

    public static void main(String[] arguments) {
        String family = arguments[0];
        Function<SplittableRandom, Trial> trial = FAMILIES.get(family);
        if (trial == null) {
            throw new IllegalArgumentException("the families are " + FAMILIES.keySet());
        }
        long first = Long.parseLong(arguments[1]);
        for (long number = first; number < first + Long.parseLong(arguments[2]); number++) {
            var random = new SplittableRandom(((long) family.hashCode() << 32) + number);
            System.out.println(trial.apply(random).toJson(family, number));
        }
    }

    /** Mostly index 1. Half of the searches have no retries, so that their first verdict stands. */
    static Options randomOptions(SplittableRandom random) {
        int[] indices = {0, 1, 1, 1, 2};
        Options options = Options.index(indices[random.nextInt(indices.length)]).withSeed(random.nextInt());
        return random.nextBoolean() ? options : options.withRetries(0);
    }
}
