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
 * BufferLayout} holds; and {@code budget}, the operations that each element may spend in loops.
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

  private final BufferLayout frame;
  private final Dialect dialect;
  private final Expressions expressions;
  private final Map<Integer, BufferLayout.Column> inputs = new HashMap<>();
  private final Body body;
  private final long untestedCost;

  private KernelSource(Kernel kernel, BufferLayout frame, Dialect dialect, Body body) {
    this.frame = frame;
    this.dialect = dialect;
    this.body = body;
    untestedCost = untestedCost(kernel);
    expressions = new Expressions(dialect);
    frame.inputs().forEach(column -> inputs.put(column.slot(), column));
  }

  /** Writes a statement for each instruction, at a vector width where 1 means scalars. */
  public static GeneratedSource plain(Kernel kernel, BufferLayout frame, int width) {
    Dialect dialect = new Dialect(width);
    String source = new KernelSource(kernel, frame, dialect, new PlainBody(dialect)).write(kernel);
    return new GeneratedSource(source, new long[0], 0);
  }

  /** Writes code that is slower, but whose length does not grow with the kernel's. */
  public static GeneratedSource scripted(Kernel kernel, BufferLayout frame, int width) {
    Dialect dialect = new Dialect(width);
    ScriptedBody body = new ScriptedBody(dialect, frame.end());
    String source = new KernelSource(kernel, frame, dialect, body).write(kernel);
    return new GeneratedSource(source, body.script(), body.scratchBytesPerElement());
  }

  public static boolean uses(Kernel kernel, ElementType type) {
    return kernel.instructions().stream().anyMatch(instruction -> instruction.type() == type);
  }

  /** Returns the name of the first Java function, which a device cannot call. */
  public static Optional<String> missingFunction(Kernel kernel) {
    return kernel.instructions().stream()
        .filter(instruction -> instruction.operation() == Operation.CALL)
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

  private String write(Kernel kernel) {
    for (Instruction instruction : kernel.instructions()) {
      if (instruction.operation() != Operation.LOOP) {
        body.declare(instruction.type(), name(instruction));
      }
    }
    blocks(kernel.blocks(), ALIVE);
    for (BufferLayout.Column output : frame.outputs()) {
      String value = name(kernel.outputs().get(output.slot()));
      body.statement(
          element(output)
              + " = "
              + (output.type() == ElementType.BOOL ? "convert_char#(" + value + ")" : value)
              + ";");
    }
    return Dialect.pragmas(uses(kernel, ElementType.F64), kernel.fastMath())
        + expressions.helpers()
        + dialect.fill(opening())
        + body.finish()
        + dialect.fill(closing());
  }

  private String opening() {
    String head =
        """
        kernel void run(global uchar* data, global const uchar* tables, long count, long capacity, long budget) {
          long item = get_global_id(0);
          if (item * WIDTH >= count) return;
        """;
    String failures =
        """
          int# alive = LANES < (int)(count - item * WIDTH);
          long# failing, failure = 0, first = 0, second = 0, allowance = budget;
        """;
    return (frame.canFail() ? head + failures : head)
        .replace("WIDTH", Integer.toString(dialect.width()))
        .replace("LANES", dialect.laneNumbers());
  }

  private String closing() {
    if (!frame.canFail()) {
      return "}\n";
    }
    return """
      if (any(failure != 0)) {
        %s[item] = failure;
        %s[item] = first;
        %s[item] = second;
        atomic_min(%s, (int)item);
      }
    }
    """
        .formatted(
            frame.failure(0).pointer("long#"),
            frame.failure(1).pointer("long#"),
            frame.failure(2).pointer("long#"),
            frame.status().pointer("volatile int"));
  }

  /** Writes blocks for the lanes of a mask, which includes {@link #ALIVE}. */
  private void blocks(List<Block> blocks, String lanes) {
    for (Block block : blocks) {
      Optional<String> guard = block.guard().map(Expressions::name);
      String needed = guard.map(condition -> lanes + " & " + condition).orElse(lanes);
      Runnable statements =
          () -> block.instructions().forEach(instruction -> statement(instruction, needed));
      if (guard.isPresent() && block.cost() > untestedCost) {
        body.maybeIf(frame.canFail() ? needed : guard.orElseThrow(), statements);
      } else {
        statements.run();
      }
    }
  }

  private void statement(Instruction instruction, String lanes) {
    switch (instruction.operation()) {
      case INPUT -> assign(instruction, input(instruction));
      case CONSTANT ->
          assign(
              instruction,
              "(" + Dialect.scalar(instruction.type()) + "#)(" + body.constant(instruction) + ")");
      case LOAD -> assign(instruction, load(instruction));
      case CHECK -> check(instruction, lanes);
      case LOOP -> loop(instruction, lanes);
      default -> assign(instruction, expressions.of(instruction));
    }
  }

  private String input(Instruction input) {
    BufferLayout.Column column = Objects.requireNonNull(inputs.get(input.slot()));
    String stored = Dialect.stored(input.type());
    String value =
        column.isUniform()
            ? "(" + stored + "#)(*" + column.place().pointer(stored, body::number) + ")"
            : element(column);
    return input.type() == ElementType.BOOL ? "convert_int#(" + value + ") != 0" : value;
  }

  private String element(BufferLayout.Column column) {
    return column.place().pointer(Dialect.stored(column.type()) + "#", body::number) + "[item]";
  }

  private String load(Instruction load) {
    Helper helper = load.type() == ElementType.BOOL ? Helper.LOAD_BOOLEAN : Helper.LOAD;
    return dialect.fill(expressions.use(helper, load.type()), load.type())
        + "(tables, "
        + BufferLayout.tableEntry(load.slot()).pointer("long", body::number)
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
    body.statement("failing = convert_long#(" + lanes + ");");
    body.statement("failure = failing ? (long#)(" + body.number(failure) + ") : failure;");
    body.statement("first = failing ? " + first + " : first;");
    body.statement("second = failing ? " + second + " : second;");
    body.statement("alive &= !convert_int#(failing);");
  }

  private void loop(Instruction instruction, String lanes) {
    Loop loop = instruction.loop();
    String from = name(instruction.operands().get(0));
    String to = name(instruction.operands().get(1));
    String running = "r" + instruction.id();
    body.declare(ElementType.BOOL, running);
    String needed = ALIVE + " & " + running;
    body.statement(running + " = " + lanes + " & convert_int#(" + from + " <= " + to + ");");
    if (loop.exit().isEmpty()) {
      // Paid in advance, so that a loop which is too long never starts.
      String rounds =
          "(as_long#(min(as_ulong#("
              + to
              + ") - as_ulong#("
              + from
              + "), (ulong#)("
              + LARGEST_BUDGET
              + "))) + 1)";
      charge(instruction, running, rounds);
    }
    assign(loop.index(), from);
    List<Instruction> carried = loop.carried();
    for (int i = 0; i < carried.size(); i++) {
      assign(carried.get(i), name(instruction.operands().get(2 + i)));
    }
    body.repeatWhile(needed, () -> round(instruction, running, to));
  }

  private void charge(Instruction loop, String running, String rounds) {
    long operations =
        1 + loop.loop().body().stream().mapToLong(block -> block.instructions().size()).sum();
    body.statement(
        "allowance -= convert_long#("
            + running
            + ") ? "
            + rounds
            + " * "
            + body.number(operations)
            + " : (long#)(0);");
    fail(
        running + " & convert_int#(allowance < 0)",
        BufferLayout.OVER_BUDGET,
        name(loop.operands().get(0)),
        name(loop.operands().get(1)));
  }

  private void round(Instruction instruction, String running, String to) {
    Loop loop = instruction.loop();
    if (loop.exit().isPresent()) {
      charge(instruction, ALIVE + " & " + running, "(long#)(1)");
    }
    blocks(loop.body(), ALIVE + " & " + running);
    List<Instruction> carried = loop.carried();
    for (int i = 0; i < carried.size(); i++) {
      Instruction variable = carried.get(i);
      body.declare(variable.type(), successor(variable));
      String choice =
          successor(variable)
              + " = convert_$i#("
              + running
              + ") ? "
              + name(loop.next().get(i))
              + " : "
              + name(variable)
              + ";";
      body.statement(dialect.fill(choice, variable.type()));
    }
    carried.forEach(variable -> assign(variable, successor(variable)));
    loop.exit().ifPresent(exit -> body.statement(running + " &= !" + name(exit) + ";"));
    String index = name(loop.index());
    body.statement(running + " &= convert_int#(" + index + " != " + to + ");");
    assign(loop.index(), "as_long#(as_ulong#(" + index + ") + 1UL)");
  }

  private static String successor(Instruction carried) {
    return "w" + carried.id();
  }

  private void assign(Instruction variable, String value) {
    body.statement(name(variable) + " = " + value + ";");
  }
}
