package dev.saddler.runs.internal.folder;

/** Quotes words of commands that users paste into a shell. */
public final class ShellQuoting {
    private ShellQuoting() {}

    /** The text as one word of a POSIX shell, whatever it holds. */
    public static String quote(String text) {
        return text.matches("[A-Za-z0-9_./:=,+@%-]+") ? text : "'" + text.replace("'", "'\\''") + "'";
    }
}
