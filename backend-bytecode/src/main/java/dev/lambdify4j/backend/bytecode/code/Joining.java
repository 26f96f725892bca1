package dev.lambdify4j.backend.bytecode.code;

import static java.util.Objects.requireNonNull;

import dev.lambdify4j.backend.bytecode.lane.Kind;
import dev.lambdify4j.backend.bytecode.lane.Primitive;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Unrolls a stage over several groups of elements, so that it joins the groups of its reduced
 * outputs in registers and stores one. The stage's index grows by one vector's lanes in each round,
 * so the steps of its accesses make up the rest.
 */
final class Joining {
  private final List<Line> stage;
  private final Map<Integer, Primitive> operations;
  private final int group;
  private final int step;
  private final List<Line> lines = new ArrayList<>();

  /** For each line of the stage, its latest copy. */
  private final Map<Integer, Integer> copies = new HashMap<>();

  private Joining(List<Line> stage, Map<Integer, Primitive> operations, int group, int step) {
    this.stage = stage;
    this.operations = operations;
    this.group = group;
    this.step = step;
  }

  /**
   * Returns the lines of a round that takes a power of 2 of groups.
   *
   * @param operations by the place of its access, that of each reduced output
   */
  static List<Line> unroll(
      List<Line> stage, Map<Integer, Primitive> operations, int lanes, int group, int groups) {
    Joining joining = new Joining(stage, operations, group, groups * group / lanes);
    for (int lane = 0; lane < group; lane += lanes) {
      for (Line output : joining.tree(lane, groups)) {
        Access target =
            new Access(Access.Form.MOVING, output.access().place(), group / lanes, lane);
        int total = joining.as(output.kind(), output.operand(0));
        joining.add(new Line(Primitive.OUTPUT, output.kind(), List.of(total), target));
      }
    }
    return List.copyOf(joining.lines);
  }

  /** Computes some groups from a distance on, and returns the stores that their totals need. */
  private List<Line> tree(int distance, int groups) {
    if (groups == 1) {
      return copy(distance);
    }
    List<Line> left = tree(distance, groups / 2);
    List<Line> right = tree(distance + groups / 2 * group, groups / 2);
    List<Line> joined = new ArrayList<>();
    for (int i = 0; i < left.size(); i++) {
      Line output = left.get(i);
      Primitive operation = requireNonNull(operations.get(output.access().place()));
      Kind kind = orderedAs(operation, output.operand(0));
      List<Integer> halves =
          List.of(as(kind, output.operand(0)), as(kind, right.get(i).operand(0)));
      int total = add(new Line(operation, kind, halves, operation));
      joined.add(new Line(Primitive.OUTPUT, output.kind(), List.of(total), output.access()));
    }
    return joined;
  }

  /** The bits of absolute values have their order, with NaN on top, and compare much faster. */
  private Kind orderedAs(Primitive operation, int number) {
    Line line = lines.get(number);
    if (line.primitive() == Primitive.CONVERT) {
      return orderedAs(operation, line.operand(0));
    }
    boolean magnitudes = operation == Primitive.MAX && line.primitive() == Primitive.ABS;
    return magnitudes ? line.kind().integer() : line.kind();
  }

  private int as(Kind kind, int number) {
    if (lines.get(number).kind() == kind) {
      return number;
    }
    int same = add(new Line(Primitive.REINTERPRET, kind, List.of(number), Primitive.REINTERPRET));
    if (kind.isReal()) {
      return same;
    }
    // Until it is compiled, JDK 17's absolute value leaves a NaN its sign.
    int unsigned = add(new Line(Primitive.LITERAL, kind, List.of(), ~kind.signBit()));
    return add(new Line(Primitive.AND, kind, List.of(same, unsigned), Primitive.AND));
  }

  private List<Line> copy(int distance) {
    List<Line> withheld = new ArrayList<>();
    for (int number = 0; number < stage.size(); number++) {
      Line line = stage.get(number);
      boolean moving = line.has(Access.Form.MOVING);
      Line copy =
          new Line(
              line.primitive(),
              line.kind(),
              line.operands().stream().map(copies::get).toList(),
              moving
                  ? new Access(Access.Form.MOVING, line.access().place(), step, distance)
                  : line.attribute());
      if (moving && operations.containsKey(line.access().place())) {
        withheld.add(copy);
      } else if (moving || !line.operands().isEmpty() || !copies.containsKey(number)) {
        copies.put(number, add(copy));
      }
    }
    return withheld;
  }

  private int add(Line line) {
    lines.add(line);
    return lines.size() - 1;
  }
}
