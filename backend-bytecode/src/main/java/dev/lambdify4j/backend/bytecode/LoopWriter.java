package dev.lambdify4j.backend.bytecode;

import static dev.lambdify4j.backend.bytecode.Operators.javaType;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.kernel.Kernel;
import dev.lambdify4j.spi.Batch;
import dev.lambdify4j.spi.CompiledKernel;
import dev.lambdify4j.spi.RowBatch;
import dev.lambdify4j.spi.Strides;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;

/** Writes a kernel as one method that loops over a batch. */
final class LoopWriter {
  private static final MethodType RUN = MethodType.methodType(void.class, Batch.class);

  private static final MethodType RUN_ROWS = MethodType.methodType(void.class, RowBatch.class);

  /** C2 neither unrolls nor vectorises a longer loop, so a second variant would gain little. */
  private static final int MOST_UNROLLED_INSTRUCTIONS = 120;

  private static final int SHORTEST_VECTORISED_ROW = 32;

  private final Kernel kernel;
  private final boolean light;

  /** Whether each output is the next element's input. */
  private final boolean scans;

  private final Stackifier stackified;
  private final MethodBody body;
  private final HiddenClass file;

  /** Null if every operand is contiguous. */
  private final @Nullable Strides strides;

  /** The array and the offset of each operand that leads interleaved ones. */
  private final Map<Integer, List<Place>> leaders = new HashMap<>();

  private LoopWriter(
      Kernel kernel,
      Stackifier stackified,
      @Nullable Strides strides,
      boolean scans,
      Linkage linkage) {
    this.scans = scans;
    this.strides = strides;
    int outputs = kernel.outputs().size();
    light =
        strides == null
            && !scans
            && outputs > 0
            && kernel.instructions().size() + outputs <= MOST_UNROLLED_INSTRUCTIONS;
    file = new HiddenClass(linkage, CompiledKernel.class);
    this.kernel = kernel;
    this.stackified = stackified;
    body = Allocator.allocateLocals(stackified.statements());
  }

  /** Returns the loop, or nothing if it is too long for one method. */
  static Optional<CompiledKernel> compile(
      Kernel kernel, @Nullable Strides strides, Linkage linkage) {
    return Stackifier.forOneMethod(kernel, true)
        .flatMap(stackified -> new LoopWriter(kernel, stackified, strides, false, linkage).write());
  }

  /**
   * Returns the loop that keeps its outputs in locals as the next inputs, if it fits one method.
   */
  static Optional<CompiledKernel> compileScanning(Kernel kernel, Linkage linkage) {
    return Stackifier.forOneMethod(kernel, false)
        .flatMap(stackified -> new LoopWriter(kernel, stackified, null, true, linkage).write());
  }

  private Optional<CompiledKernel> write() {
    Code run = file.method(Opcodes.ACC_PUBLIC, "run", RUN);
    boolean fits;
    if (light) {
      run.loadParameters();
      run.invokeStatic(file.name, "either", RUN);
      run.finish(void.class);
      writeChoice(file.method(Opcodes.ACC_STATIC, "either", RUN));
      writeRows(file.method(Opcodes.ACC_PUBLIC, "runRows", RUN_ROWS));
      fits =
          writeLoop(file.method(Opcodes.ACC_STATIC, "aligned", RUN), true)
              && writeLoop(file.method(Opcodes.ACC_STATIC, "shifted", RUN), false);
    } else {
      fits = writeLoop(run, false);
    }
    return fits ? Optional.of((CompiledKernel) file.instantiate()) : Optional.empty();
  }

  /** C2 takes any two arrays of a type to be the same, and vectorises only at equal indices. */
  private void writeChoice(Code code) {
    Label shifted = new Label();
    Place offset = code.newLocal(int.class, ask("outputOffset", 0));
    for (int slot = 0; slot < kernel.inputs().size(); slot++) {
      if (stackified.reads(slot) && !kernel.inputs().get(slot).isUniform()) {
        code.load(offset, ask("inputOffset", slot));
        code.jump(Opcodes.IF_ICMPNE, shifted);
      }
    }
    for (int slot = 1; slot < kernel.outputs().size(); slot++) {
      code.load(offset, ask("outputOffset", slot));
      code.jump(Opcodes.IF_ICMPNE, shifted);
    }
    code.loadParameters();
    code.invokeStatic(file.name, "aligned", RUN);
    code.instruction(Opcodes.RETURN);
    code.mark(shifted);
    code.loadParameters();
    code.invokeStatic(file.name, "shifted", RUN);
    code.finish(void.class);
  }

  /** With a call site of its own, the loop over a row is inlined. */
  private void writeRows(Code code) {
    Label longRows = new Label();
    code.load(askRows("length"), Source.of(SHORTEST_VECTORISED_ROW));
    code.jump(Opcodes.IF_ICMPGE, longRows);
    writeEachRow(code, "shifted");
    code.instruction(Opcodes.RETURN);
    code.mark(longRows);
    writeEachRow(code, "either");
    code.finish(void.class);
  }

  private void writeEachRow(Code code, String method) {
    code.forRange(
        Source.of(0),
        code.newLocal(int.class, askRows("rowCount")),
        row -> {
          code.loadParameters();
          code.invokeStatic(file.name, method, RUN);
          code.parameter(0).load(code);
          code.invokeInterface(RowBatch.class, "nextRow", void.class);
        });
  }

  private static Source askRows(String method) {
    return code -> {
      code.parameter(0).load(code);
      code.invokeInterface(RowBatch.class, method, int.class);
    };
  }

