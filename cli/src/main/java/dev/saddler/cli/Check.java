package dev.saddler.cli;

import dev.saddler.runs.internal.command.Command;

final class Check extends SolverCommand {
    Check() {
        super(
                Command.CHECK,
                "Classifies each start as it stands: gradient, index, regrets and frequencies.",
                "check --formula \"(x^2-1)^2+y^2\" --start 0,0",
                "check --atoms examples/hcn-guess.xyz --potential xtb");
    }
}
