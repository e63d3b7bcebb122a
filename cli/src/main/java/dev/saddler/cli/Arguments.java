package dev.saddler.cli;

import dev.saddler.InvalidInputException;
import dev.saddler.internal.text.Text;
import dev.saddler.runs.internal.input.Key;
import dev.saddler.runs.internal.input.Settings;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgGroupSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** The operands and flags of one command. The flags are those of {@link Key}. */
record Arguments(List<String> operands, List<Map.Entry<Key, String>> flags) {
    static Arguments parse(Subcommand command, List<String> words) {
        // Describing an option to picocli costs start-up time, so it learns only those that occur.
        Set<Key> present = EnumSet.noneOf(Key.class);
        words.stream()
                .filter(word -> word.startsWith("--"))
                .forEach(word -> key(word).ifPresent(present::add));
        CommandSpec spec = spec(command);
        present.forEach(key -> spec.addOption(option(key)));
        spec.parser().expandAtFiles(false).overwrittenOptionsAllowed(true);
        try {
            var parsed = new CommandLine(spec).parseArgs(words.toArray(new String[0]));
            List<Map.Entry<Key, String>> flags = new ArrayList<>();
            for (Key key : present) {
                OptionSpec option = parsed.matchedOption(key.label());
                if (option != null && !command.takes(key)) {
                    throw new InvalidInputException(
                            "--" + key.label() + ": this option has no effect on " + command.name() + "; leave it out");
                }
                if (option != null) {
                    values(key, option).forEach(value -> flags.add(Map.entry(key, value)));
                }
            }
            List<String> operands = spec.positionalParameters().get(0).originalStringValues();
            operands.stream().filter(word -> word.startsWith("--")).findFirst().ifPresent(word -> {
                throw unknown(word);
            });
            return new Arguments(operands, flags);
        } catch (CommandLine.UnmatchedArgumentException fault) {
            throw unknown(fault.getUnmatched().get(0));
        } catch (CommandLine.ParameterException fault) {
            throw new InvalidInputException(
                    fault.getMessage() + "; see 'saddler " + command.name() + " --help'", fault);
        }
    }

    private static InvalidInputException unknown(String word) {
        String flag = word.replaceFirst("=.*", "");
        return new InvalidInputException("unknown option " + Text.quote(flag) + "; did you mean '--"
                + Key.nearest(flag.replaceFirst("^-+", "")) + "'?");
    }

    private static List<String> values(Key key, OptionSpec option) {
        return key.placeholder().isEmpty()
                ? List.of(String.valueOf(option.<Boolean>getValue()))
                : option.originalStringValues();
    }

    private static Optional<Key> key(String word) {
        int sign = word.indexOf('=');
        String name = word.substring(2, sign < 0 ? word.length() : sign);
        return Key.named(name).filter(key -> key.label().equals(name));
    }

    /** Lays the flags over some settings. */
    Settings over(Settings settings) {
        flags.forEach(flag -> settings.with(flag.getKey(), flag.getValue()));
        return settings;
    }

    List<Path> paths() {
        try {
            return operands.stream().map(Path::of).toList();
        } catch (InvalidPathException e) {
            throw new InvalidInputException(
                    Text.quote(e.getInput()) + " is no possible file name here; rename the file, or use a UTF-8 locale",
                    e);
        }
    }

    /** The one run folder that a command was given. */
    Path folder(String command) {
        if (operands.size() != 1) {
            throw new InvalidInputException(command + " takes one run folder; write: saddler " + command + " DIR");
        }
        return paths().get(0);
    }

    @SuppressWarnings("EnumOrdinal") // The help lists the groups in the order of their declaration.
    static String help(Subcommand command) {
        CommandSpec spec = spec(command);
        for (Key.Group group : Key.Group.values()) {
            var section = ArgGroupSpec.builder()
                    .heading("%n" + group.title() + ":%n")
                    .validate(false)
                    .order(group.ordinal());
            Arrays.stream(Key.values())
                    .filter(key -> key.group() == group && command.takes(key))
                    .forEach(key -> section.addArg(option(key)));
            if (!section.args().isEmpty()) {
                spec.addArgGroup(section.build());
            }
        }
        spec.usageMessage()
                .width(110)
                .longOptionsMaxWidth(26)
                .sortOptions(false)
                .customSynopsis("saddler " + command.name() + " " + command.operands() + " [options]")
                .description("", command.purpose())
                .footerHeading("%nExamples:%n")
                .footer(command.examples().stream()
                        .map(line -> "  saddler " + line.replace("%", "%%"))
                        .toArray(String[]::new));
        return new CommandLine(spec).setSeparator(" ").getUsageMessage(CommandLine.Help.Ansi.OFF);
    }

    static String completion(List<Subcommand> commands) {
        CommandSpec root = CommandSpec.create().name("saddler");
        for (Subcommand command : commands) {
            CommandSpec spec = spec(command);
            Arrays.stream(Key.values()).filter(command::takes).forEach(key -> spec.addOption(option(key)));
            root.addSubcommand(command.name(), spec);
        }
        return AutoComplete.bash("saddler", new CommandLine(root));
    }

    private static CommandSpec spec(Subcommand command) {
        return CommandSpec.create()
                .name(command.name())
                .addPositional(PositionalParamSpec.builder()
                        .index("0..*")
                        .arity("0..*")
                        .type(String[].class)
                        .hidden(true)
                        .build());
    }

    @SuppressWarnings("EnumOrdinal") // The help lists the keys in the order of their declaration.
    private static OptionSpec option(Key key) {
        var option =
                OptionSpec.builder("--" + key.label()).description(key.help()).order(key.ordinal());
        if (key.placeholder().isEmpty()) {
            return option.type(boolean.class).build();
        }
        return option.paramLabel(key.placeholder())
                .arity("1")
                .type(key.repeats() ? String[].class : String.class)
                .build();
    }
}
