package dev.lambdify4j.ir.tensor.lower;

import static dev.lambdify4j.ir.tensor.indexed.Form.Kind.AT;
import static dev.lambdify4j.ir.tensor.indexed.Form.Kind.CONTRACT;
import static dev.lambdify4j.ir.tensor.indexed.Form.Kind.FOLD;
import static dev.lambdify4j.ir.tensor.indexed.Form.Kind.NONE;

import dev.lambdify4j.ir.Limit;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Nodes;
import dev.lambdify4j.ir.Type;
import dev.lambdify4j.ir.tensor.indexed.Axes;
import dev.lambdify4j.ir.tensor.indexed.Form;
import dev.lambdify4j.ir.tensor.indexed.IndexGraph;
import dev.lambdify4j.ir.tensor.indexed.IndexedProgram;
import dev.lambdify4j.ir.tensor.indexed.ScalarBuilder;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Cuts a program into stages. A value is held in memory if a form reads it whole, or if two kernels
 * need it. Held values and reductions with the same axes and depth come from one kernel.
 */
public final class Staging {
  private static final Object SEVERAL = new Object();

  /** Up to this many additions and products, computing a value again beats storing it. */
  private static final int MOST_RECOMPUTED = 3;

  private static final List<String> CHEAP = List.of("+", "-", "*", "neg", "Abs");

  private final IndexGraph index;
  private final Axes axes;
  private final List<Node> nodes;

  /** How many forms lie in a row beneath each node. */
  private final int[] depths;

  /** The cheap operations between each node and memory, or more if there is any other. */
  private final int[] work;

  private final long[] dependence;
  private final BitSet effects = new BitSet();
  private final BitSet unconditional = new BitSet();
  private final BitSet held = new BitSet();

  /** The kernel that needs each node: its key, or several. */
  private final Object[] owners;

  private long operations;

  /** The dependence keeps an array that is the same for a whole batch from being repeated. */
  private record Domain(int depth, List<Node> axes, long dependence) {}

  private record KernelKey(Domain domain, List<Node> reduced) {}

  /** What the first reduction in each domain reduces. Held values are stored by its kernel. */
  private final Map<Domain, List<Node>> firstReduced = new HashMap<>();

  private record Draft(Domain place, ArrayPlan.Work work, List<Node> results) {}

  private Staging(IndexGraph index, List<Node> nodes) {
    this.index = index;
    this.nodes = nodes;
    axes = index.axes();
    depths = new int[index.graph().idLimit()];
    dependence = new long[depths.length];
    owners = new Object[depths.length];
    work = new int[depths.length];
  }

  public static ArrayPlan run(IndexedProgram program) {
    IndexGraph index = program.index();
    Map<Node, Node> counts = program.counts();
    List<Node> roots = program.roots();
    int outputCount = program.results().size();
    Staging staging = new Staging(index, Nodes.reachable(roots));
    List<Node> parameters = program.source().parameters();
    staging.measure(parameters, counts);
    staging.assignOwners(roots);
    List<ArrayPlan.Array> outputs = new ArrayList<>();
    for (int i = 0; i < outputCount; i++) {
      Type type = program.source().outputs().get(i).node().type();
      outputs.add(new ArrayPlan.Array(roots.get(i), index.axes().of(type.shape())));
    }
    List<ArrayPlan.Array> inputs =
        parameters.stream()
            .map(p -> new ArrayPlan.Array(p, index.axes().of(p.type().shape())))
            .toList();
    List<ArrayPlan.Stage> stages = staging.withReleases(staging.drafts(), roots);
    return new ArrayPlan(
        inputs,
        stages,
        outputs,
        Map.copyOf(index.axes().sizes()),
        Map.copyOf(counts),
        Map.copyOf(index.axes().windows()));
  }

  /** Tells whether a value reaches kernels as an argument, and is computed by none. */
  static boolean isGiven(Node node, Axes axes) {
    Form form = Form.of(node);
    return form.is(NONE)
        ? node.kind() == Node.Kind.PARAMETER || axes.isAxis(node)
        : form.runs() != Form.Runs.IN_KERNEL;
  }

