package dev.saddler.runs.internal.folder;

import dev.saddler.InvalidInputException;
import dev.saddler.runs.internal.command.Job;
import dev.saddler.runs.internal.input.InputFiles;
import dev.saddler.runs.internal.input.Key;
import dev.saddler.runs.internal.input.ProblemFile;
import dev.saddler.runs.internal.input.Settings;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A run folder, locked by this process until it is closed. {@code docs/run-folder.md} has the layout. */
public final class RunFolder implements AutoCloseable {
    public static final String PROBLEM = "problem.toml";

    private static final String LOCK = ".lock";
    private static final String INPUTS = "inputs/";

    /** The names that a run may come to write, beside its manifest, its problem and the copies of its inputs. */
    private static final List<String> OUTPUTS = Stream.concat(
                    Stream.of(SearchLog.FILE, TaskStore.FOLDER, "points", "landscape.graphml"),
                    Stream.of(DerivedFile.values()).map(DerivedFile::fileName))
            .toList();

    private final Path path;
    private final Manifest manifest;
    private final FileChannel lock;

    /** The files and folders that {@link #create} made, the latest first. */
    private final Deque<Path> made = new ArrayDeque<>();

    private RunFolder(Path path, Manifest manifest, FileChannel lock) {
        this.path = path;
        this.manifest = manifest;
        this.lock = lock;
    }

    /** Starts a run in {@code wanted}, where it may overwrite nothing, or else in a new folder under {@code saddler-out}. */
    public static RunFolder create(Optional<Path> wanted, Job job) {
        boolean existed = wanted.filter(Disk::taken).isPresent();
        Path path = make(wanted, job.command().label());
        Map<String, byte[]> definition = new LinkedHashMap<>();
        job.settings().inputs().forEach((key, input) -> definition.put(copyName(key, input), input.bytes()));
        definition.put(PROBLEM, ProblemFile.format(resolved(job.settings())).getBytes(StandardCharsets.UTF_8));
        requireFree(path, definition);
        List<Path> fresh = Stream.of(LOCK, INPUTS)
                .map(path::resolve)
                .filter(file -> !Disk.taken(file))
                .toList();
        var folder = new RunFolder(path, new Manifest(job.command(), job.size()), lock(path));
        if (!existed) {
            folder.made.push(path);
        }
        fresh.forEach(folder.made::push);
        try {
            // Another process may have written a run here before this one took the lock.
            requireFree(path, definition);
            definition.forEach((name, content) -> {
                if (!Disk.taken(folder.file(name))) {
                    Disk.replace(folder.file(name), content);
                    folder.made.push(folder.file(name));
                }
            });
            // It is written last, so a folder that has it is complete.
            folder.manifest.write(path);
            if (job.problems().external()) {
                folder.sync(job);
            }
            return folder;
        } catch (RuntimeException fault) {
            folder.close();
            throw fault;
        }
    }

    /** Opens and locks an existing run. */
    public static RunFolder open(Path path) {
        return new RunFolder(path, Manifest.read(path), lock(path));
    }

    /** The settings that a folder keeps. */
    public static Settings settings(Path path) {
        return ProblemFile.read(path.resolve(PROBLEM));
    }

    /** Makes the folder {@code wanted} if need be, or else a new one under {@code saddler-out}, named for a command. */
    public static Path make(Optional<Path> wanted, String command) {
        Path path = wanted.orElse(Path.of("saddler-out"));
        try {
            if (!Files.isDirectory(path)) {
                Files.createDirectories(path);
            }
            return wanted.isPresent() ? path : numbered(path, command);
        } catch (IOException e) {
            throw new InvalidInputException(
                    "cannot make the run folder " + path + ": " + InputFiles.cause(e)
                            + "; choose another with --out, or use --no-out",
                    e);
        }
    }

    private static Path numbered(Path parent, String command) throws IOException {
        for (int number = 1; ; number++) {
            Path path = parent.resolve(command + "-" + number);
            try {
                if (!Files.exists(path)) {
                    return Files.createDirectory(path);
                }
            } catch (FileAlreadyExistsException taken) {
                // Another process took this number.
            }
        }
    }

