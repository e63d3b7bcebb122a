package dev.saddler.cli;

import dev.saddler.InvalidInputException;
import dev.saddler.internal.text.Text;
import dev.saddler.report.internal.ReportPage;
import dev.saddler.runs.internal.command.Command;
import dev.saddler.runs.internal.command.Job;
import dev.saddler.runs.internal.folder.RunFolder;
import dev.saddler.runs.internal.input.Key;
import dev.saddler.runs.internal.input.ProblemFile;
import dev.saddler.runs.internal.input.Settings;
import dev.saddler.runs.internal.run.RefusedException;
import dev.saddler.runs.internal.run.Run;
import java.util.Optional;

/** A command that makes a new run from a problem file and flags. */
abstract class SolverCommand extends Subcommand {
    private final Command command;

    SolverCommand(Command command, String purpose, String... examples) {
        super(command.label(), "[problem.toml]", purpose, examples);
        this.command = command;
    }

    @Override
    boolean takes(Key key) {
        return command.takes(key);
    }

    @Override
    int run(Arguments arguments, Terminal terminal) {
        if (arguments.operands().size() > 1) {
            throw new InvalidInputException(
                    Text.quote(arguments.operands().get(1))
                            + " is one argument too many; give one problem file at most, and put quotes around a value with spaces");
        }
        if (arguments.flags().stream().noneMatch(flag -> flag.getKey() == Key.NO_OUT)) {
            ReportPage.prepare();
        }
        Settings settings = arguments.over(
                arguments.paths().stream().findFirst().map(ProblemFile::read).orElseGet(Settings::new));
        if (settings.isFlag(Key.OUT) && settings.isFlag(Key.NO_OUT)) {
            throw settings.fault(Key.OUT, "this option has no effect with --no-out; leave one of them out");
        }
        boolean filed = settings.isFlag(Key.OUT) || !settings.on(Key.NO_OUT);
        try (Job job = Job.of(command, settings)) {
            var execution = new RunDisplay(job, settings, terminal);
            if (!filed) {
                return execution.run(Optional.empty(), Run::execute);
            }
            try (RunFolder folder =
                    RunFolder.create(settings.text(Key.OUT).map(name -> settings.path(Key.OUT, name)), job)) {
                try {
                    return execution.run(Optional.of(folder), Run::execute);
                } catch (RefusedException fault) {
                    folder.discard();
                    throw fault;
                }
            }
        }
    }
}
