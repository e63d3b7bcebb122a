package dev.saddler.cli;

import dev.saddler.runs.internal.command.Command;

final class Find extends SolverCommand {
    Find() {
        super(
                Command.FIND,
                "From each start, finds a stationary point of the index asked for.",
                "find --formula \"(x^2-1)^2+y^2\" --start 0.3,0.2",
                "find examples/three-hole.toml --index 2 --json",
                "find --atoms examples/lj7.xyz --potential lj --random-starts 100",
                "find --atoms examples/hcn-guess.xyz --potential xtb",
                "find --field allen-cahn --grid 100 --kappa 0.1 --start \"0.45+0.8*cos(2*pi*x)\"");
    }
}
