package dev.saddler.formula.internal.parser;

import dev.saddler.InvalidInputException;

/** The text of a formula. It builds the error messages that show a position in it. */
public record FormulaText(String text) {
    /** Characters shown on each side of a fault, so that the excerpt fits a terminal's line. */
    private static final int CONTEXT = 36;

    /** Throws {@link InvalidInputException} if the text is too long. */
    public static FormulaText of(String text) {
        if (text.length() > FormulaLimits.CHARACTERS) {
            throw new InvalidInputException("the formula has " + text.length() + " characters, more than "
                    + FormulaLimits.CHARACTERS + "; write repeated terms as sum(i=1..n, ...)");
        }
        return new FormulaText(text);
    }

    /** An error with the column (and line, if there are several), the message, and a caret under the text. */
    InvalidInputException error(int offset, String message) {
        int lineStart = text.lastIndexOf('\n', offset - 1) + 1;
        int lineBreak = text.indexOf('\n', offset);
        int lineEnd = lineBreak < 0 ? text.length() : lineBreak;
        int column = text.codePointCount(lineStart, offset);
        int[] line = text.substring(lineStart, lineEnd).codePoints().toArray();
        int from = Math.max(0, Math.min(column - CONTEXT, line.length - 2 * CONTEXT));
        int to = Math.min(line.length, from + 2 * CONTEXT);

        StringBuilder excerpt = new StringBuilder(from > 0 ? "..." : "");
        int caret = excerpt.length() + column - from;
        for (int i = from; i < to; i++) {
            excerpt.appendCodePoint(isInvisible(line[i]) ? ' ' : line[i]);
        }
        excerpt.append(to < line.length ? "..." : "");
        long lineNumber =
                1 + text.chars().limit(lineStart).filter(c -> c == '\n').count();
        String place = (text.strip().contains("\n") || lineNumber > 1 ? "line " + lineNumber + ", " : "") + "column "
                + (column + 1);
        return new InvalidInputException(
                "formula, " + place + ": " + message + "\n  " + excerpt + "\n  " + " ".repeat(caret) + "^");
    }

    /** The same for the position of a token. */
    InvalidInputException error(Token token, String message) {
        return error(token.offset(), message);
    }

    static boolean isInvisible(int character) {
        return Character.isISOControl(character) || Character.getType(character) == Character.FORMAT;
    }
}
