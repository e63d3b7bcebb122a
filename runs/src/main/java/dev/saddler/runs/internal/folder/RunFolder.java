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
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A run folder, locked by this process until it is closed. {@code docs/run-folder.md} has the layout. */
public final class RunFolder implements AutoCloseable {
    public static final String PROBLEM = "problem.toml";

    public static final String SUMMARY = "summary.json";
    private static final String LOCK = ".lock";
    private static final String INPUTS = "inputs/";

    /** What a run writes, beside its manifest. */
    private static final List<String> OWN = List.of(
            PROBLEM,
            INPUTS,
            SearchLog.FILE,
            ResultFiles.RESULTS,
            TaskStore.FOLDER,
            "points",
            "points.extxyz",
            SUMMARY,
            "landscape.graphml",
            "report.html");

    private final Path path;
    private final Manifest manifest;
    private final FileChannel lock;

    private RunFolder(Path path, Manifest manifest, FileChannel lock) {
        this.path = path;
        this.manifest = manifest;
        this.lock = lock;
    }

    /** Starts a run in {@code wanted}, where it may overwrite nothing, or else in a new folder under {@code saddler-out}. */
    public static RunFolder create(Optional<Path> wanted, Job job) {
        Path path = make(wanted, job.command().label());
        requireEmpty(path);
        var folder = new RunFolder(path, new Manifest(job.command(), job.size()), lock(path));
        try {
            // Another process may have written a run here before this one took the lock.
            requireEmpty(path);
            job.settings()
                    .inputs()
                    .forEach((key, input) -> Disk.replace(folder.file(copyName(key, input)), input.bytes()));
            folder.writeProblem(job);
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

    private static void requireEmpty(Path path) {
        if (Files.exists(path.resolve(Manifest.FILE))) {
            throw new InvalidInputException(
                    path + " holds a run already, and is never overwritten; choose another --out, or go on with: "
                            + resumeCommand(path));
        }
        // A lock without a manifest is left by a run that was stopped at its very start.
        boolean abandoned = Files.exists(path.resolve(LOCK)) && !Files.exists(path.resolve(SearchLog.FILE));
        for (String name : OWN) {
            if (!abandoned && Files.exists(path.resolve(name))) {
                throw new InvalidInputException(
                        path + " has a file " + name + " that a run would overwrite; choose another --out");
            }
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

    /** Writes the resolved problem, whose files are the folder's own copies. */
    public void writeProblem(Job job) {
        Disk.replace(file(PROBLEM), ProblemFile.format(resolved(job.settings())));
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
        Matcher ending = Pattern.compile("(\\.[A-Za-z0-9]{1,8})$").matcher(input.name());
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

    /** Deletes a new run that turned out to be bad input, so that the corrected command can use the same folder. */
    public void discard() {
        Disk.delete(file(Manifest.FILE));
        OWN.stream().map(this::file).forEach(Disk::delete);
        close();
        Disk.delete(file(LOCK));
        if (!Files.isSymbolicLink(path)) {
            path.toFile().delete();
        }
    }

    @Override
    public void close() {
        Disk.attempt(file(LOCK), lock::close);
    }
}
