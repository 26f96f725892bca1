package dev.lambdify4j.backend.bytecode.code;

import static org.objectweb.asm.Type.BOOLEAN_TYPE;
import static org.objectweb.asm.Type.DOUBLE_TYPE;

import dev.lambdify4j.backend.bytecode.lane.Kind;
import java.lang.invoke.MethodHandle;
import java.util.List;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Writes the lines that touch no port as scalar code, with a local for each. */
final class ScalarLines {
  static final Type SCALARS = Type.getType(Scalars.class);
  static final Type MASKS = Type.getType(Masks.class);
  private static final Type MATH = Type.getType(Math.class);
  static final Type SUPPORT = Type.getType(Support.class);

  private final Assembler code;
  private final List<Line> lines;
  private final int[] locals;

  ScalarLines(Assembler code, List<Line> lines) {
    this.code = code;
    this.lines = lines;
    locals = new int[lines.size()];
  }

  /** Takes a line's value off the stack. */
  void keep(int line) {
    locals[line] = code.store(Assembler.scalar(kindOf(line)));
  }

  void push(int line) {
    code.load(Assembler.scalar(kindOf(line)), locals[line]);
  }

  void push(int line, Kind wanted) {
    push(line);
    convert(kindOf(line), wanted);
  }

  private Kind kindOf(int line) {
    return lines.get(line).kind();
  }

  /** Converts the top of the stack as the kernel level does. */
  void convert(Kind from, Kind to) {
    if (!to.isTruth()) {
      cast(from.isTruth() ? Kind.INT : from, to);
    } else if (!from.isTruth()) {
      cast(from, Kind.DOUBLE);
      code.visitInsn(Opcodes.DCONST_0);
      code.invokeStatic(SCALARS, "equal", BOOLEAN_TYPE, DOUBLE_TYPE, DOUBLE_TYPE);
      complement(to);
    }
  }

  private void cast(Kind from, Kind to) {
    // The JVM lists the casts in this order of source and then of target, without the identities.
    List<Kind> order = List.of(Kind.INT, Kind.LONG, Kind.FLOAT, Kind.DOUBLE);
    int source = order.indexOf(from);
    int target = order.indexOf(to);
    if (source != target) {
      code.visitInsn(Opcodes.I2L + 3 * source + (target > source ? target - 1 : target));
    }
  }

  /** Pushes the value of a line. */
  void compute(Line line) {
    Kind kind = line.kind();
    switch (line.primitive()) {
      case LITERAL -> code.push(kind, line.number());
      case CONVERT -> push(line.operand(0), kind);
      case REINTERPRET -> reinterpret(line);
      case CALL -> call(line, 0);
      case RESCUE -> rescue(line);
      case SELECT -> select(line);
      case ADD -> instruction(Opcodes.IADD, line);
      case SUBTRACT -> instruction(Opcodes.ISUB, line);
      case MULTIPLY -> instruction(Opcodes.IMUL, line);
      case DIVIDE -> instruction(Opcodes.IDIV, line);
      case NEGATE -> instruction(Opcodes.INEG, line);
      case AND -> instruction(Opcodes.IAND, line);
      case OR -> instruction(Opcodes.IOR, line);
      case XOR -> instruction(Opcodes.IXOR, line);
      case FMA -> invoke(MATH, "fma", line);
      case ABS -> invoke(MATH, "abs", line);
      case MIN -> invoke(MATH, "min", line);
      case MAX -> invoke(MATH, "max", line);
      case FLOOR_DIVIDE -> invoke(SUPPORT, "floorDivide", line);
      case FLOOR_MODULO -> invoke(SUPPORT, "floorModulo", line);
      case SQRT -> ofDouble("sqrt", line);
      case FLOOR -> ofDouble("floor", line);
      case CEIL -> ofDouble("ceil", line);
      case ROUND -> ofDouble("rint", line);
      case EQUAL -> compare("equal", line);
      case NOT_EQUAL -> {
        compare("equal", line);
        complement(kind);
      }
      case LESS -> compareOrder("less", line);
      case LESS_EQUAL -> compareOrder("lessOrEqual", line);
      case NOT -> {
        push(line.operand(0));
        complement(kind);
      }
      case SHIFT_LEFT -> shift(Opcodes.ISHL, line);
      case SHIFT_RIGHT -> shift(Opcodes.ISHR, line);
      case SHIFT_RIGHT_UNSIGNED -> shift(Opcodes.IUSHR, line);
      case INPUT, CONSTANT, COUNTER, OUTPUT, GATHER, SCATTER, LOAD, CHECK, FLAG, EXPECT ->
          throw new IllegalArgumentException(line + " needs a stage");
    }
  }

