package dev.saddler.runs.internal.problem.atoms;

import dev.saddler.InvalidInputException;
import dev.saddler.atoms.Hold;
import dev.saddler.atoms.Reaction;
import dev.saddler.atoms.Structure;
import dev.saddler.atoms.TwoStates;
import dev.saddler.internal.text.Numbers;
import dev.saddler.internal.text.Text;
import dev.saddler.runs.internal.input.Key;
import dev.saddler.runs.internal.input.Lists;
import dev.saddler.runs.internal.input.Settings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A frame with what the options say about its atoms. */
record AtomicStart(Structure frame, List<Hold> holds, Reaction reaction, boolean electronic) {
    /** Each one costs a row of a dense matrix at every step. */
    private static final int MOST_HOLDS = 500;

    /** {@code electronic} says whether the potential uses the charge and the multiplicity. */
    static AtomicStart of(Structure given, Settings settings, boolean electronic) {
        Structure frame = settings.get(Key.FIX, ranges -> freeze(given, ranges)).orElse(given);
        frame = electronic ? withState(frame, settings) : frame;
        int atoms = frame.size();
        Reaction forming = settings.get(Key.FORM, text -> bonds(text, atoms, Reaction.NONE, true))
                .orElse(Reaction.NONE);
        return new AtomicStart(
                frame,
                settings.get(Key.HOLD, text -> holds(text, atoms)).orElse(List.of()),
                settings.get(Key.BREAK, text -> bonds(text, atoms, forming, false))
                        .orElse(forming),
                electronic);
    }

    /** The frame with the charge and the multiplicity of the options, where they give them. */
    static Structure withState(Structure frame, Settings settings) {
        Structure charged = settings.get(Key.CHARGE, Numbers::parseInt)
                .map(frame::withCharge)
                .orElse(frame);
        return settings.whole(Key.MULTIPLICITY, 1)
                .map(charged::withMultiplicity)
                .orElse(charged);
    }

    /** The same start with molecules that lie inside each other moved apart. */
    AtomicStart separated() {
        return holds.isEmpty() ? new AtomicStart(TwoStates.separated(frame), holds, reaction, electronic) : this;
    }

    /** The same atoms at other positions, with a bond, angle or dihedral such as {@code 1-2-3} held at a value too. */
    AtomicStart holding(String coordinate, double value, double[] positions) {
        List<Hold> all = new ArrayList<>(holds);
        all.add(Hold.of(chain(coordinate, frame.size())).at(value));
        return new AtomicStart(frame.withPositions(positions), all, reaction, electronic);
    }

    static Structure freeze(Structure frame, String ranges) {
        boolean[] free = frame.free();
        for (String range : Lists.items(ranges)) {
            int[] ends = Lists.atoms(range, frame.size());
            if (ends.length > 2 || ends[0] > ends[ends.length - 1]) {
                throw new InvalidInputException(Text.quote(range) + " is no range; write first-last, as in 1-168,170");
            }
            Arrays.fill(free, 3 * ends[0], 3 * ends[ends.length - 1] + 3, false);
        }
        return frame.withFree(free);
    }

    private static List<Hold> holds(String text, int atoms) {
        List<String> items = Lists.items(text.replaceAll("\\s*=\\s*", "="));
        if (items.size() > MOST_HOLDS) {
            throw new InvalidInputException(items.size() + " coordinates are more than the limit of " + MOST_HOLDS
                    + "; freeze whole atoms with --fix");
        }
        List<Hold> holds = new ArrayList<>();
        for (String item : items) {
            String[] parts = item.split("=", 2);
            Hold hold = Hold.of(chain(parts[0], atoms));
            holds.add(parts.length == 1 ? hold : hold.at(Numbers.parse(parts[1])));
        }
        return holds;
    }

    private static Reaction bonds(String text, int atoms, Reaction before, boolean forming) {
        Reaction reaction = before;
        for (String item : Lists.items(text)) {
            int[] ends = chain(item, atoms);
            if (ends.length > 2) {
                throw new InvalidInputException(Text.quote(item) + " is no bond; name two atoms, as in 1-4");
            }
            reaction = forming ? reaction.forming(ends[0], ends[1]) : reaction.breaking(ends[0], ends[1]);
        }
        return reaction;
    }

    private static int[] chain(String item, int atoms) {
        int[] chain = Lists.atoms(item, atoms);
        if (chain.length < 2) {
            throw new InvalidInputException(Text.quote(item) + " is a single atom; join atoms with hyphens, as in 1-4");
        }
        return chain;
    }
}
