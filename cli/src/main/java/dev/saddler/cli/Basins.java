package dev.saddler.cli;

import dev.saddler.runs.internal.command.Command;

final class Basins extends SolverCommand {
    Basins() {
        super(
                Command.BASINS,
                "Maps which saddle each start of a 2-D lattice reaches.",
                "basins examples/three-hole.toml --box -1.5,1.5,-1.5,2 --resolution 50");
    }
}