  private boolean writeLoop(Code code, boolean aligned) {
    List<Function<Source, Source>> inputs = new ArrayList<>();
    List<Place> states = new ArrayList<>();
    for (int slot = 0; slot < kernel.inputs().size(); slot++) {
      if (scans && slot < kernel.outputs().size()) {
        Place state = uniform(code, slot);
        states.add(state);
        // The states change all at once, so a step reads copies.
        Class<?> type = javaType(kernel.inputs().get(slot).type());
        inputs.add(index -> code.newLocal(type, state));
      } else {
        inputs.add(input(code, slot, aligned));
      }
    }
    List<Function<Source, Place>> outputs = new ArrayList<>();
    for (int slot = 0; slot < kernel.outputs().size(); slot++) {
      outputs.add(elements(code, "output", slot, kernel.outputs().get(slot).type(), aligned));
    }
    List<Source> tables = new ArrayList<>();
    for (int slot = 0; slot < kernel.tables().size(); slot++) {
      Place array = array(code, "table", slot, kernel.tables().get(slot));
      Place offset = code.newLocal(int.class, ask("tableOffset", slot));
      Place length = code.newLocal(int.class, ask("tableLength", slot));
      tables.add(unused -> code.load(array, offset, length));
    }
    Place work = code.newLocal(long.class, unused -> Operators.zero(code, ElementType.I64));
    Place watch = code.newLocal(Object.class, code.parameter(0));
    Source first = aligned ? code.newLocal(int.class, ask("outputOffset", 0)) : Source.of(0);
    Source length =
        unused -> {
          code.parameter(0).load(code);
          code.invokeInterface(Batch.class, "length", int.class);
        };
    code.forRange(
        first,
        code.newLocal(int.class, sum(first, length)),
        index -> {
          List<Source> current = new ArrayList<>();
          inputs.forEach(input -> current.add(input.apply(index)));
          Ports ports =
              new Ports(
                  current::get,
                  slot -> scans ? states.get(slot) : outputs.get(slot).apply(index),
                  tables::get,
                  work,
                  watch);
          BodyWriter.write(file, code, ports, body);
          for (int slot = 0; slot < states.size(); slot++) {
            outputs.get(slot).apply(index).store(code, states.get(slot));
          }
        });
    return code.finish(void.class);
  }

  /** Writes what an input needs before the loop, and returns what it needs in each round. */
  private Function<Source, Source> input(Code code, int slot, boolean aligned) {
    if (!stackified.reads(slot)) {
      return index -> index;
    }
    Kernel.Input input = kernel.inputs().get(slot);
    Class<?> type = javaType(input.type());
    if (input.isUniform()) {
      Place value = uniform(code, slot);
      return index -> value;
    }
    Function<Source, Place> elements = elements(code, "input", slot, input.type(), aligned);
    return index ->
        stackified.rereads(slot)
            ? code.newLocal(type, elements.apply(index))
            : elements.apply(index);
  }

  private Place uniform(Code code, int slot) {
    ElementType type = kernel.inputs().get(slot).type();
    return code.newLocal(
        javaType(type),
        new Place.Element(javaType(type), askArray("input", slot, type), ask("inputOffset", slot)));
  }

  /** Constant strides and distances let C2 hoist the bounds checks, and keep few registers busy. */
  private Function<Source, Place> strided(
      Code code, Strides strides, int operand, ElementType type) {
    int first = strides.leader(operand);
    int inputs = kernel.inputs().size();
    String role = first < inputs ? "input" : "output";
    int slot = first < inputs ? first : first - inputs;
    List<Place> leader =
        leaders.computeIfAbsent(
            first,
            unused ->
                List.of(
                    array(code, role, slot, type),
                    code.newLocal(int.class, ask(role + "Offset", slot))));
    return index -> {
      Source scaled =
          unused -> {
            code.load(index, Source.of(strides.stride(operand)));
            code.instruction(Opcodes.IMUL);
          };
      Source address = sum(scaled, sum(leader.get(1), Source.of(strides.distance(operand))));
      return new Place.Element(javaType(type), leader.get(0), address);
    };
  }

  private Function<Source, Place> elements(
      Code code, String role, int slot, ElementType type, boolean aligned) {
    if (strides != null) {
      int first = role.equals("input") ? 0 : kernel.inputs().size();
      return strided(code, strides, first + slot, type);
    }
    Place array = array(code, role, slot, type);
    if (aligned) {
      return index -> new Place.Element(javaType(type), array, index);
    }
    Place offset = code.newLocal(int.class, ask(role + "Offset", slot));
    return index -> new Place.Element(javaType(type), array, sum(offset, index));
  }

  private static Place array(Code code, String role, int slot, ElementType type) {
    return code.newLocal(javaType(type).arrayType(), askArray(role, slot, type));
  }

  private static Source askArray(String role, int slot, ElementType type) {
    return code -> {
      code.load(code.parameter(0), Source.of(slot));
      code.invokeInterface(Batch.class, role, Object.class, int.class);
      code.cast(javaType(type).arrayType());
    };
  }

  private static Source ask(String method, int slot) {
    return code -> {
      code.load(code.parameter(0), Source.of(slot));
      code.invokeInterface(Batch.class, method, int.class, int.class);
    };
  }

  private static Source sum(Source left, Source right) {
    return code -> {
      code.load(left, right);
      code.instruction(Opcodes.IADD);
    };
  }
}
