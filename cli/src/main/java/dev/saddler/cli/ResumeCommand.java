package dev.saddler.cli;

import dev.saddler.InvalidInputException;
import dev.saddler.runs.internal.command.Job;
import dev.saddler.runs.internal.folder.RunFolder;
import dev.saddler.runs.internal.input.Key;
import dev.saddler.runs.internal.input.Settings;
import dev.saddler.runs.internal.run.Run;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;

/** {@code resume}: continues the run in a folder. */
final class ResumeCommand extends Subcommand {
    /** What may change without making it another run. */
    private static final Set<Key> KEYS = EnumSet.of(
            Key.MAX_ITERATIONS,
            Key.MAX_EVALUATIONS,
            Key.MAX_POINTS,
            Key.MAX_VERIFY,
            Key.COMMAND,
            Key.HELPER_COMMAND,
            Key.CLIENT,
            Key.WORKDIR,
            Key.TIMEOUT,
            Key.THREADS,
            Key.SPARK,
            Key.JSON,
            Key.QUIET);

    ResumeCommand() {
        super(
                "resume",
                "DIR",
                "Goes on with a run that was stopped or ran out of its budget.",
                "resume saddler-out/find-1",
                "resume saddler-out/find-1 --max-evaluations 500");
    }

    @Override
    boolean takes(Key key) {
        return KEYS.contains(key);
    }

    @Override
    int run(Arguments arguments, Terminal terminal) {
        try (RunFolder folder = RunFolder.open(arguments.folder(name))) {
            Settings settings = RunFolder.settings(folder.path());
            boolean commanded = settings.has(Key.COMMAND);
            if (arguments.over(settings).has(Key.COMMAND) && !commanded) {
                throw settings.fault(Key.COMMAND, "this run has another kind of energy; leave the option out");
            }
            try (Job job = Job.of(folder.manifest().command(), settings)) {
                if (job.size() != folder.manifest().tasks()) {
                    throw new InvalidInputException(folder.file(RunFolder.PROBLEM)
                            + " or its inputs were changed, and no longer give the run's "
                            + folder.manifest().tasks() + " searches; restore them, or run the file anew");
                }
                folder.updateProblem(job);
                return new RunDisplay(job, settings, terminal).run(Optional.of(folder), Run::execute);
            }
        }
    }
}
