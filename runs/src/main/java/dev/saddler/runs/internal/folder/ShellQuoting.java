package dev.saddler.runs.internal.folder;

/** Writes commands for people to paste. */
public final class ShellQuoting {
    private ShellQuoting() {}

    /** The text as one word of a POSIX shell, whatever it holds. */
    public static String quote(String text) {
        return text.matches("[A-Za-z0-9_./:=,+@%-]+") ? text : "'" + text.replace("'", "'\\''") + "'";
    }
}
