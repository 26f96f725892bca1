package dev.lambdify4j.backend.vector.code;

import dev.lambdify4j.backend.vector.lane.Builder;
import dev.lambdify4j.backend.vector.lane.Kind;
import dev.lambdify4j.backend.vector.lane.LaneValue;
import dev.lambdify4j.backend.vector.lane.Primitive;
import dev.lambdify4j.backend.vector.math.LaneFunction;
import dev.lambdify4j.kernel.Instruction;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** The lane functions as scalar methods, so that a result keeps its bits when the tier changes. */
public final class ScalarFunctions {
  /** By function and precision. */
  private static final Map<List<Enum<?>>, MethodHandle> HANDLES = new ConcurrentHashMap<>();

  private ScalarFunctions() {}

  /** Returns what computes an instruction as vector code does, unless any implementation would. */
  public static Optional<MethodHandle> substituteFor(Instruction instruction) {
    LaneFunction function = LaneFunction.of(instruction).orElse(null);
    if (function == null || function.isExact()) {
      return Optional.empty();
    }
    Kind kind = Kind.of(instruction.type());
    int arity = instruction.operands().size();
    return Optional.of(
        HANDLES.computeIfAbsent(List.of(function, kind), unused -> write(function, kind, arity)));
  }

  private static MethodHandle write(LaneFunction function, Kind kind, int arity) {
    Builder builder = new Builder();
    StageDraft draft = new StageDraft(argument -> Access.of(Access.Form.FIXED, argument.id()));
    List<LaneValue> arguments = new ArrayList<>();
    for (int i = 0; i < arity; i++) {
      arguments.add(builder.source(Primitive.INPUT, kind, false, i));
      draft.read(arguments.get(i));
    }
    LaneValue result = function.apply(arguments);
    for (LaneValue value : builder.take()) {
      draft.compute(value);
    }
    Class<?> real = kind == Kind.DOUBLE ? double.class : float.class;
    MethodType type = MethodType.methodType(real, Collections.nCopies(arity, real));
    Type scalar = Assembler.scalar(kind);
    Assembler code =
        new Assembler(Opcodes.ACC_STATIC, type.toMethodDescriptorString(), Object.class);
    ScalarLines values = new ScalarLines(code, draft.lines());
    for (int line = 0; line < draft.lines().size(); line++) {
      if (line < arity) {
        code.load(scalar, line * scalar.getSize());
      } else {
        values.compute(draft.lines().get(line));
      }
      values.keep(line);
    }
    values.push(draft.read(result));
    Lookup lookup = code.define(scalar);
    try {
      return lookup.findStatic(lookup.lookupClass(), Assembler.METHOD, type);
    } catch (ReflectiveOperationException impossible) {
      throw new IllegalStateException(impossible);
    }
  }
}
