package dev.saddler.internal.text;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Locale;

/** Finds the word that a user may have meant. */
public final class Spelling {
    private Spelling() {}

    /** The known word that is fewest edits away, whatever the letter case. There must be at least one. */
    public static String nearest(String typed, Collection<String> known) {
        String start = typed.substring(0, Math.min(typed.length(), 40)).toLowerCase(Locale.ROOT);
        // An abbreviation, or a word spelled out, is nearer than its missing letters suggest.
        return Collections.min(known, Comparator.comparingDouble(word -> {
            String lower = word.toLowerCase(Locale.ROOT);
            int edits = distance(start, lower);
            return lower.startsWith(start) || start.startsWith(lower) ? Math.min(edits, 1.5) + 0.01 * edits : edits;
        }));
    }

    /** The number of insertions, deletions, replacements and swaps of neighbours between two words. */
    public static int distance(String a, String b) {
        int[][] edits = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    edits[i][j] = i + j;
                    continue;
                }
                int replace = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                edits[i][j] = Math.min(replace, 1 + Math.min(edits[i - 1][j], edits[i][j - 1]));
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
                }
            }
        }
        return edits[a.length()][b.length()];
    }
}
