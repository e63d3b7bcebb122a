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
final class SolverCommand extends Subcommand {
    private final Command command;

    /** The command line of a command, with its help text: one sentence, then examples. */
    static Subcommand of(Command command) {
        return switch (command) {
            case FIND ->
                new SolverCommand(
                        command,
                        "From each start, finds a stationary point of the index asked for.",
                        "find --formula \"(x^2-1)^2+y^2\" --start 0.3,0.2",
                        "find examples/three-hole.toml --index 2 --json",
                        "find --atoms examples/lj7.xyz --potential lj --random-starts 100",
                        "find --atoms examples/hcn-guess.xyz --potential xtb",
                        "find --field allen-cahn --grid 100 --kappa 0.1 --start \"0.45+0.8*cos(2*pi*x)\"");
            case CHECK ->
                new SolverCommand(
                        command,
                        "Classifies each start as it stands: gradient, index, regrets and frequencies.",
                        "check --formula \"(x^2-1)^2+y^2\" --start 0,0",
                        "check --atoms examples/hcn-guess.xyz --potential xtb");
            case DESCEND ->
                new SolverCommand(
                        command,
                        "Follows the steepest descent from a saddle to both minima, with barriers and rates.",
                        "descend examples/mueller-brown.toml --start -0.8,0.6 --temperature 10",
                        "descend --atoms examples/hcn-guess.xyz --potential xtb --temperature 1000");
            case BARRIER ->
                new SolverCommand(
                        command,
                        "Finds the transition states between a reactant and a product, in few calls.",
                        "barrier --atoms examples/hcn.xyz --end examples/hnc.xyz --potential xtb",
                        "barrier examples/mueller-brown.toml",
                        "barrier examples/nucleus.toml");
            case PATH ->
                new SolverCommand(
                        command,
                        "Finds the chain minimum, saddle, minimum, ... that joins two states.",
                        "path examples/mueller-brown.toml",
                        "path --atoms examples/hcn.xyz --end examples/hnc.xyz --potential xtb",
                        "path examples/nucleus.toml");
            case SCAN ->
                new SolverCommand(
                        command,
                        "Repeats a search along a held coordinate or a parameter, and reports changes of index and folds.",
                        "scan --formula \"x^3/3-a*x+y^2\" --vary a=1:0.2:5 --start -1,0",
                        "scan --atoms examples/hcn-guess.xyz --potential xtb --vary 2-1-3=170:30:8",
                        "scan --field allen-cahn --boundary neumann --grid 64 --vary kappa=0.4:0.1:7 --start 0");
            case LANDSCAPE ->
                new SolverCommand(
                        command,
                        "From one start, finds the stationary points up to an index, and their connections.",
                        "landscape examples/three-hole.toml --start -1,0 --max-index 2",
                        "landscape --atoms examples/lj7.xyz --potential lj",
                        "landscape --field allen-cahn --grid 64x64 --kappa 0.1414213562 --start 0");
            case ESCAPES ->
                new SolverCommand(
                        command,
                        "From one minimum, finds each saddle that leads out of it, with its multiplicity and rate.",
                        "escapes --atoms examples/lj7.xyz --potential lj --temperature 0.1",
                        "escapes examples/three-hole.toml --start -1,0");
            case BASINS ->
                new SolverCommand(
                        command,
                        "Maps which saddle each start of a 2-D lattice reaches.",
                        "basins examples/three-hole.toml --box -1.5,1.5,-1.5,2 --resolution 50");
        };
    }

    private SolverCommand(Command command, String purpose, String... examples) {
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
        boolean hasFolder = settings.isFlag(Key.OUT) || !settings.on(Key.NO_OUT);
        try (Job job = Job.of(command, settings)) {
            var execution = new RunDisplay(job, settings, terminal);
            if (!hasFolder) {
                return execution.run(Optional.empty(), Run::execute);
            }
            try (RunFolder folder = RunFolder.create(settings.path(Key.OUT), job)) {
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
