package dev.saddler.runs.internal.paper;

import dev.saddler.Result;
import java.awt.Color;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.knowm.xchart.ChartEncoder;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYChartBuilder;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.Styler;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** A plot, kept as numbers until it is drawn, so that a run without figures needs no fonts. */
public final class Figure {
    /** Okabe and Ito's colours, which readers with any common colour blindness can tell apart. */
    private static final List<Integer> COLOURS =
            List.of(0x0072B2, 0xE69F00, 0x009E73, 0xD55E00, 0xCC79A7, 0x56B4E9, 0x000000, 0x999999);

    private static final int WIDTH = 960;
    private static final int HEIGHT = 660;
    /** The side in pixels at which the squares of a lattice of 50 nearly touch. */
    private static final int SQUARE = 10;

    private final String name;
    private final String title;
    private final String across;
    private final String up;
    private final List<Series> series = new ArrayList<>();
    private boolean logarithmic;

    @SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
    private record Series(String label, double[] x, double[] y, boolean joined, int colour) {}

    Figure(String name, String title, String across, String up) {
        this.name = name;
        this.title = title;
        this.across = across;
        this.up = up;
    }
    /** The gradient's norm at each outer iteration of some trials. */
    static Figure decay(String name, String title, TrialRunner trials, List<Trial> shown) {
        var figure = new Figure(name, title, "outer iteration", "gradient norm");
        figure.logarithmic = true;
        for (Trial trial : trials.begin(shown)) {
            Result result = trials.result(trial);
            // Norms are clipped, so that a diverging trial does not set the scale.
            double[] norms = result.history().stream()
                    .mapToDouble(step -> Math.max(1e-16, Math.min(1e4, step.gradientNorm())))
                    .toArray();
            figure.line(
                    trial.label() + (result.converged() ? "" : " (" + trials.status(trial) + ")"),
                    IntStream.range(0, norms.length).asDoubleStream().toArray(),
                    norms);
        }
        return figure;
    }

    void line(String label, double[] x, double[] y) {
        series.add(new Series(label, x, y, true, series.size()));
    }
    /** Squares at points of the plane, in the colour of this number. */
    void squares(String label, int colour, List<double[]> points) {
        if (!points.isEmpty()) {
            series.add(new Series(
                    label,
                    points.stream().mapToDouble(point -> point[0]).toArray(),
                    points.stream().mapToDouble(point -> point[1]).toArray(),
                    false,
                    colour));
        }
    }
    /** The name of its file. */
    public String file() {
        return name + ".png";
    }

    public byte[] png() {
        System.setProperty("java.awt.headless", "true");
        boolean map = !series.get(0).joined;
        XYChart chart = new XYChartBuilder()
                .width(map ? HEIGHT + 140 : WIDTH)
                .height(HEIGHT)
                .title(title)
                .xAxisTitle(across)
                .yAxisTitle(up)
                .build();
        chart.getStyler().setYAxisLogarithmic(logarithmic).setPlotGridLinesVisible(!map);
        chart.getStyler()
                .setChartBackgroundColor(Color.WHITE)
                .setLegendPosition(Styler.LegendPosition.OutsideE)
                .setLegendBorderColor(Color.WHITE)
                .setMarkerSize(map ? SQUARE : SQUARE / 2);
        chart.getStyler().setLocale(Locale.ROOT);
        if (!logarithmic) {
            chart.getStyler().setDecimalPattern("0.##");
        }

        for (Series one : series) {
            var colour = new Color(COLOURS.get(one.colour % COLOURS.size()));
            XYSeries drawn = chart.addSeries(one.label, one.x, one.y);
            drawn.setXYSeriesRenderStyle(
                    one.joined ? XYSeries.XYSeriesRenderStyle.Line : XYSeries.XYSeriesRenderStyle.Scatter);
            drawn.setMarker(map ? SeriesMarkers.SQUARE : logarithmic ? SeriesMarkers.CIRCLE : SeriesMarkers.NONE)
                    .setMarkerColor(colour)
                    .setLineColor(colour);
        }
        try {
            return ChartEncoder.getBytes(chart, "png");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