  private Type[] pushOperands(Line line, int first) {
    Type[] types = new Type[line.operands().size() - first];
    for (int i = 0; i < types.length; i++) {
      push(line.operand(first + i));
      types[i] = Assembler.scalar(kindOf(line.operand(first + i)));
    }
    return types;
  }

  private void instruction(int intOpcode, Line line) {
    pushOperands(line, 0);
    code.visitInsn(Assembler.scalar(line.kind()).getOpcode(intOpcode));
  }

  private void invoke(Type owner, String name, Line line) {
    code.invokeStatic(owner, name, Assembler.scalar(line.kind()), pushOperands(line, 0));
  }

  void complement(Kind kind) {
    code.push(kind.isTruth() ? Kind.INT : kind, kind.isTruth() ? 1 : -1);
    code.visitInsn(Assembler.scalar(kind).getOpcode(Opcodes.IXOR));
  }

  private void ofDouble(String name, Line line) {
    push(line.operand(0), Kind.DOUBLE);
    code.invokeStatic(MATH, name, DOUBLE_TYPE, DOUBLE_TYPE);
    convert(Kind.DOUBLE, line.kind());
  }

  private void select(Line line) {
    Type real = Assembler.scalar(line.kind());
    pushOperands(line, 0);
    code.invokeStatic(SUPPORT, "blend", real, Type.INT_TYPE, real, real);
  }

  private void rescue(Line line) {
    Label usual = new Label();
    push(line.operand(1));
    push(line.operand(0), Kind.BOOLEAN);
    code.visitJumpInsn(Opcodes.IFEQ, usual);
    code.visitInsn(line.kind().width() == Long.SIZE ? Opcodes.POP2 : Opcodes.POP);
    call(line, 2);
    code.visitLabel(usual);
  }

  private void compareOrder(String name, Line line) {
    if (kindOf(line.operand(0)).isReal()) {
      code.invokeStatic(MASKS, name, Type.INT_TYPE, pushOperands(line, 0));
    } else {
      compare(name, line);
    }
  }

  private void compare(String name, Line line) {
    Kind widest = kindOf(line.operand(0)).isReal() ? Kind.DOUBLE : Kind.LONG;
    push(line.operand(0), widest);
    push(line.operand(1), widest);
    code.invokeStatic(
        SCALARS, name, BOOLEAN_TYPE, Assembler.scalar(widest), Assembler.scalar(widest));
  }

  private void shift(int intOpcode, Line line) {
    push(line.operand(0));
    push(line.operand(1), Kind.INT);
    code.visitInsn(Assembler.scalar(line.kind()).getOpcode(intOpcode));
  }

  private void reinterpret(Line line) {
    switch (line.kind()) {
      case DOUBLE -> invoke(Type.getType(Double.class), "longBitsToDouble", line);
      case LONG -> invoke(Type.getType(Double.class), "doubleToRawLongBits", line);
      case FLOAT -> invoke(Type.getType(Float.class), "intBitsToFloat", line);
      default -> invoke(Type.getType(Float.class), "floatToRawIntBits", line);
    }
  }

  /** Calls a line's method handle with its operands from some index on. */
  private void call(Line line, int first) {
    Type handle = Type.getType(MethodHandle.class);
    code.pushConstant(line.attribute(), handle);
    code.invokeVirtual(
        handle, "invokeExact", Assembler.scalar(line.kind()), pushOperands(line, first));
  }
}
