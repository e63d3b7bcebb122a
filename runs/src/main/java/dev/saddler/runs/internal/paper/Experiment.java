package dev.saddler.runs.internal.paper;

/** The paper's experiments, in its order. */
public enum Experiment {
    THREE_HOLE,
    CAHN_HILLIARD,
    ALLEN_CAHN,
    PENALTY;
    /** Computes the experiment's tables and figures. */
    public ExperimentResults run(TrialRunner trials) {
        return switch (this) {
            case THREE_HOLE -> ThreeHoleExperiment.run(trials);
            case CAHN_HILLIARD -> CahnHilliardExperiment.run(trials);
            case ALLEN_CAHN -> AllenCahnExperiment.run(trials);
            case PENALTY -> PenaltyExperiment.run(trials);
        };
    }
}