  private void measure(List<Node> parameters, Map<Node, Node> counts) {
    for (int i = 0; i < parameters.size(); i++) {
      dependence[parameters.get(i).id()] = ArrayPlan.bit(i);
    }
    // A count is older than its axis, but its expansion may be younger.
    List<Node> counted = List.copyOf(axes.counts().keySet());
    BitSet measured = new BitSet();
    for (Node axis : counted) {
      Node count = counts.getOrDefault(axis, axis);
      Nodes.reachable(List.of(count)).forEach(node -> measure(node, measured));
      depths[axis.id()] = depths[count.id()] + 1;
    }
    nodes.forEach(node -> measure(node, measured));
    nodes.stream()
        .filter(this::isReduction)
        .forEach(node -> firstReduced.putIfAbsent(domainOf(node), reducedBy(node)));
  }

  private void measure(Node node, BitSet measured) {
    int id = node.id();
    if (measured.get(id)) {
      return;
    }
    measured.set(id);
    boolean effect = ScalarBuilder.hasEffect(node);
    for (Node operand : node.operands()) {
      depths[id] = Math.max(depths[id], depths[operand.id()]);
      dependence[id] |= dependence[operand.id()];
      effect |= effects.get(operand.id());
    }
    effects.set(id, effect && !isGiven(node, axes));
    if (!isGiven(node, axes) && !axes.along(node).isEmpty()) {
      int own = CHEAP.stream().anyMatch(node::applies) ? 1 : MOST_RECOMPUTED + 1;
      work[id] =
          Math.min(
              MOST_RECOMPUTED + 1,
              own + node.operands().stream().mapToInt(x -> work[x.id()]).sum());
    }
    Form form = Form.of(node);
    if (!form.is(NONE)) {
      List<Node> named =
          Nodes.union(
              form.consumed(),
              form.is(AT) ? List.of() : Nodes.union(form.produced(), form.bound()));
      named.forEach(axis -> depths[id] = Math.max(depths[id], depths[axis.id()]));
      boolean waits = !node.operands().isEmpty() && !isGiven(node.operand(0), axes);
      depths[id] += waits || isWholeStage(node) ? 1 : 0;
    }
  }

  private static boolean isWholeStage(Node node) {
    return Form.of(node).runs() == Form.Runs.AS_STAGE;
  }

  /** Tells whether a node joins terms that a kernel computes. A constant is just multiplied. */
  private boolean isReduction(Node node) {
    Form form = Form.of(node);
    return form.is(FOLD)
        || (form.is(CONTRACT)
            && node.operands().size() == 1
            && !axes.along(node.operand(0)).isEmpty());
  }

  private static List<Node> reducedBy(Node reduction) {
    return Nodes.union(List.of(), Form.of(reduction).consumed());
  }

  private void assignOwners(List<Node> roots) {
    roots.forEach(this::hold);
    for (int n = nodes.size() - 1; n >= 0; n--) {
      Node node = nodes.get(n);
      Form form = Form.of(node);
      if (SEVERAL.equals(owners[node.id()]) && isWorthHolding(node)) {
        hold(node);
      }
      Object owner = held.get(node.id()) ? groupOf(node) : owners[node.id()];
      for (int i = 0; i < node.operands().size(); i++) {
        Node operand = node.operand(i);
        if (isReduction(node)) {
          claim(operand, groupOf(node), true);
        } else if (form.readsWhole(i)) {
          hold(operand);
        } else if (!isGiven(node, axes)) {
          claim(operand, owner, unconditional.get(node.id()) && !ScalarBuilder.maySkip(node, i));
        }
      }
    }
  }

  private void hold(Node node) {
    if (!isGiven(node, axes) && !node.isConstant()) {
      held.set(node.id());
      unconditional.set(node.id());
    }
  }

  private void claim(Node node, Object owner, boolean always) {
    Object other = owners[node.id()];
    owners[node.id()] = other == null || other.equals(owner) ? owner : SEVERAL;
    if (always) {
      unconditional.set(node.id());
    }
  }

