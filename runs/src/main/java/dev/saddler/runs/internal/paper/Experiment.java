package dev.saddler.runs.internal.paper;

/** The paper's experiments, in its order. */
public enum Experiment {
    THREE_HOLE,
    CAHN_HILLIARD,
    ALLEN_CAHN,
    PENALTY;
    /** Computes the experiment's tables and figures. */
    public Findings run(Trials trials) {
        return switch (this) {
            case THREE_HOLE -> ThreeHole.run(trials);
            case CAHN_HILLIARD -> CahnHilliard.run(trials);
            case ALLEN_CAHN -> AllenCahn.run(trials);
            case PENALTY -> Penalties.run(trials);
        };
    }
}
