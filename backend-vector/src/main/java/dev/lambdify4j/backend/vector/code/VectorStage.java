package dev.lambdify4j.backend.vector.code;

import dev.lambdify4j.backend.bytecode.code.Assembler;
import dev.lambdify4j.backend.bytecode.code.Line;
import dev.lambdify4j.backend.bytecode.code.Shape;
import dev.lambdify4j.backend.bytecode.code.StageCode;
import dev.lambdify4j.backend.bytecode.code.StageLoop;
import dev.lambdify4j.backend.bytecode.lane.Kind;
import dev.lambdify4j.backend.bytecode.lane.Primitive;
import java.lang.invoke.MethodHandles;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.objectweb.asm.Opcodes;

/** Writes a stage, whose lanes all have one width, as a loop over vectors. */
final class VectorStage {
  private final List<Line> lines;
  private final int lanes;
  private final StageLoop loop;
  private final Assembler code;
  private final VectorCalls calls;

  /** For each line, its local, or 0 while it has none. */
  private final int[] locals;

  /** The lines of the masks that flag a chunk where they hold, and where they do not. */
  private final Set<Integer> rare = new LinkedHashSet<>();

  private final Set<Integer> expected = new LinkedHashSet<>();

  VectorStage(Shape shape) {
    lines = shape.lines();
    lanes = shape.bits() / lines.get(0).kind().width();
    loop = new StageLoop(shape, MethodHandles.lookup());
    code = loop.code;
    calls = new VectorCalls(code, shape.bits());
    locals = new int[lines.size()];
  }

  StageCode write(int idleCalls) {
    loop.returnIfEmpty();
    Kind real = lines.get(0).kind().real();
    for (int i = 0; i < idleCalls; i++) {
      calls.broadcast(real, 0);
      calls.pushOperator("NEG", "Unary");
      calls.unary(real);
      code.visitInsn(Opcodes.POP);
    }
    // These get the first locals: only for those does C2 see that a loop keeps their exact class.
    for (int number = 0; number < lines.size(); number++) {
      Kind kind = lines.get(number).kind();
      if (lines.get(number).readsUniform()) {
        calls.pushSpecies(kind.stored());
        loop.fetchUniform(lines.get(number));
        calls.broadcast(kind.stored());
        keepStored(number);
      }
    }
    loop.begin();
    loop.repeat(lanes, 1, this::writeVector);
    return loop.end();
  }

  private void writeVector() {
    // Tests come before the stores, so that C2 has not yet put off inlining.
    int lastTest = lines.size() - 1;
    while (lastTest > 0 && !lines.get(lastTest).primitive().flags()) {
      lastTest--;
    }
    for (int number = 0; number < lines.size(); number++) {
      writeLine(number, lines.get(number));
      if (number == lastTest) {
        flag(rare, "or", calls::anyTrue);
        flag(expected, "and", calls::anyFalse);
      }
    }
  }

  private void keep(int line) {
    locals[line] = code.store(Assembler.OBJECT);
  }

  private void keepStored(int line) {
    if (lines.get(line).kind().isTruth()) {
      toMask(lines.get(line).kind().real());
    }
    keep(line);
  }

  private void toMask(Kind real) {
    calls.pushOperator("NE", "Comparison");
    calls.broadcast(real, 0);
    calls.compare(real);
  }

  /** Pushes a line's vector. Literals and ports wait until here, since a rescue needs neither. */
  private void push(int number) {
    Line line = lines.get(number);
    if (locals[number] == 0 && line.primitive() == Primitive.LITERAL) {
      calls.broadcast(line.kind(), line.number());
      keep(number);
    } else if (locals[number] == 0) {
      calls.pushSpecies(line.kind().stored());
      loop.pushAddress(line);
      calls.fromArray(line.kind().stored());
      keepStored(number);
    }
    code.load(Assembler.OBJECT, locals[number]);
  }

  private void writeLine(int number, Line line) {
    switch (line.primitive()) {
      case INPUT, LITERAL -> {}
      case OUTPUT -> store(line);
      case FLAG -> rare.add(line.operand(0));
      case EXPECT -> expected.add(line.operand(0));
      default -> {
        compute(line);
        keep(number);
      }
    }
  }

  private void store(Line line) {
    Kind stored = line.kind().stored();
    if (line.kind().isTruth()) {
      calls.broadcast(stored, 0);
      calls.broadcast(stored, 1);
      push(line.operand(0));
      calls.blend(stored);
    } else {
      push(line.operand(0));
    }
    loop.pushAddress(line);
    calls.intoArray(stored);
  }