  private boolean isWorthHolding(Node node) {
    boolean folds =
        dependence[node.id()] == 0 && depths[node.id()] == 0 && axes.along(node).isEmpty();
    boolean cheap = work[node.id()] > 0 && work[node.id()] <= MOST_RECOMPUTED;
    return !folds
        && !cheap
        && node.type().equals(Type.scalar(node.element()))
        && axes.free(node).equals(axes.along(node))
        && (unconditional.get(node.id()) || !effects.get(node.id()));
  }

  private Domain domainOf(Node node) {
    boolean reduces = isReduction(node);
    List<Node> own = Nodes.union(axes.along(node), reduces ? reducedBy(node) : List.of());
    return new Domain(
        depths[node.id()] - (reduces ? 1 : 0), own, own.isEmpty() ? 0 : dependence[node.id()]);
  }

  private KernelKey groupOf(Node node) {
    Domain domain = domainOf(node);
    return new KernelKey(
        domain, isReduction(node) ? reducedBy(node) : firstReduced.getOrDefault(domain, List.of()));
  }

  private List<Draft> drafts() {
    List<Draft> drafts = new ArrayList<>();
    Map<KernelKey, List<Node>> groups = new LinkedHashMap<>();
    for (Node node : nodes) {
      if (held.get(node.id()) || isReduction(node)) {
        groups.computeIfAbsent(groupOf(node), unused -> new ArrayList<>()).add(node);
      } else if (isWholeStage(node)) {
        drafts.add(new Draft(domainOf(node), new ArrayPlan.Whole(), List.of(node)));
      }
    }
    groups.forEach(
        (key, results) -> {
          List<Node> values =
              results.stream().map(node -> isReduction(node) ? node.operand(0) : node).toList();
          ArrayPlan.Fused kernel =
              fuse(values, node -> held.get(node.id()) && !groupOf(node).equals(key));
          List<Long> bits = results.stream().map(result -> dependence[result.id()]).toList();
          drafts.add(
              new Draft(
                  key.domain(), new ArrayPlan.Computed(kernel, bits, key.reduced()), results));
        });
    drafts.sort(
        Comparator.comparingInt((Draft draft) -> draft.place().depth())
            .thenComparing(draft -> draft.work() instanceof ArrayPlan.Computed)
            .thenComparingInt(draft -> draft.place().axes().size())
            .thenComparingInt(draft -> Long.bitCount(draft.place().dependence()))
            .thenComparing(draft -> draft.results().stream().allMatch(this::isReduction)));
    return drafts;
  }

  private ArrayPlan.Fused fuse(List<Node> results, Predicate<Node> isHeldElsewhere) {
    ArrayPlan.Fused kernel =
        new KernelCopy(index.graph().limits(), isHeldElsewhere.or(node -> isGiven(node, axes)))
            .of(results);
    operations += kernel.program().nodes().size();
    index.graph().limits().require(Limit.OPERATIONS, operations);
    return kernel;
  }

  private List<ArrayPlan.Stage> withReleases(List<Draft> drafts, List<Node> roots) {
    Set<Node> readLater = new HashSet<>();
    roots.forEach(root -> readLater.add(ArrayPlan.beneathViews(root)));
    List<ArrayPlan.Stage> stages = new ArrayList<>();
    for (int i = drafts.size() - 1; i >= 0; i--) {
      Draft draft = drafts.get(i);
      List<Node> released = new ArrayList<>();
      for (Node read :
          new ArrayPlan.Stage(draft.work(), List.of(), draft.results(), List.of()).reads()) {
        if (readLater.add(ArrayPlan.beneathViews(read))) {
          released.add(ArrayPlan.beneathViews(read));
        }
      }
      List<Node> own = axes.inOrder(draft.place().axes());
      stages.add(
          new ArrayPlan.Stage(
              draft.work(), own, List.copyOf(draft.results()), List.copyOf(released)));
    }
    Collections.reverse(stages);
    return List.copyOf(stages);
  }
}
