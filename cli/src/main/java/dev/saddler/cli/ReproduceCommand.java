package dev.saddler.cli;

import dev.saddler.InvalidInputException;
import dev.saddler.internal.text.Spelling;
import dev.saddler.internal.text.Text;
import dev.saddler.runs.internal.input.Key;
import dev.saddler.runs.internal.input.Settings;
import dev.saddler.runs.internal.paper.ComparisonTable;
import dev.saddler.runs.internal.paper.Experiment;
import dev.saddler.runs.internal.paper.ExperimentResults;
import dev.saddler.runs.internal.paper.ReproductionFolder;
import dev.saddler.runs.internal.paper.TrialRunner;
import dev.saddler.runs.internal.record.Exit;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** {@code reproduce}: runs the paper's experiments. */
final class ReproduceCommand extends Subcommand {
    private static final String ALL = "all";

    ReproduceCommand() {
        super(
                "reproduce",
                "[three-hole|cahn-hilliard|allen-cahn|penalty|all]...",
                "Computes the paper's experiments, prints them beside its results, and draws its figures.",
                "reproduce allen-cahn",
                "reproduce --out paper");
    }

    @Override
    boolean takes(Key key) {
        return key.group() == Key.Group.OUTPUT || key == Key.THREADS;
    }

    @Override
    int run(Arguments arguments, Terminal terminal) {
        List<Experiment> experiments = chosen(arguments.operands());
        Settings flags = arguments.over(new Settings());
        int cores = Runtime.getRuntime().availableProcessors();
        int threads = Math.min(cores, flags.whole(Key.THREADS, 1).orElse(cores));
        if (flags.on(Key.NO_OUT) && flags.has(Key.OUT)) {
            throw flags.fault(Key.NO_OUT, "this contradicts --out; keep one of the two");
        }
        Optional<ReproductionFolder> gallery =
                flags.on(Key.NO_OUT) ? Optional.empty() : Optional.of(new ReproductionFolder(flags.path(Key.OUT)));
        Consumer<String> notes = flags.on(Key.QUIET) ? note -> {} : terminal::note;
        try (var trials = new TrialRunner(threads)) {
            for (Experiment experiment : experiments) {
                notes.accept("Computing " + Settings.label(experiment) + "...");
                ExperimentResults findings = experiment.run(trials);
                for (ComparisonTable table : findings.tables()) {
                    if (flags.on(Key.JSON)) {
                        terminal.out().writeBytes(table.jsonLines(experiment));
                    } else {
                        terminal.out().print(table.text());
                    }
                }
                terminal.out().flush();
                gallery.ifPresent(folder -> folder.add(experiment, findings));
            }
        }
        gallery.ifPresent(folder -> notes.accept("Tables and figures: " + folder.path()));
        return Exit.DONE;
    }

    private static List<Experiment> chosen(List<String> operands) {
        List<Experiment> every = List.of(Experiment.values());
        List<String> names = Stream.concat(every.stream().map(Settings::label), Stream.of(ALL))
                .toList();
        for (String name : operands) {
            if (!names.contains(name)) {
                throw new InvalidInputException(Text.quote(name) + " is no experiment; did you mean "
                        + Spelling.nearest(name, names) + "? The choices are " + String.join(", ", names));
            }
        }
        return operands.isEmpty() || operands.contains(ALL)
                ? every
                : operands.stream()
                        .distinct()
                        .map(name -> every.get(names.indexOf(name)))
                        .toList();
    }
}
