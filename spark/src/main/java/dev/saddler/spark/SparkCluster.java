package dev.saddler.spark;

import dev.saddler.internal.text.Text;
import dev.saddler.runs.internal.command.Job;
import dev.saddler.runs.internal.run.ComputeCluster;
import dev.saddler.runs.internal.run.RefusedException;
import dev.saddler.runs.internal.run.Workers;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;

/** Starts a Spark application. It is public for the service loader alone. */
public final class SparkCluster implements ComputeCluster {
    public SparkCluster() {}

    @Override
    public Workers connect(String master, Job job, Optional<Path> folder) {
        // Under spark-submit, the cluster's own settings decide the log and the jars.
        boolean submitted = Boolean.getBoolean("SPARK_SUBMIT");
        if (!submitted) {
            System.getProperties().putIfAbsent("log4j2.configurationFile", "dev/saddler/spark/log4j2.properties");
        }
        var conf = new SparkConf()
                .setMaster(master)
                .setIfMissing("spark.app.name", "saddler " + job.command().label())
                .setIfMissing("spark.ui.enabled", "false")
                .setIfMissing("spark.driver.maxResultSize", "0");
        if (master.startsWith("local")) {
            conf.setIfMissing("spark.driver.host", "127.0.0.1")
                    .setIfMissing("spark.driver.bindAddress", "127.0.0.1")
                    .setIfMissing("spark.executor.extraClassPath", System.getProperty("java.class.path"));
        } else if (!submitted) {
            conf.setJars(ownJars());
        }
        JavaSparkContext context;
        try {
            context = new JavaSparkContext(conf);
        } catch (Exception fault) {
            // Scala throws checked exceptions without declaring them.
            throw new RefusedException("--spark: Spark did not start on " + Text.quote(master) + " ("
                    + SparkWorkers.cause(fault) + "); give a master such as \"local[2]\" or spark://host:7077");
        }
        return new SparkWorkers(
                context,
                SerializedJob.of(job, folder),
                job.problems().external(),
                job.shard().size(job.size()));
    }

    /** This module's jar, and those beside that of {@code runs}. */
    private static String[] ownJars() {
        try (Stream<Path> beside = Files.list(jarOf(Job.class).getParent())) {
            return Stream.concat(Stream.of(jarOf(SparkCluster.class)), beside)
                    .map(Path::toString)
                    .filter(name -> name.endsWith(".jar"))
                    .toArray(String[]::new);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Path jarOf(Class<?> type) {
        return Path.of(URI.create(
                type.getProtectionDomain().getCodeSource().getLocation().toString()));
    }
}
