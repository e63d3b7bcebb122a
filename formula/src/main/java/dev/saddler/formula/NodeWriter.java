package dev.saddler.formula;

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

import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/** The bytecode of single nodes. In pointwise code, every coordinate is the one at {@code from}. */
record NodeWriter(MethodVisitor code, Frame frame, Layout layout, boolean pointwise) {
    void write(Node node) {
        if (node.operation == Operation.OUTPUT) {
            output(node);
            return;
        }
        frame.beginStore(node);
        switch (node.operation) {
            case VARIABLE, DIRECTION -> {
                address(node.operation == Operation.VARIABLE ? Frame.POINT : Frame.DIRECTION, node);
                code.visitInsn(DALOAD);
            }
            case INTEGER_POWER -> power(node.first(), (int) node.number);
            case INDEX -> frame.load(node.first(), node.whole);
            default -> arithmetic(node);
        }
        frame.endStore(node);
    }

    private void arithmetic(Node node) {
        for (Node operand : node.operands) {
            frame.load(operand, node.whole);
        }
        Type type = node.whole ? Type.INT_TYPE : Type.DOUBLE_TYPE;
        Operation operation = node.operation;
        switch (operation) {
            case ADD -> code.visitInsn(type.getOpcode(IADD));
            case SUBTRACT -> code.visitInsn(type.getOpcode(ISUB));
            case MULTIPLY -> code.visitInsn(type.getOpcode(IMUL));
            case DIVIDE -> code.visitInsn(type.getOpcode(IDIV));
            case NEGATE -> code.visitInsn(type.getOpcode(INEG));
            default -> {
                Class<?> owner = node.whole && operation == Operation.POW ? Functions.class : operation.owner();
                String descriptor = operation.arity == 1
                        ? Type.getMethodDescriptor(type, type)
                        : Type.getMethodDescriptor(type, type, type);
                code.visitMethodInsn(INVOKESTATIC, Type.getInternalName(owner), operation.method(), descriptor, false);
            }
        }
    }

    /** Square and multiply, from the highest bit of the exponent down. */
    private void power(Node base, int exponent) {
        frame.load(base, false);
        for (int bit = Integer.highestOneBit(exponent) / 2; bit > 0; bit /= 2) {
            code.visitInsn(DUP2);
            code.visitInsn(DMUL);
            if ((exponent & bit) != 0) {
                frame.load(base, false);
                code.visitInsn(DMUL);
            }
        }
    }

    private void output(Node node) {
        address(Frame.OUTPUT, node);
        if (pointwise) {
            frame.load(node.first(), false);
        } else {
            code.visitInsn(DUP2);
            code.visitInsn(DALOAD);
            frame.load(node.first(), false);
            code.visitInsn(DADD);
        }
        code.visitInsn(DASTORE);
    }

    /** Pushes an array and the position in it of the node's coordinate. */
    private void address(int array, Node node) {
        code.visitVarInsn(ALOAD, array);
        if (pointwise) {
            code.visitVarInsn(ILOAD, Frame.FROM);
        } else if (node.operands.length == node.operation.arity) {
            frame.push(layout.position(node.name));
        } else {
            Layout.Placement placement = layout.placement(node.name);
            if (!placement.inRow()) {
                code.visitVarInsn(ALOAD, Frame.TABLE);
            }
            frame.load(node.last(), true);
            frame.push(placement.shift());
            code.visitInsn(IADD);
            if (!placement.inRow()) {
                code.visitInsn(IALOAD);
            }
        }
    }
}
