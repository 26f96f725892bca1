package dev.lambdify4j.backend.bytecode;

import dev.lambdify4j.backend.bytecode.code.Support;
import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.kernel.Instruction;
import dev.lambdify4j.kernel.Operation;
import java.util.Arrays;
import java.util.Locale;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;

/** The bytecode of the operations whose operands are already on the stack. */
final class Operators {
  private Operators() {}

  static Class<?> javaType(ElementType type) {
    return switch (type) {
      case BOOL -> boolean.class;
      case I64 -> long.class;
      case F32 -> float.class;
      case F64 -> double.class;
      case C128 -> throw new IllegalArgumentException("a kernel has no complex values");
    };
  }

  static void zero(Code code, ElementType type) {
    code.instruction(
        byType(type, Opcodes.ICONST_0, Opcodes.LCONST_0, Opcodes.FCONST_0, Opcodes.DCONST_0));
  }

  static void constant(Code code, Instruction constant) {
    switch (constant.type()) {
      case BOOL -> code.constant((int) constant.longValue());
      case I64 -> code.pooled(constant.longValue());
      case F32 -> code.pooled((float) constant.doubleValue());
      case F64, C128 -> code.pooled(constant.doubleValue());
    }
  }

  static void convert(Code code, ElementType from, ElementType to) {
    if (from == to) {
      return;
    }
    switch (to) {
      case BOOL -> {
        // A comparison gives -1, 0 or 1, so its low bit says "not zero" without a jump.
        zero(code, from);
        compare(code, from);
        code.constant(1);
        code.instruction(Opcodes.IAND);
      }
      case I64 ->
          code.instruction(byType(from, Opcodes.I2L, Opcodes.NOP, Opcodes.F2L, Opcodes.D2L));
      case F32 ->
          code.instruction(byType(from, Opcodes.I2F, Opcodes.L2F, Opcodes.NOP, Opcodes.D2F));
      case F64, C128 ->
          code.instruction(byType(from, Opcodes.I2D, Opcodes.L2D, Opcodes.F2D, Opcodes.NOP));
    }
  }

  /** Takes a real to its bits, or bits to a real. */
  static void reinterpret(Code code, ElementType from, ElementType to) {
    if (from == ElementType.F64) {
      code.invokeStatic(Double.class, "doubleToRawLongBits", long.class, double.class);
    } else if (from == ElementType.F32) {
      code.invokeStatic(Float.class, "floatToRawIntBits", int.class, float.class);
      code.instruction(Opcodes.I2L);
    } else if (to == ElementType.F64) {
      code.invokeStatic(Double.class, "longBitsToDouble", double.class, long.class);
    } else {
      code.instruction(Opcodes.L2I);
      code.invokeStatic(Float.class, "intBitsToFloat", float.class, int.class);
    }
  }

  /** Tells whether an operation is one that libraries compute in different ways. */
  static boolean isFunction(Operation operation) {
    return operation == Operation.CALL
        || operation == Operation.REMAINDER
        || operation.isApproximate();
  }

  static boolean isComparison(Operation operation) {
    return switch (operation) {
      case EQUAL, NOT_EQUAL, LESS, LESS_EQUAL -> true;
      default -> false;
    };
  }

  /** Jumps if a comparison of two operands has this outcome. */
  static void jumpIf(
      Code code, Operation comparison, ElementType operands, boolean outcome, Label target) {
    compare(code, operands);
    int opcode =
        switch (comparison) {
          case EQUAL -> outcome ? Opcodes.IFEQ : Opcodes.IFNE;
          case NOT_EQUAL -> outcome ? Opcodes.IFNE : Opcodes.IFEQ;
          case LESS -> outcome ? Opcodes.IFLT : Opcodes.IFGE;
          case LESS_EQUAL -> outcome ? Opcodes.IFLE : Opcodes.IFGT;
          default -> throw new IllegalArgumentException(comparison + " is no comparison");
        };
    code.jump(opcode, target);
  }

  /** NaN compares as greater, so that it is neither less nor equal. */
  private static void compare(Code code, ElementType type) {
    code.instruction(byType(type, Opcodes.ISUB, Opcodes.LCMP, Opcodes.FCMPG, Opcodes.DCMPG));
  }

