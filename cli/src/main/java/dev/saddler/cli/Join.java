package dev.saddler.cli;

import dev.saddler.runs.internal.command.Command;

final class Join extends SolverCommand {
    Join() {
        super(
                Command.PATH,
                "Finds the chain minimum, saddle, minimum, ... that joins two states.",
                "path examples/mueller-brown.toml",
                "path --atoms examples/hcn.xyz --end examples/hnc.xyz --potential xtb",
                "path examples/nucleus.toml");
    }
}
