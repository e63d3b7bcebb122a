package dev.saddler.runs.internal.record;

import dev.saddler.Profile;
import dev.saddler.Progress;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** One member of a log line that only the report's scripts read, with its name and JSON form. */
public record DrawingData(String name, Object json) {
    /** A mode is scaled to integers of at most this magnitude. */
    private static final int MODE_SCALE = 999;

    /** What is needed to draw a problem's points, such as the elements and the cell. */
    public static DrawingData scene(Scene scene) {
        return new DrawingData("scene", scene);
    }

    /** The iterates of a search in the plane. The list may grow until the task ends. */
    public static DrawingData track(List<double[]> points) {
        return new DrawingData("track", (JsonValue) () -> floats(points));
    }

    /** The iterations of a search as columns, in single precision except for the energy. */
    public static DrawingData history(List<Progress> steps) {
        return new DrawingData(
                "history",
                new JsonBuilder()
                        .put("calls", steps.stream().map(Progress::calls).toList())
                        .put("energy", steps.stream().map(Progress::energy).toList())
                        .put(
                                "gradient_norm",
                                Json.floats(steps.stream()
                                        .mapToDouble(Progress::gradientNorm)
                                        .toArray()))
                        .put(
                                "rho",
                                Json.floats(steps.stream()
                                        .mapToDouble(Progress::rho)
                                        .toArray()))
                        .put(
                                "curvatures",
                                floats(steps.stream().map(Progress::curvatures).toList())));
    }

    /** The energy along a path, with its points if it lies in a plane. {@code marks} has each record's sample. */
    public static DrawingData profile(Profile profile, List<Integer> marks, boolean planar) {
        return new DrawingData(
                "profile",
                new JsonBuilder()
                        .put("distance", Json.floats(profile.distances()))
                        .put("energy", profile.energies())
                        .put("marks", marks)
                        .put("points", planar ? floats(profile.points()) : Optional.empty()));
    }

    /** A mode as small integers, which keep a line short. */
    public static int[] roundMode(double[] mode) {
        double largest = Arrays.stream(mode).map(Math::abs).max().orElse(0);
        return Arrays.stream(mode)
                .mapToInt(value -> (int) Math.round(MODE_SCALE * value / largest))
                .toArray();
    }

    private static List<List<Number>> floats(List<double[]> rows) {
        return rows.stream().map(Json::floats).toList();
    }

    /** A free cell along a path: nine numbers at each of some distances. */
    public static DrawingData cellPath(double[] distances, List<double[]> cells) {
        return new DrawingData(
                "cell_path", new JsonBuilder().put("distance", distances).put("cells", cells));
    }
}
