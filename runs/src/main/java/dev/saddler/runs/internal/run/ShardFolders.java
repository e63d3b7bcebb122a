package dev.saddler.runs.internal.run;

import dev.saddler.InvalidInputException;
import dev.saddler.runs.internal.command.Command;
import dev.saddler.runs.internal.command.Job;
import dev.saddler.runs.internal.folder.Manifest;
import dev.saddler.runs.internal.folder.RunFolder;
import dev.saddler.runs.internal.folder.SearchLog;
import dev.saddler.runs.internal.folder.TaskStore;
import dev.saddler.runs.internal.input.InputFiles;
import dev.saddler.runs.internal.input.Key;
import dev.saddler.runs.internal.input.Settings;
import dev.saddler.runs.internal.record.Outcome;
import dev.saddler.runs.internal.task.Shard;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The folders of a sharded run, checked to belong to one problem and to cover all its tasks. */
public final class ShardFolders {
    /** These may differ between the machines that ran the shards, and change no result. */
    private static final Set<Key> LOCAL = Set.of(Key.SHARD, Key.WORKDIR, Key.TIMEOUT);

    private static final int MOST_NAMED = 20;

    private final Map<Shard, Path> folders = new TreeMap<>(Comparator.comparingInt(Shard::number));
    private final Path first;
    private final Command command;

    /** Throws an {@link InvalidInputException} that names what differs or is missing. */
    public ShardFolders(List<Path> paths) {
        first = paths.get(0);
        command = Manifest.read(first).command();
        try (Job model = job(first)) {
            for (Path path : paths) {
                try (Job job = job(path)) {
                    requireSame(model, job, path);
                    Path duplicate = folders.put(job.shard(), path);
                    if (duplicate != null) {
                        throw new InvalidInputException(duplicate + " and " + path + " are both shard " + job.shard()
                                + "; give each shard once");
                    }
                    requireFinished(job, path);
                }
            }
            requireAll(model.shard().count());
        }
    }

    private static Job job(Path path) {
        return Job.of(Manifest.read(path).command(), RunFolder.settings(path));
    }

    private void requireAll(int count) {
        int absent = count - folders.size();
        if (absent > 0) {
            String missing = IntStream.rangeClosed(1, count)
                    .mapToObj(number -> new Shard(number, count))
                    .filter(shard -> !folders.containsKey(shard))
                    .limit(MOST_NAMED)
                    .map(Shard::toString)
                    .collect(Collectors.joining(", "));
            throw new InvalidInputException((absent == 1
                            ? "shard " + missing + " is"
                            : "shards " + missing + (absent > MOST_NAMED ? " and more" : "") + " are")
                    + " missing; run with --shard, and give all " + count + " folders");
        }
    }

    private void requireSame(Job model, Job job, Path path) {
        String difference = job.command() != command
                ? "command"
                : job.shard().count() != model.shard().count() ? "number of shards" : null;
        for (Key key : Key.values()) {
            if (difference == null && !LOCAL.contains(key) && !Arrays.equals(content(model, key), content(job, key))) {
                difference = key.label();
            }
        }
        if (difference != null) {
            throw new InvalidInputException(
                    first + " and " + path + " are shards of different problems: they differ in " + difference
                            + "; merge only folders of one command that differ in --shard alone");
        }
    }

    private static byte[] content(Job job, Key key) {
        Settings.Input input = job.settings().inputs().get(key);
        return input != null
                ? input.bytes()
                : job.settings().texts().getOrDefault(key, "").getBytes(StandardCharsets.UTF_8);
    }

    private static void requireFinished(Job job, Path path) {
        try (var log = new SearchLog(path, job.size(), false)) {
            if (!job.shard().tasks(job.size()).allMatch(log::has)) {
                throw new InvalidInputException(path + " (shard " + job.shard() + ") is not finished; finish it with: "
                        + RunFolder.resumeCommand(path));
            }
        }
    }

    /** The job of which these are the shards. */
    public Job whole() {
        Settings settings = RunFolder.settings(first);
        settings.remove(Key.SHARD);
        return Job.of(command, settings);
    }

    /** Copies all that the shards hold into a new folder of the {@link #whole} job. */
    public void copyTo(RunFolder target) {
        int tasks = target.manifest().tasks();
        try (var joined = new SearchLog(target.path(), tasks, true)) {
            folders.forEach((shard, path) -> {
                try (var log = new SearchLog(path, tasks, false)) {
                    shard.tasks(tasks).forEachOrdered(task -> {
                        Outcome outcome = log.read(task);
                        Map<String, byte[]> files = new LinkedHashMap<>();
                        outcome.fileNames().forEach(name -> files.put(name, InputFiles.read(path.resolve(name))));
                        if (!outcome.isFinal()) {
                            new TaskStore(target.path(), task).copyFrom(new TaskStore(path, task));
                        }
                        joined.append(outcome.withFiles(files), false);
                    });
                }
            });
        }
    }
}
