package dev.saddler.runs.internal.paper;

import dev.saddler.InvalidInputException;
import dev.saddler.runs.internal.folder.Disk;
import dev.saddler.runs.internal.folder.RunFolder;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/** The folder of a reproduction: its tables as text and as records, and its figures. */
public final class ReproductionFolder {
    private static final String RECORDS = "results.jsonl";
    private static final String TABLES = "tables.txt";
    private final Path path;
    private final ByteArrayOutputStream records = new ByteArrayOutputStream();
    private final StringBuilder tables = new StringBuilder();
    /** Takes {@code wanted} if it holds no results, or else a new folder under {@code saddler-out}. */
    public ReproductionFolder(Optional<Path> wanted) {
        path = RunFolder.make(wanted, "reproduce");
        if (Stream.of(RECORDS, TABLES, RunFolder.PROBLEM).anyMatch(name -> Disk.taken(path.resolve(name)))) {
            throw new InvalidInputException(
                    path + " holds results already, and is never overwritten; choose another --out");
        }
    }

    public Path path() {
        return path;
    }

    public void add(Experiment experiment, ExperimentResults findings) {
        for (ComparisonTable table : findings.tables()) {
            records.writeBytes(table.jsonLines(experiment));
            tables.append(table.text());
        }
        Disk.replace(path.resolve(RECORDS), records.toByteArray());
        Disk.replace(path.resolve(TABLES), tables.toString());
        findings.figures().forEach(figure -> Disk.replace(Disk.free(path.resolve(figure.file())), draw(figure)));
    }

    private static byte[] draw(Figure figure) {
        try {
            return figure.png();
        } catch (RuntimeException | LinkageError | InternalError noFonts) {
            // A Java without its font libraries fails in each of these ways, depending on what is missing.
            throw new InvalidInputException(
                    "cannot draw " + figure.file() + " (" + noFonts
                            + "); install fontconfig and a font, or use --no-out for the tables alone",
                    noFonts);
        }
    }
}
