package dev.saddler.bench.audit;

import dev.saddler.atoms.Potential;
import dev.saddler.atoms.Structure;
import dev.saddler.atoms.Xyz;
import dev.saddler.atoms.external.Xtb;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** {@code NoisyStarts FILE pt|xtb SCATTER} searches from each frame with that noise, and prints one line of JSON for each. */
public final class NoisyStarts {
    private NoisyStarts() {}

    public static void main(String[] arguments) throws IOException {
        List<Structure> frames = Xyz.read(Path.of(arguments[0]));
        Flaws flaws = Flaws.scatter(Double.parseDouble(arguments[2]));
        try (Potential potential =
                arguments[1].equals("xtb") ? Xtb.gfn2() : Potential.morse(0.7102, 1.6047, 2.897, 9.5)) {
            for (int i = 0; i < frames.size(); i++) {
                System.out.println(
                        AtomTrials.of(frames.get(i), potential, flaws).toJson(arguments[1], i));
            }
        }
    }
}
