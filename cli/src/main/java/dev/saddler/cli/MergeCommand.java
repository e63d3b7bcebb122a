package dev.saddler.cli;

import dev.saddler.InvalidInputException;
import dev.saddler.runs.internal.command.Job;
import dev.saddler.runs.internal.folder.RunFolder;
import dev.saddler.runs.internal.input.Key;
import dev.saddler.runs.internal.input.Settings;
import dev.saddler.runs.internal.run.Run;
import dev.saddler.runs.internal.run.ShardFolders;
import java.util.Optional;

/** {@code merge}: joins the run folders of all shards. */
final class MergeCommand extends Subcommand {
    MergeCommand() {
        super(
                "merge",
                "DIR...",
                "Joins the folders of all shards into that of one unbroken run.",
                "merge shard-1 shard-2 shard-3 --out all");
    }

    @Override
    boolean takes(Key key) {
        return key == Key.OUT || key == Key.JSON || key == Key.QUIET;
    }

    @Override
    int run(Arguments arguments, Terminal terminal) {
        if (arguments.operands().isEmpty()) {
            throw new InvalidInputException("merge takes the shards' folders; write: saddler merge DIR... --out DIR");
        }
        Settings flags = arguments.over(new Settings());
        var shards = new ShardFolders(arguments.paths());
        try (Job job = shards.whole();
                RunFolder folder = RunFolder.create(flags.path(Key.OUT), job)) {
            shards.copyTo(folder);
            return new RunDisplay(job, flags, terminal).run(Optional.of(folder), Run::replay);
        }
    }
}
