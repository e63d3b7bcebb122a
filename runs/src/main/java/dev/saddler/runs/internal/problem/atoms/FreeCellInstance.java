package dev.saddler.runs.internal.problem.atoms;

import dev.saddler.Options;
import dev.saddler.Problem;
import dev.saddler.atoms.FreeCell;
import dev.saddler.atoms.Poscar;
import dev.saddler.atoms.Structure;
import dev.saddler.atoms.Xyz;
import dev.saddler.atoms.internal.cell.Strains;
import dev.saddler.atoms.internal.geometry.Vectors3;
import dev.saddler.internal.algebra.Vectors;
import dev.saddler.runs.internal.problem.ProblemInstance;
import dev.saddler.runs.internal.record.Member;
import dev.saddler.runs.internal.record.PointRecord;
import dev.saddler.runs.internal.record.Scene;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;

/** One frame with its calculator, in a free cell. A call of an outside calculator has the cell's vectors after the positions. */
record FreeCellInstance(Structure frame, FreeCell system, Optional<Double> fmax, boolean poscar)
        implements ProblemInstance {
    /** The share of a mode by which the difference that gives its Cartesian displacements is taken. */
    private static final double SMALL = 1e-4;

    @Override
    public Problem problem() {
        return system.problem();
    }

    @Override
    public double[] start() {
        return system.start();
    }

    @Override
    public Optional<String> name() {
        return frame.name();
    }

    @Override
    public Options adjust(Options options) {
        return fmax.map(system::largestForce).map(options::withTolerance).orElse(options);
    }

    @Override
    public PointRecord describe(PointRecord record, double[] point) {
        return record.withIfPresent(Member.CELL, cell(point))
                .withIfPresent(Member.STRESS, system.stress(point, record.get(Member.ENERGY)));
    }

    @Override
    public double[] expand(double[] point) {
        return system.structureAt(point).positions();
    }

    @Override
    public Optional<double[]> cell(double[] point) {
        return Optional.of(Strains.vectors(system.structureAt(point)));
    }

    /** The atoms' displacements, with those that the strain causes. */
    @Override
    public double[] expandDirection(double[] direction) {
        return Vectors.scale(
                Vectors.sum(expand(Vectors.sum(start(), SMALL, direction)), -1, expand(start())), 1 / SMALL);
    }

    @Override
    public double largestForce(double[] gradient) {
        return Vectors3.maxNorm(Arrays.copyOf(gradient, 3 * frame.size()));
    }

    @Override
    public Optional<String> formatCall(String name, long number, double[] x, double energy, double[] gradient) {
        int size = 3 * frame.size();
        return Optional.of(energy)
                .filter(Double::isFinite)
                .map(finite -> AtomicFiles.answer(
                        AtomicFiles.moved(
                                        frame,
                                        Arrays.copyOf(x, size),
                                        Optional.of(Arrays.copyOfRange(x, size, x.length)))
                                .withName(name),
                        number,
                        energy,
                        Arrays.copyOf(gradient, size)));
    }

    @Override
    public Map<String, byte[]> files(double[] point, Optional<double[]> mode, boolean viewerFiles) {
        Map<String, byte[]> files = new LinkedHashMap<>();
        BiConsumer<String, String> add =
                (extension, text) -> files.put(extension, text.getBytes(StandardCharsets.UTF_8));
        if (3 * frame.size() > LARGEST_POINT) {
            add.accept(".extxyz", Xyz.format(at(point)));
        }
        if (poscar) {
            add.accept(".POSCAR", Poscar.format(at(point)));
        }
        mode.filter(unstable -> viewerFiles)
                .ifPresent(unstable -> add.accept(
                        ".mode.extxyz",
                        AtomicFiles.swing(
                                frame.size(),
                                problem().lengthScale() / Vectors.norm(unstable),
                                along -> at(Vectors.sum(point, along, unstable)))));
        return files;
    }

    private Structure at(double[] point) {
        return AtomicFiles.moved(frame, expand(point), cell(point));
    }

    @Override
    public Scene scene() {
        return new Scene.OfAtoms(frame);
    }

    @Override
    public void close() {
        system.close();
    }
}
