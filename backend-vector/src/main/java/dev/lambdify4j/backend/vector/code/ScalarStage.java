package dev.lambdify4j.backend.vector.code;

import static org.objectweb.asm.Type.BOOLEAN_TYPE;
import static org.objectweb.asm.Type.INT_TYPE;
import static org.objectweb.asm.Type.LONG_TYPE;
import static org.objectweb.asm.Type.VOID_TYPE;

import dev.lambdify4j.backend.vector.lane.Kind;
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
    loop = new StageLoop(shape);
    code = loop.code;
    values = new ScalarLines(code, lines);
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
    values.convert(kind.stored(), kind);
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
        values.push(line.operand(0), stored);
        code.visitInsn(Assembler.scalar(stored).getOpcode(Opcodes.IASTORE));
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
