package dev.saddler.formula.internal.bytecode;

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

import dev.saddler.formula.internal.graph.ExpressionGraph;
import dev.saddler.formula.internal.graph.Node;
import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/** Compiles statements to a subclass of {@link Kernel}. It is a hidden class, so it is unloaded with its formula. */
public final class KernelWriter {
    /** In pointwise code, the distance between the columns of the variables. It is no power of two, to spare the caches. */
    public static final int COLUMN_STRIDE = 264;

    /** HotSpot leaves larger methods to the interpreter. */
    static final int LARGEST_METHOD_BYTES = 8000;

    /** A statement on locals takes about 8 bytes, so up to this many are first tried as one method. */
    private static final int UNSPLIT_STATEMENTS = 1000;

    /** A statement on the work array takes up to about 30 bytes. */
    private static final int SPLIT_STATEMENTS = 256;

    private static final String BASE = Type.getInternalName(Kernel.class);
    private static final String NAME = BASE.concat("Code");
    private static final String CONSTRUCTOR = "([I[D)V";
    private static final String RUN = "([D[D[D[D[III)D";
    private static final String PART = "([D[D[D[D[III)V";

    private final ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
    private final VariableLayout layout;
    private final boolean pointwise;
    private final WorkArrayLayout workLayout;
    private int parts;
    private int largestMethod;

    private KernelWriter(List<Statement> statements, Node result, VariableLayout layout, boolean pointwise) {
        this.layout = layout;
        this.pointwise = pointwise;
        this.workLayout = new WorkArrayLayout(statements, result);
        writer.visit(V17, ACC_FINAL | ACC_SUPER, NAME, null, BASE, null);
        constructor();
        entry(statements, result);
        writer.visitEnd();
    }

    /**
     * Writes a kernel that runs the outputs and returns the result. A pointwise one does so at each position of a
     * range, and returns the sum of the results.
     */
    public static KernelWriter write(
            ExpressionGraph graph, Node result, List<Node> outputs, VariableLayout layout, boolean pointwise) {
        List<Node> roots = new ArrayList<>(outputs);
        roots.add(result);
        List<Statement> statements = Schedule.of(roots, graph.top);
        int limit = Statement.sizeOf(statements) <= UNSPLIT_STATEMENTS ? UNSPLIT_STATEMENTS : SPLIT_STATEMENTS;
        for (; ; limit /= 2) {
            KernelWriter written = new KernelWriter(Schedule.split(statements, limit), result, layout, pointwise);
            if (written.largestMethod < LARGEST_METHOD_BYTES) {
                return written;
            }
        }
    }

    public byte[] bytes() {
        return writer.toByteArray();
    }

    public Kernel load() {
        try {
            return MethodHandles.lookup()
                    .defineHiddenClass(bytes(), true)
                    .lookupClass()
                    .asSubclass(Kernel.class)
                    .getDeclaredConstructor(int[].class, double[].class)
                    .newInstance(layout.table(), workLayout.newWorkArray());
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

    private void entry(List<Statement> statements, Node result) {
        NodeWriter method = begin(0, "run", RUN);
        MethodVisitor code = method.code();
        ValueSlots slots = method.slots();
        if (pointwise) {
            int total = slots.newLocal(false);
            code.visitInsn(DCONST_0);
            code.visitVarInsn(DSTORE, total);
            Label test = new Label();
            Label end = new Label();
            code.visitLabel(test);
            code.visitVarInsn(ILOAD, ValueSlots.FROM);
            code.visitVarInsn(ILOAD, ValueSlots.TO);
            code.visitJumpInsn(IF_ICMPGE, end);
            statements(method, statements);
            code.visitVarInsn(DLOAD, total);
            slots.load(result, false);
            code.visitInsn(DADD);
            code.visitVarInsn(DSTORE, total);
            endLoop(code, ValueSlots.FROM, test, end);
            code.visitVarInsn(DLOAD, total);
        } else {
            statements(method, statements);
            slots.load(result, false);
        }
        finish(code, DRETURN);
    }

    private void statements(NodeWriter method, List<Statement> statements) {
        ValueSlots slots = method.slots();
        for (Statement statement : statements) {
            if (statement instanceof Statement.Compute compute) {
                method.write(compute.node());
            } else if (statement instanceof Statement.Clear clear) {
                slots.beginStore(clear.sum());
                method.code().visitInsn(DCONST_0);
                slots.endStore(clear.sum());
            } else if (statement instanceof Statement.Accumulate accumulate) {
                slots.beginStore(accumulate.sum());
                slots.load(accumulate.sum(), false);
                slots.load(accumulate.sum().first(), false);
                method.code().visitInsn(DADD);
                slots.endStore(accumulate.sum());
            } else if (statement instanceof Statement.Loop loop) {
                loop(method, loop);
            } else if (statement instanceof Statement.Call call) {
                call(method.code(), call);
            }
        }
    }

    private void loop(NodeWriter method, Statement.Loop loop) {
        MethodVisitor code = method.code();
        ValueSlots slots = method.slots();
        int index = slots.newLocal(true);
        slots.load(loop.counter().first(), true);
        code.visitVarInsn(ISTORE, index);
        Label test = new Label();
        Label end = new Label();
        code.visitLabel(test);
        code.visitVarInsn(ILOAD, index);
        slots.load(loop.counter().last(), true);
        code.visitJumpInsn(IF_ICMPGT, end);
        slots.beginStore(loop.counter());
        code.visitVarInsn(ILOAD, index);
        slots.endStore(loop.counter());
        statements(method, loop.body());
        endLoop(code, index, test, end);
    }

    private static void endLoop(MethodVisitor code, int index, Label test, Label end) {
        code.visitIincInsn(index, 1);
        code.visitJumpInsn(GOTO, test);
        code.visitLabel(end);
    }

    private void call(MethodVisitor caller, Statement.Call call) {
        String name = "part".concat(Integer.toString(parts++));
        for (int local = 0; local <= ValueSlots.TO; local++) {
            caller.visitVarInsn(local < ValueSlots.FROM ? ALOAD : ILOAD, local);
        }
        caller.visitMethodInsn(INVOKESPECIAL, NAME, name, PART, false);
        NodeWriter method = begin(ACC_PRIVATE, name, PART);
        statements(method, call.body());
        finish(method.code(), RETURN);
    }

    private NodeWriter begin(int access, String name, String descriptor) {
        MethodVisitor code = writer.visitMethod(access, name, descriptor, null, null);
        code.visitCode();
        return new NodeWriter(code, new ValueSlots(code, workLayout), layout, pointwise);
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
