package dev.saddler.formula.internal.parser;

import java.util.Comparator;

/** Orders names by their characters, but runs of digits by their value: x2 comes before x10. */
final class NaturalOrder implements Comparator<String> {
    @Override
    public int compare(String a, String b) {
        int i = 0;
        int j = 0;
        while (i < a.length() && j < b.length()) {
            int order;
            if (digit(a, i) >= 0 && digit(b, j) >= 0) {
                StringBuilder left = new StringBuilder();
                StringBuilder right = new StringBuilder();
                i = readNumber(a, i, left);
                j = readNumber(b, j, right);
                order = left.length() != right.length() ? left.length() - right.length() : left.compareTo(right);
            } else {
                order = rank(a, i++) - rank(b, j++);
            }
            if (order != 0) {
                return order;
            }
        }
        int longer = (a.length() - i) - (b.length() - j);
        return longer != 0 ? longer : a.compareTo(b);
    }

    /** Appends the digits from {@code start} on, without leading zeros, and returns where they end. */
    private static int readNumber(String name, int start, StringBuilder digits) {
        int end = start;
        for (; end < name.length() && digit(name, end) >= 0; end++) {
            if (!digits.isEmpty() || digit(name, end) > 0) {
                digits.append(digit(name, end));
            }
        }
        return end;
    }

    private static int rank(String name, int position) {
        return digit(name, position) >= 0 ? '0' : name.charAt(position);
    }

    /** The value of a plain or subscript digit; -1 for any other character. */
    private static int digit(String name, int position) {
        char character = name.charAt(position);
        return Lexer.isDigit(character) ? character - '0' : "₀₁₂₃₄₅₆₇₈₉".indexOf(character);
    }
}
