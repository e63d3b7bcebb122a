package dev.saddler.runs.internal.problem;

import dev.saddler.atoms.external.Program;
import dev.saddler.runs.internal.input.Key;
import dev.saddler.runs.internal.input.Settings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;

/** Reads the options that describe an external program. */
public final class ProgramOptions {
    private ProgramOptions() {}

    /** Reads {@code --command} or {@code --helper-command}. */
    public static Program program(Settings settings, Key key) {
        Program program = settings.get(key, Program::of).orElseThrow();
        return timeout(settings).map(program::withTimeout).orElse(program).withFolder(workdir(settings, key));
    }

    /** Where the program of an option runs. It makes {@code workdir} absolute, so that a run can be resumed from anywhere. */
    public static Path workdir(Settings settings, Key program) {
        Path folder = settings.path(Key.WORKDIR)
                .orElseGet(() -> settings.path(program, ""))
                .toAbsolutePath();
        // A run folder may name a folder of another machine, which does no harm until a call is needed.
        if (settings.isFlag(Key.WORKDIR) && !Files.isDirectory(folder)) {
            throw settings.fault(Key.WORKDIR, folder + " is no folder; name the one that the command runs in");
        }
        settings.with(Key.WORKDIR, folder.toString());
        return folder;
    }

    /** The longest wait for one answer. */
    public static Optional<Duration> timeout(Settings settings) {
        return settings.positive(Key.TIMEOUT).map(seconds -> Duration.ofMillis((long) Math.ceil(1000 * seconds)));
    }
}
