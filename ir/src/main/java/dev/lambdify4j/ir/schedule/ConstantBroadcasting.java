package dev.lambdify4j.ir.schedule;

import dev.lambdify4j.ir.FreeVariables;
import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.Named;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Program;
import dev.lambdify4j.ir.Type;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Places work at the batch axes that it depends on: what depends on scalars alone runs once a call,
 * and what depends on a column once a row. An effect moves only if every element needs it.
 */
public final class ConstantBroadcasting {
  /**
   * A program that runs over some of the axes.
   *
   * @param axes one bit for each
   * @param program its parameters are its inputs, then all the original's tables
   * @param sources for each input, its index in the original's inputs followed by the outputs of
   *     the earlier parts
   */
  public record Part(int axes, Program program, List<Integer> sources) {
    /** Returns a rough cost for one element, where an addition is 1. */
    public long cost() {
      return program.nodes().stream().mapToLong(Costs::of).sum();
    }

    @Override
    public String toString() {
      return "over the batch axes " + BitSet.valueOf(new long[] {axes}) + ":\n" + program;
    }
  }

  private record Draft(int axes, List<Node> results, List<Node> interior, Set<Node> imports) {}

  private final Program program;
  private final List<Node> inputs = new ArrayList<>();
  private final List<Node> tables = new ArrayList<>();
  private final int[] axesById;
  private final boolean[] movableById;
  private final TreeMap<Integer, Set<Node>> wanted = new TreeMap<>();

  private ConstantBroadcasting(Program program, int[] axesByInput) {
    this.program = program;
    axesById = new int[program.idLimit()];
    movableById = new boolean[program.idLimit()];
    for (Node parameter : program.parameters()) {
      if (parameter.type().form() == Type.Form.TABLE) {
        tables.add(parameter);
      } else {
        axesById[parameter.id()] = axesByInput[inputs.size()];
        inputs.add(parameter);
      }
    }
    boolean anyEffect = program.nodes().stream().anyMatch(Node::hasEffect);
    Cone cone =
        new Cone(anyEffect ? program.results() : List.of(), Node::operands, Cone::isNoticeable);
    FreeVariables free = new FreeVariables(program.nodes());
    for (Node node : program.nodes()) {
      for (int i = 0; i < node.operands().size(); i++) {
        axesById[node.id()] |= axesById[node.operand(i).id()];
      }
      Cone.Entry entry = cone.find(node);
      movableById[node.id()] =
          !Cone.isLeaf(node) && (entry == null || !entry.fragile) && free.of(node).isEmpty();
    }
  }

  /**
   * Splits a kernel-level program. The last part has all the axes and the original's outputs; if it
   * is the only one, it is the original.
   *
   * @param axesByInput one bit for each axis along which an input varies; tables are not counted
   */
  public static List<Part> run(Program program, int[] axesByInput, int allAxes) {
    List<Part> whole =
        List.of(
            new Part(allAxes, program, IntStream.range(0, axesByInput.length).boxed().toList()));
    if (axesByInput.length > 0
        && Arrays.stream(axesByInput).allMatch(axes -> axes == allAxes)
        && program.parameters().size() == axesByInput.length
        && program.nodes().stream().noneMatch(Node::hasEffect)) {
      return whole;
    }
    ConstantBroadcasting pass = new ConstantBroadcasting(program, axesByInput);
    Deque<Draft> drafts = new ArrayDeque<>(List.of(pass.draft(allAxes, program.results())));
    // A subset of axes is a smaller number, so a part is cut only after all that may want from it.
    while (!pass.wanted.isEmpty()) {
      Map.Entry<Integer, Set<Node>> next = pass.wanted.pollLastEntry();
      drafts.addFirst(pass.draft(next.getKey(), List.copyOf(next.getValue())));
    }
    return drafts.size() == 1 ? whole : pass.build(drafts);
  }

  private Draft draft(int axes, List<Node> results) {
    List<Node> interior = new ArrayList<>();
    Set<Node> imports = new LinkedHashSet<>();
    Set<Node> seen = new HashSet<>();
    Deque<Node> pending = new ArrayDeque<>(results);
    while (!pending.isEmpty()) {
      Node node = pending.removeLast();
      if (!seen.add(node) || node.type().form() == Type.Form.TABLE) {
        continue;
      }
      if (node.kind() == Node.Kind.PARAMETER) {
        imports.add(node);
      } else if (movableById[node.id()] && axesById[node.id()] != axes) {
        imports.add(node);
        wanted.computeIfAbsent(axesById[node.id()], unused -> new LinkedHashSet<>()).add(node);
      } else {
        interior.add(node);
        pending.addAll(node.operands());
      }
    }
    interior.sort(Comparator.comparingInt(Node::id));
    return new Draft(axes, results, interior, imports);
  }

  private List<Part> build(Deque<Draft> drafts) {
    Map<Node, Integer> sourceOf = new HashMap<>();
    inputs.forEach(input -> sourceOf.put(input, sourceOf.size()));
    List<Part> parts = new ArrayList<>();
    for (Draft draft : drafts) {
      Graph graph = new Graph(program.limits());
      Map<Node, Node> copies = new HashMap<>();
      List<Node> parameters = new ArrayList<>(draft.imports());
      parameters.addAll(tables);
      parameters.forEach(node -> copies.put(node, graph.parameter(nameOf(node), node.type())));
      for (Node node : draft.interior()) {
        copies.put(node, graph.rebuild(node, node.operands().stream().map(copies::get).toList()));
      }
      List<Named> outputs =
          draft.results().stream()
              .map(node -> new Named(nameOf(node), Objects.requireNonNull(copies.get(node))))
              .toList();
      parts.add(
          new Part(
              draft.axes(),
              new Program(graph, parameters.stream().map(copies::get).toList(), outputs),
              draft.imports().stream().map(sourceOf::get).toList()));
      draft.results().forEach(result -> sourceOf.putIfAbsent(result, sourceOf.size()));
    }
    return parts;
  }

  private static String nameOf(Node node) {
    return node.kind() == Node.Kind.PARAMETER ? node.name() : "t" + node.id();
  }
}
