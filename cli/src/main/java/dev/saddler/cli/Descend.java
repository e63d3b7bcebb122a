package dev.saddler.cli;

import dev.saddler.runs.internal.command.Command;

final class Descend extends SolverCommand {
    Descend() {
        super(
                Command.DESCEND,
                "Follows the steepest descent from a saddle to both minima, with barriers and rates.",
                "descend examples/mueller-brown.toml --start -0.8,0.6 --temperature 10",
                "descend --atoms examples/hcn-guess.xyz --potential xtb --temperature 1000");
    }
}
