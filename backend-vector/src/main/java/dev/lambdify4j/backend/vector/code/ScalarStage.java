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
  private final List<Line> lines;
  private final StageLoop loop;
  private final Assembler code;
  private final ScalarLines values;

  private ScalarStage(List<Line> lines) {
    this.lines = lines;
    loop = new StageLoop(lines);
    code = loop.code;
    values = new ScalarLines(code, lines);
  }

  static StageCode write(List<Line> lines) {
    return new ScalarStage(lines).write();
  }

  private StageCode write() {
    for (int number = 0; number < lines.size(); number++) {
      if (lines.get(number).attribute() == Access.UNIFORM) {
        loop.fetchUniform(number);
        keepStored(number);
      }
    }
    loop.begin();
    for (int number = 0; number < lines.size(); number++) {
      if (lines.get(number).attribute() != Access.UNIFORM) {
        writeLine(number, lines.get(number));
      }
    }
    return loop.end(1);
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
        loop.pushAddress(number);
        code.visitInsn(Assembler.scalar(stored).getOpcode(Opcodes.IALOAD));
        keepStored(number);
      }
      case OUTPUT -> {
        loop.pushAddress(number);
        values.push(line.operand(0), stored);
        code.visitInsn(Assembler.scalar(stored).getOpcode(Opcodes.IASTORE));
      }
      case LOAD -> {
        loop.pushObject(number);
        loop.fetchOffset(number, 0);
        loop.fetchOffset(number, 1);
        values.push(line.operand(0));
        code.invokeStatic(
            ScalarLines.SCALARS,
            "load",
            Assembler.scalar(stored),
            Assembler.arrayOf(stored),
            INT_TYPE,
            INT_TYPE,
            LONG_TYPE);
        values.keep(number);
      }
      case CHECK -> {
        loop.pushObject(number);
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
