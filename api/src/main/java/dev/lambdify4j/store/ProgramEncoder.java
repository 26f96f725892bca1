package dev.lambdify4j.store;

import dev.lambdify4j.ir.Complex;
import dev.lambdify4j.ir.Dimension;
import dev.lambdify4j.ir.Named;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Program;
import dev.lambdify4j.ir.Type;
import dev.lambdify4j.ir.function.FunctionTable;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Writes the body of a saved formula. */
final class ProgramEncoder {
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final Map<String, Integer> strings = new HashMap<>();
  private final int[] positionById;

  private ProgramEncoder(Program program) {
    positionById = new int[program.idLimit()];
  }

  static byte[] encode(Program program) {
    ProgramEncoder encoder = new ProgramEncoder(program);
    List<Node> nodes = program.allNodes();
    encoder.number(nodes.size());
    for (int position = 0; position < nodes.size(); position++) {
      encoder.node(nodes.get(position), position);
    }
    encoder.number(program.parameters().size());
    program.parameters().forEach(parameter -> encoder.number(encoder.positionById[parameter.id()]));
    encoder.named(program.outputs());
    encoder.named(
        new TreeMap<>(program.defaults())
            .entrySet().stream()
                .map(entry -> new Named(entry.getKey(), entry.getValue()))
                .toList());
    encoder.named(program.definitions());
    return encoder.out.toByteArray();
  }

  /** Returns the earliest version of the format that can hold a program. */
  static int version(Program program) {
    return program.hasWholeArrays()
            || program.allNodes().stream().anyMatch(ProgramEncoder::needsMark)
        ? 2
        : 1;
  }

  private static boolean needsMark(Node node) {
    return node.kind() == Node.Kind.APPLY
        && node.operator().isBuiltIn()
        && !FunctionTable.isReserved(node.name());
  }

  private void node(Node node, int position) {
    positionById[node.id()] = position;
    number(Tags.KINDS.indexOf(node.kind()));
    switch (node.kind()) {
      case CONSTANT -> constant(node);
      case PARAMETER, VARIABLE -> {
        string(node.name());
        type(node.type());
      }
      case SIZE, TEXT -> string(node.name());
      case APPLY -> {
        string(needsMark(node) ? Tags.BUILT_IN + node.name() : node.name());
        number(node.operands().size());
        node.operands().forEach(operand -> number(position - positionById[operand.id()]));
      }
      case COMPUTE, CALL, CHECK, LOAD, LOOP, LOOP_RESULT ->
          throw new IllegalArgumentException("not at the source level: " + node);
    }
  }

  private void constant(Node node) {
    type(node.type());
    if (node.value() instanceof Complex value) {
      word(Double.doubleToLongBits(value.re()));
      word(Double.doubleToLongBits(value.im()));
    } else {
      word(
          node.value() instanceof Double value ? Double.doubleToLongBits(value) : node.longValue());
    }
  }

  private void type(Type type) {
    number(
        Tags.ELEMENTS.indexOf(type.element())
            | (type.weak() ? Tags.WEAK : 0)
            | (type.form() == Type.Form.MATRIX ? Tags.MATRIX : 0));
    number(type.rank());
    for (Dimension size : type.shape()) {
      if (size instanceof Dimension.Fixed fixed) {
        number(Tags.FIXED_SIZE);
        number(fixed.size());
      } else if (size instanceof Dimension.Ellipsis) {
        number(Tags.ANY_SIZES);
      } else {
        number(Tags.NAMED_SIZE);
        string(((Dimension.Named) size).name());
      }
    }
  }

  private void named(List<Named> all) {
    number(all.size());
    for (Named named : all) {
      string(named.name());
      number(positionById[named.node().id()]);
    }
  }

  private void string(String text) {
    Integer known = strings.putIfAbsent(text, strings.size() + 1);
    number(known == null ? 0 : known);
    if (known == null) {
      byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
      number(bytes.length);
      out.writeBytes(bytes);
    }
  }

  private void word(long bits) {
    out.writeBytes(ByteBuffer.allocate(Long.BYTES).putLong(bits).array());
  }

  private void number(int value) {
    int rest = value;
    for (; rest > 0x7F; rest >>>= 7) {
      out.write((rest & 0x7F) | 0x80);
    }
    out.write(rest);
  }
}
