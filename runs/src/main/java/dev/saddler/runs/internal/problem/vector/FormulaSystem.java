package dev.saddler.runs.internal.problem.vector;

import dev.saddler.Problem;
import dev.saddler.formula.Formula;
import dev.saddler.internal.text.Text;
import dev.saddler.runs.internal.input.Key;
import dev.saddler.runs.internal.input.Lists;
import dev.saddler.runs.internal.input.Settings;
import java.util.List;
import java.util.Map;

/** A formula with its constraints, in the variables of them all. */
public record FormulaSystem(Formula energy, List<Formula> constraints) {
    static FormulaSystem read(Settings settings) {
        String text = settings.text(Key.FORMULA).orElseThrow();
        Map<String, Double> parameters =
                settings.get(Key.SET, Lists::parameters).orElse(Map.of());
        List<String> listed = settings.get(Key.VARIABLES, Lists::items).orElse(List.of());
        List<String> equations =
                settings.get(Key.CONSTRAINT, FormulaSystem::equations).orElse(List.of());

        for (String equation : equations) {
            if (settings.at(Key.CONSTRAINT, () -> Formula.parse(equation, Lists.usedIn(equation, parameters)))
                            .dimension()
                    == 0) {
                throw settings.fault(
                        Key.CONSTRAINT,
                        Text.quote(equation)
                                + " has no variable; write an expression that is to be 0, such as x^2+y^2-1");
            }
        }
        return parse(text, equations, parameters, listed);
    }

    /** The expressions that are to be 0. An equation a = b stands for a − (b). */
    public static List<String> equations(String text) {
        return Lists.formulas(text).stream()
                .map(equation -> {
                    for (int i = 0, depth = 0; i < equation.length(); i++) {
                        depth += equation.charAt(i) == '(' ? 1 : equation.charAt(i) == ')' ? -1 : 0;
                        if (equation.charAt(i) == '=' && depth == 0) {
                            return equation.substring(0, i) + "-(" + equation.substring(i + 1) + ")";
                        }
                    }
                    return equation;
                })
                .toList();
    }

    /** Parses the texts, which together must use all parameters. {@code listed} is the order of the variables, or empty. */
    public static FormulaSystem parse(
            String text, List<String> equations, Map<String, Double> parameters, List<String> listed) {
        if (equations.isEmpty()) {
            return new FormulaSystem(Formula.parse(text, parameters, listed), List.of());
        }
        // Read alone first, so that a fault is shown in its own text.
        Formula.parse(text, Lists.usedIn(text, parameters));
        String sum = "(" + text + ")+(" + String.join(")+(", equations) + ")";
        List<String> variables = Formula.parse(sum, parameters, listed).variables();
        return new FormulaSystem(
                Formula.parse(text, Lists.usedIn(text, parameters), variables),
                equations.stream()
                        .map(equation -> Formula.parse(equation, Lists.usedIn(equation, parameters), variables))
                        .toList());
    }

    Problem problem() {
        return energy.problem(constraints);
    }
}
