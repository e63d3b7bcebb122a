package dev.saddler.atoms.internal;

import dev.saddler.InvalidInputException;
import dev.saddler.internal.text.Numbers;
import java.util.List;
import java.util.function.Function;

/** The base of the parsers that read a text line by line, and name the current line in their errors. */
public abstract class LineParser {
    protected final String[] lines;

    /** The name of the text in messages. */
    protected final String source;

    /** The index of the line being read; −1 before the first. */
    protected int line = -1;

    protected LineParser(String text, String source) {
        lines = HeapLimits.lines(text, source);
        this.source = source;
    }

    /** The same error, prefixed with the source and the current line. */
    protected final InvalidInputException located(InvalidInputException fault) {
        return new InvalidInputException(
                source + ", line " + Math.min(line + 1, lines.length) + ": " + fault.getMessage(), fault);
    }

    /** Advances to the next line in which {@code split} finds words, and returns them; none at the end of the text. */
    protected final List<String> nextWords(Function<String, List<String>> split) {
        List<String> words = List.of();
        while (words.isEmpty() && ++line < lines.length) {
            words = split.apply(lines[line]);
        }
        return words;
    }

    /** Whether a word is a number. A decimal comma counts, so that the later error names it as the cause. */
    protected static boolean numeric(String word) {
        return Numbers.tryParse(word.replace(',', '.')).isPresent();
    }
}
