package dev.saddler.runs.internal.folder;

import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import dev.saddler.InvalidInputException;
import dev.saddler.internal.text.Text;
import dev.saddler.runs.internal.command.Command;
import dev.saddler.runs.internal.input.InputFiles;
import dev.saddler.runs.internal.record.Json;
import dev.saddler.runs.internal.record.JsonBuilder;
import dev.saddler.runs.internal.record.JsonLines;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;

/**
 * The content of {@code run.json}.
 *
 * @param tasks the number of tasks in all shards together
 */
public record Manifest(Command command, int tasks) {
    /** The version of the folder's layout. Every earlier one stays readable. */
    public static final int FORMAT = 1;

    static final String FILE = "run.json";

    /** The version of this program. */
    public static String version() {
        return Objects.requireNonNullElse(Manifest.class.getPackage().getImplementationVersion(), "development");
    }

    /** Reads a folder's manifest, or throws an {@link InvalidInputException}. */
    public static Manifest read(Path folder) {
        Path file = folder.resolve(FILE);
        if (!Files.exists(file)) {
            throw new InvalidInputException(folder + " is no run folder: it has no " + FILE
                    + "; name the folder that --out gave, or one under saddler-out/");
        }
        try {
            JsonObject json = Json.parse(Text.decode(InputFiles.read(file, 1 << 20)));
            int format = member(json, "format").getAsInt();
            if (format > FORMAT) {
                throw new InvalidInputException(folder + " has format version " + format
                        + ", from a newer saddler, and this one reads versions up to " + FORMAT + "; upgrade saddler");
            }
            return new Manifest(
                    Command.valueOf(member(json, "command").getAsString().toUpperCase(Locale.ROOT)),
                    member(json, "tasks").getAsInt());
        } catch (InvalidInputException fault) {
            throw fault;
        } catch (JsonParseException
                | IllegalStateException
                | IllegalArgumentException
                | UnsupportedOperationException damage) {
            throw new InvalidInputException(
                    file + " is damaged; restore it from a copy, or run " + folder.resolve(RunFolder.PROBLEM) + " anew",
                    damage);
        }
    }

    private static JsonElement member(JsonObject json, String name) {
        return Objects.requireNonNullElse(json.get(name), JsonNull.INSTANCE);
    }

    void write(Path folder) {
        var json = new JsonBuilder()
                .put("format", FORMAT)
                .put("saddler", version())
                .put("command", command.label())
                .put("tasks", tasks);
        Disk.replace(folder.resolve(FILE), JsonLines.line(json));
    }
}