  /** Tests masks together, since a test costs several times what joining two does. */
  private void flag(Set<Integer> masks, String joining, Runnable test) {
    if (!masks.isEmpty()) {
      masks.forEach(this::push);
      masks.stream().skip(1).forEach(unused -> calls.combineMasks(joining));
      test.run();
      loop.flag();
    }
  }

  private void compute(Line line) {
    switch (line.primitive()) {
      case CONVERT -> push(line.operand(0));
      case REINTERPRET -> {
        push(line.operand(0));
        calls.reinterpret(lines.get(line.operand(0)).kind(), line.kind());
      }
      case RESCUE -> {
        rare.add(line.operand(0));
        push(line.operand(1));
      }
      case CHECK -> {
        expected.add(line.operand(0));
        push(line.operand(1));
      }
      case SELECT -> {
        push(line.operand(2));
        push(line.operand(1));
        push(line.operand(0));
        calls.blend(line.kind());
      }
      case ADD -> binary("ADD", "Associative", line);
      case SUBTRACT -> binary("SUB", "Binary", line);
      case MULTIPLY -> binary("MUL", "Associative", line);
      case DIVIDE -> binary("DIV", "Binary", line);
      case MIN -> binary("MIN", "Associative", line);
      case MAX -> binary("MAX", "Associative", line);
      case FMA -> {
        pushOperands("FMA", "Ternary", line);
        calls.ternary(line.kind());
      }
      case NEGATE -> unary("NEG", line);
      case ABS -> unary("ABS", line);
      case SQRT -> unary("SQRT", line);
      case EQUAL -> compare("EQ", line);
      case NOT_EQUAL -> compare("NE", line);
      case LESS -> compare("LT", line);
      case LESS_EQUAL -> compare("LE", line);
      case AND, OR, XOR, NOT -> logic(line);
      case SHIFT_LEFT -> shift("LSHL", line);
      case SHIFT_RIGHT -> shift("ASHR", line);
      case SHIFT_RIGHT_UNSIGNED -> shift("LSHR", line);
      case INPUT,
          CONSTANT,
          LITERAL,
          COUNTER,
          OUTPUT,
          LOAD,
          CALL,
          FLAG,
          EXPECT,
          GATHER,
          SCATTER,
          FLOOR,
          CEIL,
          ROUND,
          FLOOR_DIVIDE,
          FLOOR_MODULO ->
          throw new IllegalArgumentException(line + " gives no vector");
    }
  }

  private void pushOperands(String operator, String family, Line line) {
    push(line.operand(0));
    calls.pushOperator(operator, family);
    for (int i = 1; i < line.operands().size(); i++) {
      push(line.operand(i));
    }
  }

  private void unary(String operator, Line line) {
    pushOperands(operator, "Unary", line);
    calls.unary(line.kind());
  }

  private void binary(String operator, String family, Line line) {
    pushOperands(operator, family, line);
    calls.binary(line.kind());
  }

  private void shift(String operator, Line line) {
    Line distance = lines.get(line.operand(1));
    if (distance.primitive() != Primitive.LITERAL) {
      binary(operator, "Binary", line);
      return;
    }
    push(line.operand(0));
    calls.pushOperator(operator, "Binary");
    code.push(line.kind(), distance.number());
    calls.binaryWithScalar(line.kind());
  }

  /** Every mask is one of real lanes: JDK 17 boxes a mask that it casts or stores. */
  private void compare(String operator, Line line) {
    Kind compared = lines.get(line.operand(0)).kind();
    if (compared.isInteger()) {
      calls.broadcast(compared, 0);
      calls.broadcast(compared, compared.bitsOf(1));
    }
    pushOperands(operator, "Comparison", line);
    calls.compare(compared);
    if (compared.isInteger()) {
      calls.blend(compared);
      calls.reinterpret(compared, compared.real());
      toMask(compared.real());
    }
  }

  private void logic(Line line) {
    Primitive primitive = line.primitive();
    if (line.kind().isInteger() && primitive == Primitive.NOT) {
      unary("NOT", line);
    } else if (line.kind().isInteger()) {
      binary(primitive.name(), "Associative", line);
    } else if (primitive == Primitive.NOT) {
      push(line.operand(0));
      calls.complementMask();
    } else {
      push(line.operand(0));
      push(line.operand(1));
      calls.combineMasks(primitive == Primitive.AND ? "and" : "or");
    }
  }
}
