package dev.saddler.formula.internal.parser;

import dev.saddler.formula.internal.parser.Token.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Splits text into tokens, and normalises the notations of Python, Fortran and typeset text to ASCII. */
final class Lexer {
    private static final String SYMBOLS = "+-*/%^()[],=";
    private static final String TYPESET = "−–‐‑×·⋅∗÷";
    private static final String PLAIN = "----****/";
    private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

    private final FormulaText source;
    private final String text;
    private final List<Token> tokens = new ArrayList<>();
    private int position;

    private Lexer(FormulaText source) {
        this.source = source;
        this.text = source.text();
    }

    /** All tokens; the last one is of kind {@code END}. */
    static List<Token> tokens(FormulaText source) {
        Lexer lexer = new Lexer(source);
        int end = 0;
        while (lexer.position < lexer.text.length()) {
            if (isSpace(lexer.at(0))) {
                lexer.position++;
            } else {
                lexer.read();
                end = lexer.position;
            }
        }
        lexer.tokens.add(new Token(Kind.END, "", end));
        return lexer.tokens;
    }

    private void read() {
        char first = at(0);
        if (isDigit(first) || (first == '.' && isDigit(at(1)))) {
            number();
        } else if (startsName(text.codePointAt(position))) {
            name();
        } else if (text.startsWith("**", position)) {
            symbol("^", 2);
        } else if (text.startsWith("..", position)) {
            symbol("..", at(2) == '.' ? 3 : 2);
        } else if (SYMBOLS.indexOf(first) >= 0) {
            symbol(String.valueOf(first), 1);
        } else if (TYPESET.indexOf(first) >= 0) {
            symbol(String.valueOf(PLAIN.charAt(TYPESET.indexOf(first))), 1);
        } else if (SUPERSCRIPTS.indexOf(first) >= 0 || (first == '⁻' && SUPERSCRIPTS.indexOf(at(1)) >= 0)) {
            superscript();
        } else {
            throw source.error(position, unknownCharacter(text.codePointAt(position)));
        }
    }

    private void symbol(String symbol, int length) {
        tokens.add(new Token(Kind.SYMBOL, symbol, position));
        position += length;
    }

    private void number() {
        int start = position;
        skipDigits();
        if (at(0) == '.' && at(1) != '.') {
            position++;
            skipDigits();
        }
        int sign = "+-−".indexOf(at(1)) >= 0 ? 1 : 0;
        if ("eEdD".indexOf(at(0)) >= 0 && isDigit(at(1 + sign))) {
            position += 1 + sign;
            skipDigits();
        }
        if (at(0) == '.' && at(1) != '.') {
            throw source.error(position, "a number cannot have a point here; remove it");
        }
        String digits = text.substring(start, position);
        tokens.add(new Token(
                Kind.NUMBER, digits.replace('d', 'e').replace('D', 'e').replace('−', '-'), start));
    }

    private void name() {
        int start = position;
        skipName();
        if (at(0) == '.' && startsName(at(1)) && BuiltinNames.isModule(text.substring(start, position))) {
            position++;
            skipName();
        }
        tokens.add(new Token(Kind.NAME, text.substring(start, position), start));
    }

    private void superscript() {
        symbol("^", 0);
        if (at(0) == '⁻') {
            symbol("-", 1);
        }
        int start = position;
        StringBuilder digits = new StringBuilder();
        for (; SUPERSCRIPTS.indexOf(at(0)) >= 0; position++) {
            digits.append(SUPERSCRIPTS.indexOf(at(0)));
        }
        tokens.add(new Token(Kind.NUMBER, digits.toString(), start));
    }

    private void skipDigits() {
        while (isDigit(at(0))) {
            position++;
        }
    }

    private void skipName() {
        while (position < text.length() && continuesName(text.codePointAt(position))) {
            position = text.offsetByCodePoints(position, 1);
        }
    }

    private char at(int ahead) {
        return position + ahead < text.length() ? text.charAt(position + ahead) : '\0';
    }

    private static String unknownCharacter(int character) {
        String shown = FormulaText.isInvisible(character)
                ? String.format(Locale.ROOT, "U+%04X", character)
                : "'" + Character.toString(character) + "'";
        String remedy = switch (character) {
            case '{', '}' -> "group with ( and )";
            case '|' -> "write abs(x) for |x|";
            case '√' -> "write sqrt(x)";
            case ':' -> "write a range as 1..n";
            case '\\' -> "write plain text such as sin(x)/2, not LaTeX";
            case '.' -> "remove it; the known prefixes are np., numpy. and math.";
            default -> "remove it, or use one of + - * / ^ ( )";
        };
        return "the character " + shown + " has no meaning here; " + remedy;
    }

    static boolean startsName(int character) {
        return Character.isLetter(character) || character == '_';
    }

    static boolean continuesName(int character) {
        return startsName(character) || isDigit(character) || (character >= '₀' && character <= '₉');
    }

    static boolean isDigit(int character) {
        return character >= '0' && character <= '9';
    }

    /** Includes no-break and zero-width spaces and the byte order mark, which come with pasted text. */
    private static boolean isSpace(char character) {
        return Character.isWhitespace(character)
                || Character.isSpaceChar(character)
                || Character.getType(character) == Character.FORMAT;
    }
}
