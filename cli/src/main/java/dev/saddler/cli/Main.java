package dev.saddler.cli;

import dev.saddler.CalculatorException;
import dev.saddler.InvalidInputException;
import dev.saddler.internal.text.Spelling;
import dev.saddler.internal.text.Text;
import dev.saddler.runs.internal.command.Command;
import dev.saddler.runs.internal.folder.FolderException;
import dev.saddler.runs.internal.folder.Manifest;
import dev.saddler.runs.internal.problem.CallerLink;
import dev.saddler.runs.internal.record.Exit;
import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;

/** The entry point of the {@code saddler} command. */
public final class Main {
    private static final List<Subcommand> COMMANDS = Stream.concat(
                    Stream.of(Command.values()).map(SolverCommand::of),
                    Stream.of(new ReproduceCommand(), new ResumeCommand(), new MergeCommand(), new ReportCommand()))
            .toList();

    private Main() {}

    public static void main(String[] arguments) throws IOException {
        if (Boolean.getBoolean("saddler.rehearsal")) {
            Rehearsal.run();
            System.exit(Exit.DONE);
        }
        var out = new PrintStream(
                new BufferedOutputStream(new FileOutputStream(FileDescriptor.out), 1 << 16),
                false,
                StandardCharsets.UTF_8);
        var err = new PrintStream(new FileOutputStream(FileDescriptor.err), true, StandardCharsets.UTF_8);
        if (CallerLink.ACTIVE) {
            CallerLink.connect(out);
        }
        System.exit(run(List.of(arguments), new Terminal(out, err, Boolean.getBoolean("saddler.terminal"))));
    }

    /** Carries out a command line, and returns its exit code. */
    static int run(List<String> arguments, Terminal terminal) {
        try {
            return dispatch(arguments, terminal);
        } catch (InvalidInputException | FolderException fault) {
            terminal.error(String.valueOf(fault.getMessage()));
            return Exit.BAD_INPUT;
        } catch (CalculatorException fault) {
            terminal.error(String.valueOf(fault.getMessage()));
            return Exit.CALCULATOR_FAILED;
        } catch (OutOfMemoryError full) {
            terminal.error("the problem does not fit in the heap of "
                    + (Runtime.getRuntime().maxMemory() >> 20)
                    + " MiB; raise it, as in SADDLER_OPTS=-Xmx8g, or use fewer --threads");
            return Exit.BAD_INPUT;
        } finally {
            terminal.out().flush();
        }
    }

    private static int dispatch(List<String> arguments, Terminal terminal) {
        if (arguments.isEmpty()) {
            terminal.err().print(Overview.of(COMMANDS));
            return Exit.BAD_INPUT;
        }
        String name = arguments.get(0);
        List<String> rest = arguments.subList(1, arguments.size());
        switch (name) {
            case "--version", "-V" -> terminal.out().println("saddler " + Manifest.version());
            case "completion" -> terminal.out().print(Help.completion(COMMANDS));
            case "--help", "-h", "help" ->
                terminal.out().print(rest.isEmpty() ? Overview.of(COMMANDS) : Help.of(named(rest.get(0))));
            default -> {
                Subcommand command = named(name);
                if (!rest.contains("--help") && !rest.contains("-h")) {
                    return command.run(Arguments.parse(command, rest), terminal);
                }
                terminal.out().print(Help.of(command));
            }
        }
        return Exit.DONE;
    }

    private static Subcommand named(String name) {
        List<String> names = COMMANDS.stream().map(command -> command.name).toList();
        if (!names.contains(name)) {
            throw new InvalidInputException(Text.quote(name) + " is no command; did you mean '"
                    + Spelling.nearest(name, names) + "'? The command comes first: " + String.join(", ", names));
        }
        return COMMANDS.get(names.indexOf(name));
    }
}
