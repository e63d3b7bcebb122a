package dev.saddler.cli;

import dev.saddler.runs.internal.input.Key;
import java.io.File;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgGroupSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** A command's help and the shell's completion, both from the table of {@link Key}s. */
@SuppressWarnings("EnumOrdinal") // The help lists keys and groups in the order of their declaration.
final class Help {
    private Help() {}

    static String of(Subcommand command) {
        CommandSpec spec = CommandSpec.create().name(command.name);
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
                .customSynopsis("saddler " + command.name + " " + command.operands + " [options]")
                .description("", command.purpose)
                .footerHeading("%nExamples:%n")
                .footer(command.examples.stream()
                        .map(line -> "  saddler " + line.replace("%", "%%"))
                        .toArray(String[]::new));
        return new CommandLine(spec).setSeparator(" ").getUsageMessage(CommandLine.Help.Ansi.OFF);
    }

    static String completion(List<Subcommand> commands) {
        CommandSpec root = CommandSpec.create().name("saddler");
        for (Subcommand command : commands) {
            CommandSpec spec = CommandSpec.create()
                    .name(command.name)
                    .addPositional(PositionalParamSpec.builder()
                            .index("0..*")
                            .type(File[].class)
                            .build());
            Arrays.stream(Key.values()).filter(command::takes).forEach(key -> spec.addOption(option(key)));
            root.addSubcommand(command.name, spec);
        }
        return AutoComplete.bash("saddler", new CommandLine(root));
    }

    private static OptionSpec option(Key key) {
        var option =
                OptionSpec.builder("--" + key.label()).description(key.help()).order(key.ordinal());
        if (key.placeholder().isEmpty()) {
            return option.type(boolean.class).build();
        }
        boolean path = Set.of("FILE", "DIR", "START", "END").contains(key.placeholder());
        return option.paramLabel(key.placeholder())
                .type(path ? File.class : String.class)
                .build();
    }
}
