package dev.saddler.cli;

import dev.saddler.runs.internal.command.Command;

final class Explore extends SolverCommand {
    Explore() {
        super(
                Command.LANDSCAPE,
                "From one start, finds the stationary points up to an index, and their connections.",
                "landscape examples/three-hole.toml --start -1,0 --max-index 2",
                "landscape --atoms examples/lj7.xyz --potential lj",
                "landscape --field allen-cahn --grid 64x64 --kappa 0.1414213562 --start 0");
    }
}
