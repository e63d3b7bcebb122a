package dev.saddler.formula.internal.bytecode;

import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.BIPUSH;
import static org.objectweb.asm.Opcodes.D2I;
import static org.objectweb.asm.Opcodes.DALOAD;
import static org.objectweb.asm.Opcodes.DASTORE;
import static org.objectweb.asm.Opcodes.DLOAD;
import static org.objectweb.asm.Opcodes.DSTORE;
import static org.objectweb.asm.Opcodes.I2D;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.IOR;
import static org.objectweb.asm.Opcodes.ISHL;
import static org.objectweb.asm.Opcodes.ISTORE;
import static org.objectweb.asm.Opcodes.SIPUSH;

import dev.saddler.formula.internal.graph.Node;
import java.util.HashMap;
import java.util.Map;
import org.objectweb.asm.MethodVisitor;

/** Emits the loads and stores of nodes in one method. A value is in a JVM local or in a slot of the work array. */
final class ValueSlots {
    // Every compiled method has the parameters of Kernel.run.
    static final int POINT = 1;
    static final int DIRECTION = 2;
    static final int OUTPUT = 3;
    static final int WORK = 4;
    static final int TABLE = 5;
    static final int FROM = 6;
    static final int TO = 7;

    private static final int SHORT_BITS = 15;

    private final MethodVisitor code;
    private final WorkArrayLayout workLayout;
    private final Map<Node, Integer> locals = new HashMap<>();
    private int nextLocal = TO + 1;

    ValueSlots(MethodVisitor code, WorkArrayLayout workLayout) {
        this.code = code;
        this.workLayout = workLayout;
    }

    int newLocal(boolean integer) {
        int local = nextLocal;
        nextLocal += integer ? 1 : 2;
        return local;
    }

    /** Pushes a node's value as an {@code int} if {@code integer}, and otherwise as a {@code double}. */
    void load(Node node, boolean integer) {
        Integer slot = workLayout.slot(node);
        if (node.isConstant() && integer) {
            push((int) node.number);
        } else if (slot != null) {
            pushSlot(slot);
            code.visitInsn(DALOAD);
            convert(false, integer);
        } else if (node.isConstant()) {
            code.visitLdcInsn(node.number);
        } else {
            code.visitVarInsn(node.integer ? ILOAD : DLOAD, local(node));
            convert(node.integer, integer);
        }
    }

    /** Comes before the code that computes a node's value, and {@link #endStore} after it. */
    void beginStore(Node node) {
        Integer slot = workLayout.slot(node);
        if (slot != null) {
            pushSlot(slot);
        }
    }

    void endStore(Node node) {
        if (workLayout.slot(node) != null) {
            convert(node.integer, false);
            code.visitInsn(DASTORE);
        } else {
            code.visitVarInsn(node.integer ? ISTORE : DSTORE, local(node));
        }
    }

    /** Pushes an int. Large ones are built from shorts, which need no entry in the constant pool. */
    void push(int value) {
        if (value == (short) value) {
            code.visitIntInsn(SIPUSH, value);
            return;
        }
        push(value >> SHORT_BITS);
        code.visitIntInsn(BIPUSH, SHORT_BITS);
        code.visitInsn(ISHL);
        push(value & Short.MAX_VALUE);
        code.visitInsn(IOR);
    }

    private void pushSlot(int slot) {
        code.visitVarInsn(ALOAD, WORK);
        push(slot);
    }

    private void convert(boolean fromInteger, boolean toInteger) {
        if (fromInteger != toInteger) {
            code.visitInsn(toInteger ? D2I : I2D);
        }
    }

    private int local(Node node) {
        Integer local = locals.get(node);
        if (local == null) {
            local = newLocal(node.integer);
            locals.put(node, local);
        }
        return local;
    }
}
