package dev.lambdify4j;

import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import dev.lambdify4j.engine.FunctionRegistry;
import dev.lambdify4j.engine.Providers;
import dev.lambdify4j.engine.Transformations;
import dev.lambdify4j.ir.Named;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Nodes;
import dev.lambdify4j.ir.Program;
import dev.lambdify4j.ir.function.ResultTypes;
import dev.lambdify4j.parser.FormulaPrinter;
import dev.lambdify4j.runtime.Faults;
import dev.lambdify4j.runtime.RunningCode;
import dev.lambdify4j.runtime.View;
import dev.lambdify4j.runtime.call.Executables;
import dev.lambdify4j.runtime.call.MethodRanks;
import dev.lambdify4j.runtime.call.NameIndex;
import dev.lambdify4j.runtime.call.ScalarCalls;
import dev.lambdify4j.spi.UserFunction;
import dev.lambdify4j.store.AtomicFile;
import dev.lambdify4j.store.SavedFormat;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.ObjectStreamException;
import java.io.Serializable;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A compiled formula. Immutable and thread-safe.
 *
 * <pre>{@code
 * Formula f = Lambdify.compile("a*exp(-x**2/2)");
 * double y = f.applyAsDouble(2.0, 0.5);
 * NdArray ys = f.apply(NdArray.scalar(2), NdArray.wrap(xs));
 * f.call().with("a", 2).with("x", xs).into("result", out).evaluate();
 * DoubleUnaryOperator g = f.bind("a", 2).as(DoubleUnaryOperator.class);
 * }</pre>
 *
 * <p>It is serialized in the format of {@link #save}, with the user functions that it calls, and is
 * read back on the engine that {@link Lambdify}'s static methods share.
 */
public final class Formula implements Serializable {
  private static final long serialVersionUID = 1;

  private final transient Engine engine;
  private final transient FunctionRegistry vocabulary;
  private final transient Program source;
  private final transient Executables executables;
  private final transient RunningCode code;
  private final transient NameIndex parameterNames;
  private final transient NameIndex outputNames;

  // Threads may race to fill this in: each makes an equal value.
  private transient @Nullable ScalarCalls scalarCalls;

  Formula(Engine engine, FunctionRegistry vocabulary, Executables executables, RunningCode code) {
    this.code = code;
    this.engine = engine;
    this.vocabulary = vocabulary;
    this.executables = executables;
    source = executables.source();
    parameterNames = NameIndex.ofParameters(source);
    outputNames = new NameIndex("output", source.outputs().stream().map(Named::name).toList());
  }

  /**
   * Returns the one scalar output for scalar arguments in the order of {@link #parameters}. Those
   * left off at the end take their defaults.
   */
  public double applyAsDouble(double... arguments) {
    return scalarCalls().applyAsDouble(arguments);
  }

  private ScalarCalls scalarCalls() {
    ScalarCalls known = scalarCalls;
    if (known == null) {
      known = new ScalarCalls(executables.forScalars());
      scalarCalls = known;
    }
    return known;
  }

  /**
   * Returns this formula as an instance of a functional interface over primitives and their arrays.
   * Each use of this method compiles one, so keep it.
   *
   * <pre>{@code
   * interface Rates { void at(double t, double[] state, double[] out); }
   *
   * Rates rates = Lambdify.compile("inputs t, q, p; dq = p; dp = -sin(q)").as(Rates.class);
   * }</pre>
   *
   * <p>The method takes the {@link #parameters} in order, of which one array may hold several;
   * those left off at the end take their defaults. It returns the output, or several in one array,
   * or writes them to its last parameters. A whole array has the rank of its Java parameter.
   *
   * @throws FormulaException if the method does not fit, saying what differs
   */
  public <T> T as(Class<T> functionalInterface) {
    Objects.requireNonNull(functionalInterface, "functionalInterface");
    ScalarCalls calls =
        source.hasWholeArrays()
            ? new ScalarCalls(MethodRanks.executableFor(executables, functionalInterface))
            : scalarCalls();
    // Applications open their packages to this module, so the runtime borrows its access.
    Module own = Formula.class.getModule().addReads(functionalInterface.getModule());
    for (Method method : functionalInterface.getMethods()) {
      own.addReads(method.getDeclaringClass().getModule());
    }
    return calls.as(functionalInterface, MethodHandles.lookup());
  }

  /**
   * Returns a handle of this formula's exact type: a {@code double}, {@code float}, {@code long} or
   * {@code boolean} for each scalar parameter, with one level of array for each core axis. A
   * complex number is a {@code double[]} of two, and several outputs come in one array. A whole
   * array is a scalar here; {@link #as} takes other ranks.
   *
   * <pre>{@code
   * MethodHandle power = Lambdify.compile("inputs x, n: i64; x**n").methodHandle();
   * double y = (double) power.invokeExact(2.0, 10L);
   * }</pre>
   */
  public MethodHandle methodHandle() {
    return scalarCalls().methodHandle();
  }

  /**
   * Writes a jar that needs nothing of lambdify4j and generates no code. Its one public class has
   * the static method {@code apply}, of the type of {@link #methodHandle}. A failure leaves the old
   * file.
   *
   * <pre>{@code
   * Lambdify.compile("a*exp(-x**2/2)").export(Path.of("bell.jar"), "com.example.Bell");
   * }</pre>
   *
   * @return the libraries that the jar needs, as {@code groupId:artifactId}: none, unless the
   *     formula has special functions
   * @throws FormulaException if it has a user function, a named size or large arrays, saying which
   */
  public List<String> export(Path jar, String className) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    List<String> libraries = scalarCalls().export(bytes, className, Providers.find().backends());
    AtomicFile.write(jar, bytes.toByteArray());
    return libraries;
  }

  /**
   * Returns the one output for arguments in the order of {@link #parameters}, which broadcast.
   * Those left off at the end take their defaults.
   */
  public NdArray apply(NdArray... arguments) {
    if (source.outputs().size() != 1) {
      throw new FormulaException(
          ErrorKind.ARGUMENT,
          "apply needs one output, but " + outputNames.listing() + "; use call() or select(name)");
    }
    if (arguments == null) {
      throw NdArray.missing("the list of arguments");
    }
    engine.announceBackend();
    View[] views = new View[arguments.length];
    for (int i = 0; i < views.length; i++) {
      if (arguments[i] == null) {
        List<String> names = parameterNames.names();
        throw NdArray.missing(
            i < names.size() ? "the argument for '" + names.get(i) + "'" : "argument " + (i + 1));
      }
      views[i] = arguments[i].view();
    }
    return new NdArray(executables.forArguments(views).evaluate(views, new View[1])[0]);
  }

  /** Starts a call with arguments by name, several outputs, or arrays to write into. */
  public Call call() {
    engine.announceBackend();
    return new Call(executables, parameterNames, outputNames);
  }

  /** Returns this formula without a parameter, compiled again with its value folded in. */
  public Formula bind(String parameter, double value) {
    return bind(parameter, NdArray.scalar(value));
  }

  /** Binds an integer, exactly; see {@link #bind(String, double)}. */
  public Formula bind(String parameter, long value) {
    return bind(parameter, NdArray.scalar(value));
  }

  /**
   * Binds a copy of a value that has the parameter's core shape, or any shape for a whole array.
   */
  public Formula bind(String parameter, NdArray value) {
    if (value == null) {
      throw NdArray.missing("the value for '" + parameter + "'");
    }
    int index = parameterNames.indexOf(parameter);
    return engine.formula(vocabulary, () -> transformations().bind(index, value.view()));
  }

  /**
   * Returns this formula with a parameter replaced by the one output of another. The other's
   * parameters take its place, except those that this formula has too, which become one.
   */
  public Formula substitute(String parameter, Formula replacement) {
    int index = parameterNames.indexOf(parameter);
    FunctionRegistry both = vocabulary.with(replacement.userFunctions());
    return engine.formula(
        both,
        () -> new Transformations(source, both.table()).substitute(index, replacement.source));
  }

  /** Returns the exact derivative of each output by a scalar parameter, under the same names. */
  public Formula derivative(String parameter) {
    int index = parameterNames.indexOf(parameter);
    return engine.formula(vocabulary, () -> transformations().derivative(index));
  }

  /** Returns a formula with the same parameters that computes only these outputs, in this order. */
  public Formula select(String... outputs) {
    int[] indices = Arrays.stream(outputs).mapToInt(outputNames::indexOf).toArray();
    return engine.formula(vocabulary, () -> transformations().select(indices));
  }

  private Transformations transformations() {
    return new Transformations(source, vocabulary.table());
  }

  /** Returns the parameters, in the order of positional arguments. */
  public List<Declaration> parameters() {
    List<Node> nodes = source.parameters();
    return IntStream.range(0, nodes.size())
        .mapToObj(
            i ->
                new Declaration(nodes.get(i).name(), nodes.get(i).type(), executables.defaultOf(i)))
        .toList();
  }

  /** Returns the outputs, in order. */
  public List<Declaration> outputs() {
    return source.outputs().stream()
        .map(output -> new Declaration(output.name(), ResultTypes.of(output.node()), null))
        .toList();
  }

  /** Returns the names of the parameters that an output is computed from, in their order. */
  public List<String> dependencies(String output) {
    Set<Node> read =
        Set.copyOf(
            Nodes.reachable(List.of(source.outputs().get(outputNames.indexOf(output)).node())));
    return source.parameters().stream().filter(read::contains).map(Node::name).toList();
  }

  /** Returns, sorted, the main names of the functions that the outputs use. */
  public List<String> functions() {
    Set<String> callable = vocabulary.table().names();
    return source.nodes().stream()
        .filter(node -> node.kind() == Node.Kind.APPLY)
        .map(Node::name)
        .filter(callable::contains)
        .distinct()
        .sorted()
        .toList();
  }

  List<UserFunction> userFunctions() {
    return vocabulary.usedBy(source);
  }

  /** Returns the name of the backend that runs this formula. */
  public String backend() {
    engine.announceBackend();
    return executables.backendName();
  }

  /**
   * Returns which code calls on arrays run at this moment, and why: a line for the backend, and one
   * for each kernel and matrix product that they have needed. It is for reading: its form may
   * change.
   */
  public List<String> runningCode() {
    List<String> lines = new ArrayList<>();
    lines.add(engine.describeBackend(executables.backendName()));
    lines.addAll(code.describe());
    return List.copyOf(lines);
  }

  /** Returns the IR after each pass, and the backend. It is for reading: its form may change. */
  public String explain() {
    return call().explain();
  }

  /** Returns LaTeX for math mode: one expression, or an {@code aligned} system. */
  public String toLatex() {
    return Faults.guarded(() -> FormulaPrinter.latex(source));
  }

  /** Returns canonical text, which compiles to the same formula. */
  @Override
  public String toString() {
    return Faults.guarded(() -> FormulaPrinter.text(source));
  }

  /** Writes a file that {@link Engine#load} reads on any machine. A failure leaves the old file. */
  public void save(Path file) throws IOException {
    AtomicFile.write(file, toBytes());
  }

  /** Returns what {@link #save} writes. */
  public byte[] toBytes() {
    return Faults.guarded(() -> SavedFormat.encode(source));
  }

  private Object writeReplace() {
    return new Serialized(toBytes(), new ArrayList<>(userFunctions()));
  }

  private void readObject(ObjectInputStream in) throws InvalidObjectException {
    throw new InvalidObjectException("a formula is read through its serialized form");
  }

  @SuppressWarnings("ArrayRecordComponent") // Lives only within a stream.
  private record Serialized(byte[] saved, List<UserFunction> functions) implements Serializable {
    private Object readResolve() throws ObjectStreamException {
      try {
        return Lambdify.engine().load(saved, functions);
      } catch (FormulaException refusal) {
        InvalidObjectException invalid = new InvalidObjectException(refusal.getMessage());
        invalid.initCause(refusal);
        throw invalid;
      }
    }
  }
}