    /** A file that already has the content wanted is no obstacle: a run that was stopped at its very start leaves such. */
    private static void requireFree(Path path, Map<String, byte[]> definition) {
        if (Disk.taken(path.resolve(Manifest.FILE))) {
            throw new InvalidInputException(
                    path + " holds a run already, and is never overwritten; choose another --out, or go on with: "
                            + resumeCommand(path));
        }
        Stream<String> differing = definition.entrySet().stream()
                .filter(file -> !Disk.holds(path.resolve(file.getKey()), file.getValue()))
                .map(Map.Entry::getKey);
        Optional<String> clash = Stream.concat(differing, OUTPUTS.stream())
                .filter(name -> Disk.taken(path.resolve(name)))
                .findFirst();
        if (clash.isPresent()) {
            throw new InvalidInputException(
                    path + " has a file " + clash.get() + " that a run would overwrite; choose another --out");
        }
    }

    /** The command that resumes the run in a folder. */
    public static String resumeCommand(Path path) {
        return "saddler resume " + ShellQuoting.quote(path.toString());
    }

    private static FileChannel lock(Path path) {
        try {
            FileChannel channel =
                    FileChannel.open(path.resolve(LOCK), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            if (taken(channel)) {
                channel.close();
                throw new InvalidInputException(
                        path + " is in use by another saddler process; wait for it to end, or stop it");
            }
            return channel;
        } catch (IOException e) {
            throw new FolderException(path.resolve(LOCK), e);
        }
    }

    private static boolean taken(FileChannel channel) {
        try {
            return channel.tryLock() == null;
        } catch (OverlappingFileLockException heldHere) {
            return true;
        } catch (IOException unsupported) {
            // Some cluster file systems are mounted without locks, and a run there is better than none.
            return false;
        }
    }

    /** Stores the options that a resumed job has changed. A file that was edited by hand is first copied. */
    public void updateProblem(Job job) {
        String stored = ProblemFile.format(settings(path).texts());
        String wanted = ProblemFile.format(resolved(job.settings()));
        if (wanted.equals(stored)) {
            return;
        }
        if (!Disk.holds(file(PROBLEM), stored.getBytes(StandardCharsets.UTF_8))) {
            Disk.replace(Disk.free(file("problem-edited.toml")), InputFiles.read(file(PROBLEM)));
        }
        Disk.replace(file(PROBLEM), wanted);
    }

    /** The options that define a run, with each file named by its copy. */
    public static Map<Key, String> resolved(Settings settings) {
        Map<Key, String> texts = settings.texts();
        texts.keySet().removeIf(Key::perProcess);
        settings.inputs()
                .forEach((key, input) -> texts.computeIfPresent(
                        key, (same, text) -> text.substring(0, text.lastIndexOf(input.name())) + copyName(key, input)));
        return texts;
    }

    /** The path of an input's copy within a run folder. */
    public static String copyName(Key key, Settings.Input input) {
        Matcher ending = Pattern.compile("(\\.[A-Za-z0-9]{1,8})$").matcher(input.keptAs());
        return INPUTS + key.label() + (ending.find() ? ending.group(1) : "");
    }

    private void sync(Job job) {
        job.settings().inputs().forEach((key, input) -> Disk.sync(file(copyName(key, input))));
        Stream.of(INPUTS, PROBLEM, Manifest.FILE, ".", "..").map(this::file).forEach(Disk::sync);
    }

    public Path path() {
        return path;
    }

    public Manifest manifest() {
        return manifest;
    }

    public Path file(String name) {
        return path.resolve(name);
    }

    /** Deletes what a new run of one task wrote before it was refused, so that the corrected command can use the folder. */
    public void discard() {
        Disk.delete(file(Manifest.FILE));
        Disk.delete(file(SearchLog.FILE));
        Stream.of(DerivedFile.values())
                .filter(file -> file.writtenIn(path))
                .forEach(file -> Disk.delete(file.in(path)));
        TaskStore.discard(path, 0);
        TaskStore.tidy(path);
        close();
        // A folder to which something else was added is not empty, and stays.
        made.forEach(Disk::delete);
    }

    @Override
    public void close() {
        Disk.attempt(file(LOCK), lock::close);
    }
}
