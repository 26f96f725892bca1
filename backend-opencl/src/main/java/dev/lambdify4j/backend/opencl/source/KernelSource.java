package dev.lambdify4j.backend.opencl.source;

import static dev.lambdify4j.backend.opencl.source.Expressions.name;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.kernel.Block;
import dev.lambdify4j.kernel.Instruction;
import dev.lambdify4j.kernel.Kernel;
import dev.lambdify4j.kernel.Loop;
import dev.lambdify4j.kernel.Operation;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Writes a kernel in which each work item computes one vector of elements. Branches and loops run
 * while any lane needs them, and masks keep their effects from the other lanes.
 *
 * <p>Its numbers are {@code count}, the elements; {@code capacity}, what a column of the {@link
 * Frame} holds; and {@code budget}, the operations that each element may spend in loops.
 */
public final class KernelSource {
  /** No budget is larger. Times the operations in a loop, it still fits a {@code long}. */
  public static final long LARGEST_BUDGET = 1_000_000_000_000L;

  /** A block up to this cost is cheaper to run than to test for. */
  private static final long CHEAP = 8;

  /** A build's time grows with the square of its branches, so only the costliest are skipped. */
  private static final int MOST_TESTS = 64;

  /** The mask of the lanes that hold an element which has not failed. */
  private static final String ALIVE = "alive";

  private final Frame frame;
  private final Dialect dialect;
  private final Expressions expressions;
  private final Map<Integer, Frame.Column> inputs = new HashMap<>();
  private final StringBuilder text = new StringBuilder();
  private final long untestedCost;
  private int depth;

  private KernelSource(Kernel kernel, Frame frame, int width) {
    this.frame = frame;
    untestedCost = untestedCost(kernel);
    dialect = new Dialect(width);
    expressions = new Expressions(dialect);
    frame.inputs().forEach(column -> inputs.put(column.slot(), column));
  }

  /** Returns the source at a vector width, where 1 means scalars. */
  public static String of(Kernel kernel, Frame frame, int width) {
    KernelSource source = new KernelSource(kernel, frame, width);
    source.function(kernel);
    return Dialect.pragmas(uses(kernel, ElementType.F64), kernel.fastMath())
        + source.expressions.helpers()
        + source.text;
  }

  public static boolean uses(Kernel kernel, ElementType type) {
    return kernel.instructions().stream().anyMatch(instruction -> instruction.type() == type);
  }

  /** Returns the name of the first Java function that has no stand-in on a device. */
  public static Optional<String> missingFunction(Kernel kernel) {
    return kernel.instructions().stream()
        .filter(
            instruction ->
                instruction.operation() == Operation.CALL
                    && Helper.forHostFunction(instruction.function()).isEmpty())
        .map(call -> call.function().name())
        .findFirst();
  }

  private static long untestedCost(Kernel kernel) {
    Stream<Block> inLoops =
        kernel.instructions().stream()
            .filter(instruction -> instruction.operation() == Operation.LOOP)
            .flatMap(loop -> loop.loop().body().stream());
    return Stream.concat(kernel.blocks().stream(), inLoops)
        .filter(block -> block.guard().isPresent() && block.cost() > CHEAP)
        .map(Block::cost)
        .sorted(Comparator.reverseOrder())
        .skip(MOST_TESTS)
        .findFirst()
        .orElse(CHEAP);
  }

  private void function(Kernel kernel) {
    open(
        "kernel void run(global uchar* data, global const uchar* tables, long count, long capacity, long budget)");
    line("long item = get_global_id(0);");
    line("if (item * " + dialect.width() + " >= count) return;");
    if (frame.canFail()) {
      line(
          "int# alive = "
              + dialect.laneNumbers()
              + " < (int)(count - item * "
              + dialect.width()
              + ");");
      line("long# failing, failure = 0, first = 0, second = 0, allowance = budget;");
    }
    // Declared ahead, since a value is read after the block that may have skipped it.
    for (Instruction instruction : kernel.instructions()) {
      if (instruction.operation() != Operation.LOOP) {
        line(Dialect.scalar(instruction.type()) + "# " + name(instruction) + " = 0;");
      }
    }
    blocks(kernel.blocks(), ALIVE);
    for (Frame.Column output : frame.outputs()) {
      String value = name(kernel.outputs().get(output.slot()));
      line(
          element(output)
              + " = "
              + (output.type() == ElementType.BOOL ? "convert_char#(" + value + ")" : value)
              + ";");
    }
    if (frame.canFail()) {
      open("if (any(failure != 0))");
      List<String> parts = List.of("failure", "first", "second");
      for (int i = 0; i < parts.size(); i++) {
        line(frame.failure(i).pointer("long#") + "[item] = " + parts.get(i) + ";");
      }
      line("atomic_min(" + frame.status().pointer("volatile int") + ", (int)item);");
      close();
    }
    close();
  }

