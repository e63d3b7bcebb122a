package dev.saddler.formula;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_SUPER;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.DADD;
import static org.objectweb.asm.Opcodes.DCONST_0;
import static org.objectweb.asm.Opcodes.DLOAD;
import static org.objectweb.asm.Opcodes.DRETURN;
import static org.objectweb.asm.Opcodes.DSTORE;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IF_ICMPGE;
import static org.objectweb.asm.Opcodes.IF_ICMPGT;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.ISTORE;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.V17;

import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/** Writes steps as a subclass of {@link Kernel}. The class is hidden, so it is unloaded with its formula. */
final class KernelWriter {
    /** HotSpot leaves larger methods to the interpreter. */
    static final int LARGEST_METHOD_BYTES = 8000;

    /** Steps on locals take about 8 bytes, so up to this many may well fit one method. */
    private static final int UNSPLIT_STEPS = 1000;

    /** Steps on the work array take up to about 30 bytes. */
    private static final int SPLIT_STEPS = 256;

    private static final String BASE = Type.getInternalName(Kernel.class);
    private static final String NAME = BASE.concat("Code");
    private static final String CONSTRUCTOR = "([I[D)V";
    private static final String RUN = "([D[D[D[D[III)D";
    private static final String PART = "([D[D[D[D[III)V";

    private final ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
    private final Layout layout;
    private final boolean pointwise;
    private final Storage storage;
    private int parts;
    private int largestMethod;

    private KernelWriter(List<Step> steps, Node result, Layout layout, boolean pointwise) {
        this.layout = layout;
        this.pointwise = pointwise;
        this.storage = new Storage(steps, result);
        writer.visit(V17, ACC_FINAL | ACC_SUPER, NAME, null, BASE, null);
        constructor();
        entry(steps, result);
        writer.visitEnd();
    }

    /**
     * Writes a kernel that runs the outputs and returns the result. A pointwise one does so at each position of a
     * range, and returns the sum of the results.
     */
    static KernelWriter write(Graph graph, Node result, List<Node> outputs, Layout layout, boolean pointwise) {
        List<Node> roots = new ArrayList<>(outputs);
        roots.add(result);
        List<Step> steps = Schedule.of(roots, graph.top);
        int limit = Step.sizeOf(steps) <= UNSPLIT_STEPS ? UNSPLIT_STEPS : SPLIT_STEPS;
        for (; ; limit /= 2) {
            KernelWriter written = new KernelWriter(Schedule.split(steps, limit), result, layout, pointwise);
            if (written.largestMethod < LARGEST_METHOD_BYTES) {
                return written;
            }
        }
    }

    byte[] bytes() {
        return writer.toByteArray();
    }

    Kernel load() {
        try {
            return MethodHandles.lookup()
                    .defineHiddenClass(bytes(), true)
                    .lookupClass()
                    .asSubclass(Kernel.class)
                    .getDeclaredConstructor(int[].class, double[].class)
                    .newInstance(layout.table(), storage.newWorkArray());
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("cannot load a compiled formula", e);
        }
    }

    private void constructor() {
        MethodVisitor code = writer.visitMethod(0, "<init>", CONSTRUCTOR, null, null);
        code.visitCode();
        for (int local = 0; local <= 2; local++) {
            code.visitVarInsn(ALOAD, local);
        }
        code.visitMethodInsn(INVOKESPECIAL, BASE, "<init>", CONSTRUCTOR, false);
        finish(code, RETURN);
    }

    private void entry(List<Step> steps, Node result) {
        NodeWriter method = begin(0, "run", RUN);
        MethodVisitor code = method.code();
        Frame frame = method.frame();
        if (pointwise) {
            int total = frame.newLocal(false);
            code.visitInsn(DCONST_0);
            code.visitVarInsn(DSTORE, total);
            Label test = new Label();
            Label end = new Label();
            code.visitLabel(test);
            code.visitVarInsn(ILOAD, Frame.FROM);
            code.visitVarInsn(ILOAD, Frame.TO);
            code.visitJumpInsn(IF_ICMPGE, end);
            steps(method, steps);
            code.visitVarInsn(DLOAD, total);
            frame.load(result, false);
            code.visitInsn(DADD);
            code.visitVarInsn(DSTORE, total);
            endLoop(code, Frame.FROM, test, end);
            code.visitVarInsn(DLOAD, total);
        } else {
            steps(method, steps);
            frame.load(result, false);
        }
        finish(code, DRETURN);
    }

    private void steps(NodeWriter method, List<Step> steps) {
        Frame frame = method.frame();
        for (Step step : steps) {
            if (step instanceof Step.Compute compute) {
                method.write(compute.node());
            } else if (step instanceof Step.Clear clear) {
                frame.beginStore(clear.sum());
                method.code().visitInsn(DCONST_0);
                frame.endStore(clear.sum());
            } else if (step instanceof Step.Accumulate accumulate) {
                frame.beginStore(accumulate.sum());
                frame.load(accumulate.sum(), false);
                frame.load(accumulate.sum().first(), false);
                method.code().visitInsn(DADD);
                frame.endStore(accumulate.sum());
            } else if (step instanceof Step.Loop loop) {
                loop(method, loop);
            } else if (step instanceof Step.Call call) {
                call(method.code(), call);
            }
        }
    }

    private void loop(NodeWriter method, Step.Loop loop) {
        MethodVisitor code = method.code();
        Frame frame = method.frame();
        int index = frame.newLocal(true);
        frame.load(loop.counter().first(), true);
        code.visitVarInsn(ISTORE, index);
        Label test = new Label();
        Label end = new Label();
        code.visitLabel(test);
        code.visitVarInsn(ILOAD, index);
        frame.load(loop.counter().last(), true);
        code.visitJumpInsn(IF_ICMPGT, end);
        frame.beginStore(loop.counter());
        code.visitVarInsn(ILOAD, index);
        frame.endStore(loop.counter());
        steps(method, loop.body());
        endLoop(code, index, test, end);
    }

    private static void endLoop(MethodVisitor code, int index, Label test, Label end) {
        code.visitIincInsn(index, 1);
        code.visitJumpInsn(GOTO, test);
        code.visitLabel(end);
    }

    private void call(MethodVisitor caller, Step.Call call) {
        String name = "part".concat(Integer.toString(parts++));
        for (int local = 0; local <= Frame.TO; local++) {
            caller.visitVarInsn(local < Frame.FROM ? ALOAD : ILOAD, local);
        }
        caller.visitMethodInsn(INVOKESPECIAL, NAME, name, PART, false);
        NodeWriter method = begin(ACC_PRIVATE, name, PART);
        steps(method, call.body());
        finish(method.code(), RETURN);
    }

    private NodeWriter begin(int access, String name, String descriptor) {
        MethodVisitor code = writer.visitMethod(access, name, descriptor, null, null);
        code.visitCode();
        return new NodeWriter(code, new Frame(code, storage), layout, pointwise);
    }

    private void finish(MethodVisitor code, int returnInstruction) {
        Label last = new Label();
        code.visitLabel(last);
        code.visitInsn(returnInstruction);
        largestMethod = Math.max(largestMethod, last.getOffset() + 1);
        code.visitMaxs(0, 0);
        code.visitEnd();
    }
}
