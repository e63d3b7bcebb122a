package dev.saddler.runs.internal.command;

import dev.saddler.Engine;
import dev.saddler.Options;
import dev.saddler.PaperOptions;
import dev.saddler.Penalty;
import dev.saddler.Verify;
import dev.saddler.internal.text.Numbers;
import dev.saddler.runs.internal.input.Key;
import dev.saddler.runs.internal.input.Settings;
import java.util.function.BiFunction;

/** Turns settings into the options of a search. It reads only those that the chosen engine uses. */
final class SearchOptions {
    private SearchOptions() {}

    static Options of(Command command, Settings settings) {
        Options options = Options.index(settings.whole(Key.INDEX, 0).orElse(1));
        options = settings.choice(Key.ENGINE, Engine.values())
                .map(options::withEngine)
                .orElse(options);
        options = settings.choice(Key.VERIFY, Verify.values())
                .map(options::withVerify)
                .orElse(options);
        options = settings.positive(Key.TOL).map(options::withTolerance).orElse(options);
        options = change(settings, Key.SEED, options, (old, text) -> old.withSeed(Numbers.parseWhole(text)));
        boolean paper = options.engine() == Engine.PAPER;
        if (paper || command == Command.CHECK) {
            options = options.withPaper(paper(settings));
        }

        options = settings.whole(Key.MAX_ITERATIONS, 0)
                .map(options::withMaxIterations)
                .orElse(options);
        options = change(
                settings,
                Key.MAX_EVALUATIONS,
                options,
                (old, text) -> old.withMaxEvaluations(Numbers.parseWhole(text)));
        options = change(settings, Key.MAX_VERIFY, options, (old, text) -> old.withMaxVerify(Numbers.parseWhole(text)));
        options = change(settings, Key.NOISE, options, (old, text) -> old.withNoise(Numbers.parse(text)));
        if (!paper) {
            options = settings.positive(Key.MAX_STEP).map(options::withMaxStep).orElse(options);
            options = settings.whole(Key.RETRIES, 0).map(options::withRetries).orElse(options);
        }
        return options;
    }

    private static PaperOptions paper(Settings settings) {
        PaperOptions defaults = PaperOptions.defaults();
        double alpha = settings.number(Key.ALPHA).orElse(defaults.alpha());
        double beta = settings.number(Key.BETA).orElse(defaults.beta());
        PaperOptions paper =
                settings.at(settings.has(Key.BETA) ? Key.BETA : Key.ALPHA, () -> defaults.withWeights(alpha, beta));
        paper = change(settings, Key.RHO, paper, (old, text) -> old.withRho(Numbers.parse(text)));
        paper = change(settings, Key.RHO_DECAY, paper, (old, text) -> old.withRhoDecay(Numbers.parse(text)));
        paper = change(settings, Key.POWER, paper, (old, text) -> old.withPower(Numbers.parseInt(text)));
        paper = change(settings, Key.INNER_STEPS, paper, (old, text) -> old.withInnerSteps(Numbers.parseInt(text)));
        paper = change(settings, Key.DT, paper, (old, text) -> old.withTimeStep(Numbers.parse(text)));
        return settings.choice(Key.PENALTY, Penalty.values())
                .map(paper::withPenalty)
                .orElse(paper);
    }

    private static <T> T change(Settings settings, Key key, T old, BiFunction<T, String, T> with) {
        return settings.get(key, text -> with.apply(old, text)).orElse(old);
    }
}
