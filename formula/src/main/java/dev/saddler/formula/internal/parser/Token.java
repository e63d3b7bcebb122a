package dev.saddler.formula.internal.parser;

/** A token of a formula, with its offset in the text. Symbols have their ASCII spelling. */
record Token(Kind kind, String text, int offset) {
    enum Kind {
        NUMBER,
        NAME,
        SYMBOL,
        END
    }

    boolean is(String symbol) {
        return kind == Kind.SYMBOL && text.equals(symbol);
    }

    boolean isWord(String word) {
        return kind == Kind.NAME && text.equals(word);
    }

    String describe() {
        return kind == Kind.END ? "the end of the formula" : "'" + text + "'";
    }
}
