package dev.lambdify4j.backend.opencl.source;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.kernel.Instruction;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;

/** Spells the operations that have no effect, and collects the helpers that they call. */
final class Expressions {
  /** To inline more calls makes a build many times longer. */
  private static final int MOST_CALLS_INLINED = 32;

  private final Dialect dialect;
  private final Set<String> helpers = new LinkedHashSet<>();
  private int calls;

  Expressions(Dialect dialect) {
    this.dialect = dialect;
  }

  static String name(Instruction value) {
    return "v" + value.id();
  }

  /** Returns the definitions of the helpers used so far. */
  String helpers() {
    String attribute = calls > MOST_CALLS_INLINED ? "__attribute__((noinline)) " : "";
    return helpers.stream().map(helper -> attribute + helper).collect(Collectors.joining("\n"));
  }

  /** Returns the expression of an instruction that depends on its operands alone. */
  String of(Instruction instruction) {
    List<Instruction> operands = instruction.operands();
    ElementType type = operands.get(operands.size() - 1).type();
    String expression = dialect.fill(template(instruction, type), type);
    for (int i = 0; i < operands.size(); i++) {
      expression = expression.replace("$" + i, name(operands.get(i)));
    }
    return expression;
  }

  /** Returns the template of a helper's name, and notes that it is needed for a type. */
  String use(Helper helper, ElementType type) {
    calls++;
    helpers.add(dialect.fill(helper.definition(), type));
    return helper.function();
  }

  /** The type is that of the last operand. */
  private String template(Instruction instruction, ElementType type) {
    boolean real = type.isFloating();
    String builtIn = instruction.operation().name().toLowerCase(Locale.ROOT);
    return switch (instruction.operation()) {
      case SELECT -> "convert_$i#($0) ? $1 : $2";
      case CONVERT -> conversion(type, instruction.type());
      case TO_BITS -> type == ElementType.F32 ? "convert_long#(as_int#($0))" : "as_long#($0)";
      case FROM_BITS ->
          instruction.type() == ElementType.F32
              ? "as_float#(convert_uint#(as_ulong#($0)))"
              : "as_double#($0)";
      case ADD -> real ? "$0 + $1" : wrapping("+");
      case SUBTRACT -> real ? "$0 - $1" : wrapping("-");
      case MULTIPLY -> real ? "$0 * $1" : wrapping("*");
      case DIVIDE -> "$0 / $1";
      case FMA -> "fma($0, $1, $2)";
      case REMAINDER -> use(Helper.REMAINDER, type) + "($0, $1)";
      case FLOOR_DIVIDE -> use(Helper.FLOOR_DIVIDE, type) + "($0, $1)";
      case FLOOR_MODULO -> use(Helper.FLOOR_MODULO, type) + "($0, $1)";
      case NEGATE -> real ? "-$0" : "as_long#(-as_ulong#($0))";
      case ABS -> real ? "fabs($0)" : "$0 < 0 ? as_long#(-as_ulong#($0)) : $0";
      case MIN -> (real ? use(Helper.MINIMUM, type) : "min") + "($0, $1)";
      case MAX -> (real ? use(Helper.MAXIMUM, type) : "max") + "($0, $1)";
      case COPY_SIGN -> "copysign($0, $1)";
      case ROUND -> "rint($0)";
      case EQUAL -> "convert_int#($0 == $1)";
      case NOT_EQUAL -> "convert_int#($0 != $1)";
      case LESS -> "convert_int#($0 < $1)";
      case LESS_EQUAL -> "convert_int#($0 <= $1)";
      case AND -> "$0 & $1";
      case OR -> "$0 | $1";
      case XOR -> "$0 ^ $1";
      case NOT -> type == ElementType.BOOL ? "!$0" : "~$0";
      case SHIFT_LEFT -> "as_long#(as_ulong#($0) << as_ulong#($1 & 63))";
      case SHIFT_RIGHT -> "$0 >> ($1 & 63)";
      case HYPOT, ATAN2 -> use(Helper.binary(builtIn), type) + "($0, $1)";
      case POW ->
          use(dialect.width() == 1 ? Helper.binary(builtIn) : Helper.POWER, type) + "($0, $1)";
      case SIN, COS, TAN ->
          use(
                  dialect.width() > 1 && type == ElementType.F32
                      ? Helper.angular(builtIn)
                      : Helper.unary(builtIn),
                  type)
              + "($0)";
      case EXP2 -> use(Helper.EXP2, type) + "($0)";
      case LOG2 -> use(Helper.LOG2, type) + "($0)";
      case LOG1P -> use(Helper.LOG1P, type) + "($0)";
      case TANH -> use(Helper.TANH, type) + "($0)";
      case FLOOR, CEIL, SQRT -> builtIn + "($0)";
      case CBRT, EXP, EXPM1, LOG, LOG10, ASIN, ACOS, ATAN, SINH, COSH ->
          use(Helper.unary(builtIn), type) + "($0)";
      case INPUT, CONSTANT, VARIABLE, LOAD, CALL, CHECK, LOOP ->
          throw new IllegalArgumentException(
              instruction.operation() + " needs more than its operands");
    };
  }

  /** Signed overflow is undefined in OpenCL C, as in C. */
  private static String wrapping(String operator) {
    return "as_long#(as_ulong#($0) " + operator + " as_ulong#($1))";
  }

  private String conversion(ElementType from, ElementType to) {
    if (to == ElementType.BOOL) {
      return "convert_int#($0 != 0)";
    }
    if (to == ElementType.I64 && from.isFloating()) {
      return use(Helper.TRUNCATE, from) + "($0)";
    }
    return "convert_" + Dialect.scalar(to) + (from == ElementType.BOOL ? "#($0 & 1)" : "#($0)");
  }
}
