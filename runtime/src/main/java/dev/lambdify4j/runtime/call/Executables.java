package dev.lambdify4j.runtime.call;

import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import dev.lambdify4j.ir.BoundedCache;
import dev.lambdify4j.ir.Program;
import dev.lambdify4j.ir.pipeline.Pipeline;
import dev.lambdify4j.runtime.ExecutionContext;
import dev.lambdify4j.runtime.Faults;
import dev.lambdify4j.runtime.View;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A formula's compiled code: one {@link Executable}, or for a formula with whole arrays one for
 * each combination of their ranks, made when a call first has it. Thread-safe.
 */
public final class Executables {
  private static final int RANKS_KEPT = 32;

  private final Program source;
  private final Function<Program, Executable> compiler;
  private final ExecutionContext context;
  private final @Nullable View[] defaults;
  private final @Nullable Executable only;
  private final BoundedCache<List<Integer>, Executable> byRanks = new BoundedCache<>(RANKS_KEPT);

  /**
   * Compiles a source-level program now, unless that has to wait for the ranks.
   *
   * @param preferred the backend that the compiler asks first
   */
  public Executables(
      Program source, ExecutionContext preferred, Function<Program, Executable> compiler) {
    this.source = source;
    this.compiler = compiler;
    if (source.hasWholeArrays()) {
      only = null;
      context = preferred;
      defaults = Defaults.of(source, context);
    } else {
      only = compiler.apply(source);
      context = only.context();
      defaults = only.defaults();
    }
  }

  public Program source() {
    return source;
  }

  /** Returns the backend that runs the formula, or that is asked first once the ranks are known. */
  public String backendName() {
    return context.backend().name();
  }

  public @Nullable View defaultOf(int parameter) {
    return defaults[parameter];
  }

  /** Returns the code for some arguments. Those that are null or left off take their defaults. */
  public Executable forArguments(@Nullable View[] given) {
    if (only != null) {
      return only;
    }
    View[] views = Executable.completed(source, defaults, given);
    return forRanks(parameter -> views[parameter].rank());
  }

  /** Returns the code for a call in which the whole arrays are scalars, or else their defaults. */
  public Executable forScalars() {
    return only != null ? only : forRanks(parameter -> rankOf(defaults[parameter], 0));
  }

  /** Returns the code for the rank of each whole array, given by its parameter's position. */
  public Executable forRanks(IntUnaryOperator rankOf) {
    context.requireOpen();
    List<Integer> ranks = new ArrayList<>(defaults.length);
    for (int i = 0; i < defaults.length; i++) {
      ranks.add(source.parameters().get(i).type().isUnranked() ? rankOf.applyAsInt(i) : 0);
    }
    return byRanks.get(
        ranks, key -> Faults.guarded(() -> compiler.apply(Pipeline.withRanks(source, key))));
  }

  /** Explains a call. Whole arrays that are missing stand for vectors, or else for matrices. */
  public String explain(@Nullable View[] given) {
    if (only != null) {
      return only.explain(given);
    }
    for (int guess : new int[] {1, 2}) {
      try {
        return forRanks(i -> rankOf(given[i], rankOf(defaults[i], guess))).explain(given);
      } catch (FormulaException misfit) {
        boolean guessed =
            IntStream.range(0, given.length).anyMatch(i -> given[i] == null && defaults[i] == null);
        if (!guessed || (misfit.kind() != ErrorKind.SHAPE && misfit.kind() != ErrorKind.TYPE)) {
          throw misfit;
        }
      }
    }
    return "== after parsing and inlining\n"
        + source
        + "\n== backend\n"
        + backendName()
        + "\n\nThe other stages depend on the ranks of the whole arrays; give the call its arguments.\n";
  }

  private static int rankOf(@Nullable View view, int otherwise) {
    return view == null ? otherwise : view.rank();
  }
}
