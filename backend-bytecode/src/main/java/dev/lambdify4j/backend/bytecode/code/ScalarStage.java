package dev.lambdify4j.backend.bytecode.code;

import static org.objectweb.asm.Type.BOOLEAN_TYPE;
import static org.objectweb.asm.Type.INT_TYPE;
import static org.objectweb.asm.Type.LONG_TYPE;
import static org.objectweb.asm.Type.VOID_TYPE;

import dev.lambdify4j.backend.bytecode.lane.Kind;
import dev.lambdify4j.backend.bytecode.lane.Primitive;
import java.lang.invoke.MethodHandles;
import java.util.List;
import org.objectweb.asm.Opcodes;

/** Writes a stage as a loop over single elements. */
final class ScalarStage {
  private static final int MOST_UNROLLED_LINES = 24;
  private static final int UNROLLED_ELEMENTS = 8;
  private final List<Line> lines;
  private final StageLoop loop;
  private final Assembler code;
  private final ScalarLines values;

  private ScalarStage(Shape shape) {
    lines = shape.lines();
    loop = new StageLoop(shape, MethodHandles.lookup());
    code = loop.code;
    values = new ScalarLines(code, lines);
  }

  /** See {@link StageWriter#PLAIN}. */
  static final class Plain implements StageWriter {
    @Override
    public int bits() {
      return 0;
    }

    @Override
    public StageCode write(Shape shape, int idleCalls) {
      if (Copy.canRun(shape)) {
        return new Copy();
      }
      return Rescue.canRun(shape) ? new Rescue(shape) : ScalarStage.write(shape);
    }
  }

  static StageCode write(Shape shape) {
    return new ScalarStage(shape).write();
  }

  private StageCode write() {
    for (int number = 0; number < lines.size(); number++) {
      if (lines.get(number).readsUniform()) {
        loop.fetchUniform(lines.get(number));
        keepStored(number);
      }
    }
    loop.begin();
    if (lines.size() <= MOST_UNROLLED_LINES && lines.stream().anyMatch(ScalarStage::hasOddStep)) {
      loop.repeat(1, UNROLLED_ELEMENTS, this::writeElement);
    }
    loop.repeat(1, 1, this::writeElement);
    return loop.end();
  }

  /**
   * JDK 17 hoists bounds checks only for steps that are powers of 2, but merges those of copies.
   */
  private static boolean hasOddStep(Line line) {
    return line.has(Access.Form.MOVING) && Integer.bitCount(Math.abs(line.access().step())) > 1;
  }

  private void writeElement() {
    for (int number = 0; number < lines.size(); number++) {
      if (!lines.get(number).readsUniform()) {
        writeLine(number, lines.get(number));
      }
    }
  }

  private void keepStored(int line) {
    Kind kind = lines.get(line).kind();
    if (kind != kind.stored()) {
      code.invokeStatic(ScalarLines.MASKS, "truth", INT_TYPE, Assembler.scalar(kind.stored()));
    }
    values.keep(line);
  }

  private void writeLine(int number, Line line) {
    Kind stored = line.kind().stored();
    switch (line.primitive()) {
      case INPUT -> {
        loop.pushAddress(line);
        code.visitInsn(Assembler.scalar(stored).getOpcode(Opcodes.IALOAD));
        keepStored(number);
      }
      case OUTPUT -> {
        loop.pushAddress(line);
        if (line.kind() == stored) {
          values.push(line.operand(0), stored);
        } else {
          values.push(line.operand(0), line.kind());
          code.invokeStatic(
              ScalarLines.MASKS,
              stored == Kind.DOUBLE ? "wide" : "narrow",
              Assembler.scalar(stored),
              INT_TYPE);
        }
        code.visitInsn(Assembler.scalar(stored).getOpcode(Opcodes.IASTORE));
      }
      case FLAG, EXPECT -> {
        values.push(line.operand(0));
        if (line.primitive() == Primitive.EXPECT) {
          values.complement(line.kind());
        }
        loop.flagRun();
      }
      case LOAD -> {
        loop.pushObject(line);
        loop.fetchOffset(line, 0);
        loop.fetchOffset(line, 1);
        values.push(line.operand(0));
        code.invokeStatic(
            ScalarLines.SUPPORT,
            "load",
            Assembler.scalar(stored),
            Assembler.arrayOf(stored),
            INT_TYPE,
            INT_TYPE,
            LONG_TYPE);
        values.keep(number);
      }
      case CHECK -> {
        loop.pushObject(line);
        values.push(line.operand(0));
        values.push(line.operand(2));
        values.push(line.operand(3));
        code.invokeStatic(
            ScalarLines.SCALARS,
            "check",
            VOID_TYPE,
            Assembler.OBJECT,
            BOOLEAN_TYPE,
            LONG_TYPE,
            LONG_TYPE);
        values.push(line.operand(1));
        values.keep(number);
      }
      default -> {
        values.compute(line);
        values.keep(number);
      }
    }
  }
}