  /** Writes blocks for the lanes of a mask, which includes {@link #ALIVE}. */
  private void blocks(List<Block> blocks, String lanes) {
    for (Block block : blocks) {
      Optional<String> guard = block.guard().map(Expressions::name);
      String needed = guard.map(condition -> lanes + " & " + condition).orElse(lanes);
      boolean tested = guard.isPresent() && block.cost() > untestedCost;
      if (tested) {
        open("if (any(" + (frame.canFail() ? needed : guard.orElseThrow()) + "))");
      }
      block.instructions().forEach(instruction -> statement(instruction, needed));
      if (tested) {
        close();
      }
    }
  }

  private void statement(Instruction instruction, String lanes) {
    switch (instruction.operation()) {
      case INPUT -> assign(instruction, input(instruction));
      case LOAD -> assign(instruction, load(instruction));
      case CHECK -> check(instruction, lanes);
      case LOOP -> loop(instruction, lanes);
      default -> assign(instruction, expressions.of(instruction));
    }
  }

  private String input(Instruction input) {
    Frame.Column column = Objects.requireNonNull(inputs.get(input.slot()));
    String stored = Dialect.stored(input.type());
    String value =
        column.isUniform()
            ? "(" + stored + "#)(*" + column.place().pointer(stored) + ")"
            : element(column);
    return input.type() == ElementType.BOOL ? "convert_int#(" + value + ") != 0" : value;
  }

  private static String element(Frame.Column column) {
    return column.place().pointer(Dialect.stored(column.type()) + "#") + "[item]";
  }

  private String load(Instruction load) {
    Helper helper = load.type() == ElementType.BOOL ? Helper.LOAD_BOOLEAN : Helper.LOAD;
    return dialect.fill(expressions.use(helper, load.type()), load.type())
        + "(tables, "
        + Frame.tableEntry(load.slot()).pointer("long")
        + ", "
        + name(load.operands().get(0))
        + ")";
  }

  private void check(Instruction check, String lanes) {
    List<Instruction> operands = check.operands();
    fail(
        lanes + " & !" + name(operands.get(0)),
        check.id() + 1,
        name(operands.get(2)),
        name(operands.get(3)));
    assign(check, name(operands.get(1)));
  }

  /** Records a failure for some lanes, which have no effect from then on. */
  private void fail(String lanes, long failure, String first, String second) {
    line("failing = convert_long#(" + lanes + ");");
    line("failure = failing ? (long#)(" + failure + ") : failure;");
    line("first = failing ? " + first + " : first;");
    line("second = failing ? " + second + " : second;");
    line("alive &= !convert_int#(failing);");
  }

  private void loop(Instruction instruction, String lanes) {
    Loop loop = instruction.loop();
    String index = name(loop.index());
    String from = name(instruction.operands().get(0));
    String to = name(instruction.operands().get(1));
    String running = "running" + instruction.id();
    String needed = ALIVE + " & " + running;
    line("int# " + running + " = " + lanes + " & convert_int#(" + from + " <= " + to + ");");
    // Paid in advance, so that a loop which is too long never starts.
    long operations =
        1 + loop.body().stream().mapToLong(block -> block.instructions().size()).sum();
    String rounds =
        "(as_long#(min(as_ulong#("
            + to
            + ") - as_ulong#("
            + from
            + "), (ulong#)("
            + LARGEST_BUDGET
            + "))) + 1)";
    line(
        "allowance -= convert_long#("
            + running
            + ") ? "
            + rounds
            + " * "
            + operations
            + " : (long#)(0);");
    fail(running + " & convert_int#(allowance < 0)", Frame.OVER_BUDGET, from, to);
    assign(loop.index(), from);
    List<Instruction> carried = loop.carried();
    for (int i = 0; i < carried.size(); i++) {
      assign(carried.get(i), name(instruction.operands().get(2 + i)));
    }
    open("while (any(" + needed + "))");
    blocks(loop.body(), needed);
    for (int i = 0; i < carried.size(); i++) {
      String choice =
          "$t# next"
              + i
              + " = convert_$i#("
              + running
              + ") ? "
              + name(loop.next().get(i))
              + " : "
              + name(carried.get(i))
              + ";";
      line(dialect.fill(choice, carried.get(i).type()));
    }
    for (int i = 0; i < carried.size(); i++) {
      assign(carried.get(i), "next" + i);
    }
    line(running + " &= convert_int#(" + index + " != " + to + ");");
    assign(loop.index(), "as_long#(as_ulong#(" + index + ") + 1UL)");
    close();
  }

  private void assign(Instruction variable, String value) {
    line(name(variable) + " = " + value + ";");
  }

  private void open(String head) {
    line(head + " {");
    depth++;
  }

  private void close() {
    depth--;
    line("}");
  }

  private void line(String template) {
    text.append("  ".repeat(depth)).append(dialect.fill(template)).append('\n');
  }
}
