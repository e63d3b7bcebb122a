package dev.saddler.formula.internal.bytecode;

import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.DADD;
import static org.objectweb.asm.Opcodes.DALOAD;
import static org.objectweb.asm.Opcodes.DASTORE;
import static org.objectweb.asm.Opcodes.DMUL;
import static org.objectweb.asm.Opcodes.DUP2;
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.IALOAD;
import static org.objectweb.asm.Opcodes.IDIV;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.IMUL;
import static org.objectweb.asm.Opcodes.INEG;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.ISUB;

import dev.saddler.formula.internal.graph.MathFunctions;
import dev.saddler.formula.internal.graph.Node;
import dev.saddler.formula.internal.graph.Operation;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/** Emits the bytecode of single nodes. In pointwise code, a coordinate is the entry at {@code from} of its column. */
record NodeWriter(MethodVisitor code, ValueSlots slots, VariableLayout layout, boolean pointwise) {
    void write(Node node) {
        if (node.operation == Operation.OUTPUT) {
            output(node);
            return;
        }
        slots.beginStore(node);
        switch (node.operation) {
            case VARIABLE, DIRECTION -> {
                address(node.operation == Operation.VARIABLE ? ValueSlots.POINT : ValueSlots.DIRECTION, node);
                code.visitInsn(DALOAD);
            }
            case INTEGER_POWER -> power(node.first(), (int) node.number);
            case INDEX -> slots.load(node.first(), node.integer);
            default -> arithmetic(node);
        }
        slots.endStore(node);
    }

    private void arithmetic(Node node) {
        for (Node operand : node.operands) {
            slots.load(operand, node.integer);
        }
        Type type = node.integer ? Type.INT_TYPE : Type.DOUBLE_TYPE;
        Operation operation = node.operation;
        switch (operation) {
            case ADD -> code.visitInsn(type.getOpcode(IADD));
            case SUBTRACT -> code.visitInsn(type.getOpcode(ISUB));
            case MULTIPLY -> code.visitInsn(type.getOpcode(IMUL));
            case DIVIDE -> code.visitInsn(type.getOpcode(IDIV));
            case NEGATE -> code.visitInsn(type.getOpcode(INEG));
            default -> {
                Class<?> owner = node.integer && operation == Operation.POW ? MathFunctions.class : operation.owner();
                String descriptor = operation.arity == 1
                        ? Type.getMethodDescriptor(type, type)
                        : Type.getMethodDescriptor(type, type, type);
                code.visitMethodInsn(INVOKESTATIC, Type.getInternalName(owner), operation.method(), descriptor, false);
            }
        }
    }

    /** Square and multiply, from the highest bit of the exponent down. */
    private void power(Node base, int exponent) {
        slots.load(base, false);
        for (int bit = Integer.highestOneBit(exponent) / 2; bit > 0; bit /= 2) {
            code.visitInsn(DUP2);
            code.visitInsn(DMUL);
            if ((exponent & bit) != 0) {
                slots.load(base, false);
                code.visitInsn(DMUL);
            }
        }
    }

    private void output(Node node) {
        address(ValueSlots.OUTPUT, node);
        if (pointwise) {
            slots.load(node.first(), false);
        } else {
            code.visitInsn(DUP2);
            code.visitInsn(DALOAD);
            slots.load(node.first(), false);
            code.visitInsn(DADD);
        }
        code.visitInsn(DASTORE);
    }

    /** Pushes an array and the position in it of the node's coordinate. */
    private void address(int array, Node node) {
        code.visitVarInsn(ALOAD, array);
        if (pointwise) {
            code.visitVarInsn(ILOAD, ValueSlots.FROM);
            if (!node.name.isEmpty() && layout.position(node.name) > 0) {
                slots.push(layout.position(node.name) * KernelWriter.COLUMN_STRIDE);
                code.visitInsn(IADD);
            }
        } else if (node.operands.length == node.operation.arity) {
            slots.push(layout.position(node.name));
        } else {
            VariableLayout.Placement placement = layout.placement(node.name);
            if (!placement.contiguous()) {
                code.visitVarInsn(ALOAD, ValueSlots.TABLE);
            }
            slots.load(node.last(), true);
            slots.push(placement.shift());
            code.visitInsn(IADD);
            if (!placement.contiguous()) {
                code.visitInsn(IALOAD);
            }
        }
    }
}
