package dev.saddler.runs.internal.run;

import dev.saddler.runs.internal.command.Job;
import java.nio.file.Path;
import java.util.Optional;

/** A way to run tasks on other machines. It is found as a service, so that its libraries stay out of ordinary runs. */
public interface ComputeCluster {
    /**
     * Connects to the cluster and sends it the job.
     *
     * @param folder the run folder, where tasks keep their journals if their machine can see it
     */
    Workers connect(String master, Job job, Optional<Path> folder);
}
