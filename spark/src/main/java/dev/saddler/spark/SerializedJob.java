package dev.saddler.spark;

import dev.saddler.internal.text.Text;
import dev.saddler.runs.internal.command.Command;
import dev.saddler.runs.internal.command.Job;
import dev.saddler.runs.internal.folder.Disk;
import dev.saddler.runs.internal.folder.RunFolder;
import dev.saddler.runs.internal.folder.TaskStore;
import dev.saddler.runs.internal.input.InputFiles;
import dev.saddler.runs.internal.input.Key;
import dev.saddler.runs.internal.input.Settings;
import dev.saddler.runs.internal.record.JsonLines;
import dev.saddler.runs.internal.record.Outcome;
import dev.saddler.runs.internal.task.ResumeStore;
import java.io.File;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;

/**
 * A job as it is sent to executors, with the content of its files.
 *
 * @param id distinguishes it from other jobs on the same executor
 * @param scripts the files that its command names, for machines that lack its working folder
 * @param folder the run folder's absolute path, or empty if there is none
 */
record SerializedJob(
        String id,
        Command command,
        Map<Key, String> options,
        Map<Key, byte[]> inputs,
        Map<String, byte[]> scripts,
        String folder)
        implements Serializable {
    /** A file that a command names and that is larger than this is data, which the cluster has to provide. */
    private static final long LARGEST_SCRIPT = 64 << 20;

    /** The jobs that are open in this JVM. Each reuses its calculators from task to task. */
    private static final Map<String, Job> OPEN = new ConcurrentHashMap<>();

    /** A task's outcome, as an executor returns it. */
    @SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
    record Reply(byte[] line, Map<String, byte[]> files) implements Serializable {
        Outcome outcome() {
            return Outcome.parse(line).withFiles(files);
        }
    }

    static SerializedJob of(Job job, Optional<Path> folder) {
        Map<Key, byte[]> inputs = new EnumMap<>(Key.class);
        job.settings().inputs().forEach((key, input) -> inputs.put(key, input.bytes()));
        Map<Key, String> options = RunFolder.resolved(job.settings());
        return new SerializedJob(
                UUID.randomUUID().toString(),
                job.command(),
                options,
                inputs,
                scripts(options),
                folder.map(path -> path.toAbsolutePath().toString()).orElse(""));
    }

    private static Map<String, byte[]> scripts(Map<Key, String> options) {
        Map<String, byte[]> scripts = new HashMap<>();
        for (String word : Text.words(
                options.getOrDefault(Key.COMMAND, "").replace('"', ' ').replace('\'', ' '))) {
            var file = new File(options.getOrDefault(Key.WORKDIR, "."), word);
            if (!word.startsWith("/") && !word.contains("..") && file.isFile() && file.length() <= LARGEST_SCRIPT) {
                scripts.put(word, InputFiles.read(file.toPath(), LARGEST_SCRIPT));
            }
        }
        return scripts;
    }

    /** Runs a task on this machine. */
    Reply run(int task) {
        Job job = OPEN.computeIfAbsent(id, same -> unpack());
        boolean shared = !folder.isEmpty() && Files.isDirectory(Path.of(folder));
        Outcome outcome = job.run(
                task,
                !folder.isEmpty(),
                shared ? new TaskStore(Path.of(folder), task) : ResumeStore.NONE,
                (progress, point) -> true);
        return new Reply(JsonLines.line(outcome), new HashMap<>(outcome.files()));
    }

    private Job unpack() {
        var settings = new Settings();
        options.forEach(settings::with);
        inputs.forEach(settings::supply);
        if (options.containsKey(Key.WORKDIR) && !Files.isDirectory(Path.of(options.get(Key.WORKDIR)))) {
            // Each executor has its own working folder, which Spark deletes afterwards.
            Path own = Path.of("saddler-" + id).toAbsolutePath();
            Disk.replace(own.resolve(".keep"), "");
            scripts.forEach((name, content) -> {
                Disk.replace(own.resolve(name), content);
                own.resolve(name).toFile().setExecutable(true);
            });
            settings.with(Key.WORKDIR, own.toString());
        }
        // Spark gives each task one core.
        return Job.of(command, settings.with(Key.THREADS, "1"));
    }

    /** Ends the calculators that tasks have started in this JVM. Those of other executors end with them. */
    void close() {
        Job job = OPEN.remove(id);
        if (job != null) {
            job.close();
        }
    }
}
