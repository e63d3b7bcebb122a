package dev.saddler.cli;

import dev.saddler.Progress;
import java.io.PrintStream;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A line of progress that is redrawn in place. */
final class ProgressBar {
    static final String ERASE = "\r\u001B[K";

    private static final int WIDTH = 20;
    private static final long PAUSE_NANOS = 100_000_000;

    private final @Nullable PrintStream screen;
    private final int total;
    private long drawnAt = System.nanoTime();
    private int done;
    private boolean visible;

    /** Without a screen it draws nothing. */
    ProgressBar(@Nullable PrintStream screen, int total) {
        this.screen = screen;
        this.total = total;
    }

    synchronized void advance() {
        done++;
    }

    void show(Progress progress) {
        if (screen != null) {
            draw(screen, progress);
        }
    }

    private synchronized void draw(PrintStream on, Progress progress) {
        if (System.nanoTime() - drawnAt > PAUSE_NANOS) {
            drawnAt = System.nanoTime();
            int filled = (int) ((long) WIDTH * done / total);
            on.printf(
                    Locale.ROOT,
                    "%s[%s%s] %d/%d  iteration %d, %d calls, gradient %.1e",
                    ERASE,
                    "#".repeat(filled),
                    "-".repeat(WIDTH - filled),
                    done,
                    total,
                    progress.iteration(),
                    progress.calls(),
                    progress.gradientNorm());
            on.flush();
            visible = true;
        }
    }

    synchronized void erase() {
        if (visible && screen != null) {
            screen.print(ERASE);
            screen.flush();
        }
        visible = false;
    }
}