  /** Returns the type in which {@link #apply} takes its operands and gives its result. */
  static ElementType workingType(Operation operation, ElementType type) {
    return switch (operation) {
      case ADD, SUBTRACT, MULTIPLY, DIVIDE, REMAINDER, NEGATE, FMA, ABS, MIN, MAX, COPY_SIGN ->
          type;
      default -> type == ElementType.F32 ? ElementType.F64 : type;
    };
  }

  /** Applies an arithmetic, bitwise or elementary operation. */
  static void apply(Code code, Instruction instruction, ElementType working) {
    Class<?> type = javaType(working);
    Operation operation = instruction.operation();
    switch (operation) {
      case ADD -> code.instruction(type, Opcodes.IADD);
      case SUBTRACT -> code.instruction(type, Opcodes.ISUB);
      case MULTIPLY -> code.instruction(type, Opcodes.IMUL);
      case DIVIDE -> code.instruction(type, Opcodes.IDIV);
      case REMAINDER -> code.instruction(type, Opcodes.IREM);
      case NEGATE -> code.instruction(type, Opcodes.INEG);
      case AND -> code.instruction(type, Opcodes.IAND);
      case OR -> code.instruction(type, Opcodes.IOR);
      case XOR -> code.instruction(type, Opcodes.IXOR);
      case NOT -> {
        code.constant(working == ElementType.BOOL ? 1 : -1);
        convert(code, ElementType.BOOL, working);
        code.instruction(type, Opcodes.IXOR);
      }
      case SHIFT_LEFT, SHIFT_RIGHT -> {
        code.instruction(Opcodes.L2I);
        code.instruction(operation == Operation.SHIFT_LEFT ? Opcodes.LSHL : Opcodes.LSHR);
      }
      case FLOOR_DIVIDE -> invoke(code, Support.class, "floorDivide", instruction, type);
      case FLOOR_MODULO -> invoke(code, Support.class, "floorModulo", instruction, type);
      case EXP2 -> invoke(code, Support.class, "exp2", instruction, type);
      case LOG2 -> invoke(code, Support.class, "log2", instruction, type);
      case POW -> invoke(code, Support.class, "pow", instruction, type);
      case COPY_SIGN -> invoke(code, Math.class, "copySign", instruction, type);
      case ROUND -> invoke(code, Math.class, "rint", instruction, type);
      // A direct call spends none of the JIT's budget for inlining.
      case FMA -> invoke(code, Fma.IN_HARDWARE ? Math.class : Fma.class, "fma", instruction, type);
      case ABS,
          MIN,
          MAX,
          FLOOR,
          CEIL,
          SQRT,
          CBRT,
          HYPOT,
          EXP,
          EXPM1,
          LOG,
          LOG10,
          LOG1P,
          SIN,
          COS,
          TAN,
          ASIN,
          ACOS,
          ATAN,
          ATAN2,
          SINH,
          COSH,
          TANH ->
          invoke(code, Math.class, operation.name().toLowerCase(Locale.ROOT), instruction, type);
      case INPUT,
          CONSTANT,
          VARIABLE,
          LOAD,
          CALL,
          CHECK,
          LOOP,
          SELECT,
          CONVERT,
          TO_BITS,
          FROM_BITS,
          EQUAL,
          NOT_EQUAL,
          LESS,
          LESS_EQUAL ->
          throw new IllegalArgumentException(operation + " is no plain operator");
    }
  }

  private static void invoke(
      Code code, Class<?> owner, String name, Instruction instruction, Class<?> type) {
    Class<?>[] parameters = new Class<?>[instruction.operands().size()];
    Arrays.fill(parameters, type);
    code.invokeStatic(owner, name, type, parameters);
  }

  private static int byType(
      ElementType type, int ofBoolean, int ofLong, int ofFloat, int ofDouble) {
    return switch (type) {
      case BOOL -> ofBoolean;
      case I64 -> ofLong;
      case F32 -> ofFloat;
      case F64, C128 -> ofDouble;
    };
  }
}
