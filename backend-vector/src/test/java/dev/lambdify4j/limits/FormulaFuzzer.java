package dev.lambdify4j.limits;

import dev.lambdify4j.Call;
import dev.lambdify4j.Declaration;
import dev.lambdify4j.Engine;
import dev.lambdify4j.Formula;
import dev.lambdify4j.NdArray;
import dev.lambdify4j.Outputs;
import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/**
 * The target for Jazzer. Input that starts with a byte below 32 steers {@link FormulaGenerator};
 * any other is formula text. The interpreter's outcome must be that of the other backends, of the
 * printed text and of the saved form, and no failure may be a bug.
 */
public final class FormulaFuzzer {
  private static final Engine INTERPRETER = engine("interpreter");
  private static final Engine BYTECODE = engine("bytecode");
  private static final Engine VECTOR = engine("vector");

  /** What is rounded in one way only. Other functions may differ in their last digits. */
  private static final Set<String> EXACT_FUNCTIONS =
      Set.of(
          ("sqrt Abs sign floor ceiling trunc round frac Min Max clip Heaviside KroneckerDelta"
                  + " isnan isinf isfinite where Sum Product diff transpose Matrix array Xor")
              .split(" "));

  private static final Pattern INEXACT_NOTATION =
      Pattern.compile("\\*\\*|@|Matrix|c128|complex|\\dj|\\bI\\b");

  private FormulaFuzzer() {}

  private static Engine engine(String backend) {
    return Engines.on(backend)
        .threads(1)
        .deadline(Duration.ofMillis(500))
        .set("limit.operations", "20000")
        .set("limit.elements", "100000")
        .set("limit.evaluations", "500")
        .build();
  }

  /** The outputs of a call, or else why there are none. */
  private record Outcome(List<NdArray> outputs, Optional<FormulaException> failure) {
    boolean metALimit() {
      return failure.filter(refusal -> refusal.kind() == ErrorKind.LIMIT).isPresent();
    }
  }

  public static void fuzzerTestOneInput(byte[] input) {
    if (input.length > 0 && input[0] >= 0 && input[0] < 32) {
      check(new FormulaGenerator(input).system(), true);
    } else {
      check(new String(input, StandardCharsets.UTF_8), false);
    }
  }

  /**
   * Checks one text, and tells whether it gave values.
   *
   * @param stable whether a difference in a function's last digits is known to stay that small
   */
  static boolean check(String text, boolean stable) {
    try {
      return compare(text, stable);
    } catch (AssertionError | FormulaException finding) {
      throw new AssertionError(finding.getMessage() + "\nin\n" + text, finding);
    }
  }

  private static boolean compare(String text, boolean stable) {
    Formula reference;
    try {
      reference = INTERPRETER.compile(text);
    } catch (FormulaException refusal) {
      requireNoBug(refusal);
      return false;
    }
    long seed = text.hashCode();
    String printed = reference.toString();
    require(!reference.toLatex().isEmpty(), "the LaTeX is empty");
    Outcome expected = run(() -> reference, seed);
    requireSame("printed", expected, run(() -> INTERPRETER.compile(printed), seed), true);
    requireSame("saved", expected, run(() -> INTERPRETER.load(reference.toBytes()), seed), true);
    boolean comparable =
        stable
            || (EXACT_FUNCTIONS.containsAll(reference.functions())
                && !INEXACT_NOTATION.matcher(printed).find());
    requireSame("bytecode", expected, run(() -> BYTECODE.compile(text), seed), comparable);
    requireSame("vector", expected, run(() -> VECTOR.compile(text), seed), comparable);
    if (comparable && isRealFunction(reference)) {
      requireSame(
          "scalar call", runScalar(reference, seed), runScalar(BYTECODE.compile(text), seed), true);
    }
    return expected.failure().isEmpty();
  }

  private static boolean isRealFunction(Formula formula) {
    return formula.outputs().size() == 1
        && isReal(formula.outputs().get(0))
        && formula.parameters().stream().allMatch(FormulaFuzzer::isReal);
  }

  private static boolean isReal(Declaration declaration) {
    return declaration.type() == ElementType.F64 && declaration.coreShape().isEmpty();
  }

  private static Outcome runScalar(Formula formula, long seed) {
    double[] arguments = new RandomArguments(new Random(seed)).reals(formula.parameters().size());
    return attempt(() -> List.of(NdArray.scalar(formula.applyAsDouble(arguments))));
  }

  private static Outcome run(Supplier<Formula> compiler, long seed) {
    return attempt(
        () -> {
          Formula formula = compiler.get();
          RandomArguments arguments = new RandomArguments(new Random(seed));
          Call call = formula.call();
          for (Declaration parameter : formula.parameters()) {
            call = call.with(parameter.name(), arguments.of(parameter));
          }
          Outputs outputs = call.evaluate();
          return outputs.names().stream().map(outputs::get).toList();
        });
  }

  private static Outcome attempt(Supplier<List<NdArray>> work) {
    try {
      return new Outcome(work.get(), Optional.empty());
    } catch (FormulaException failure) {
      requireNoBug(failure);
      return new Outcome(List.of(), Optional.of(failure));
    }
  }

  private static void requireNoBug(FormulaException failure) {
    if (failure.kind() == ErrorKind.INTERNAL || failure.getCause() instanceof Error) {
      throw failure;
    }
  }

  private static void requireSame(String way, Outcome expected, Outcome actual, boolean values) {
    if (expected.metALimit() || actual.metALimit()) {
      return;
    }
    Optional<ErrorKind> kind = actual.failure().map(FormulaException::kind);
    Optional<ErrorKind> expectedKind = expected.failure().map(FormulaException::kind);
    if (!kind.equals(expectedKind)) {
      // Last digits can decide whether a branch that fails is taken.
      require(
          !values && kind.or(() -> expectedKind).orElseThrow() == ErrorKind.EVALUATION,
          way + " gives " + actual.failure() + ", not " + expected.failure());
      return;
    }
    for (int i = 0; i < expected.outputs().size(); i++) {
      NdArray wanted = expected.outputs().get(i);
      NdArray found = actual.outputs().get(i);
      String place = way + ", output " + i;
      require(wanted.type() == found.type(), place + " is " + found.type());
      require(Arrays.equals(wanted.shape(), found.shape()), place + " has another shape");
      if (values) {
        requireClose(place, wanted, found);
      }
    }
  }

  private static void requireClose(String place, NdArray wanted, NdArray found) {
    switch (wanted.type()) {
      case BOOL -> require(Arrays.equals(wanted.toBooleanArray(), found.toBooleanArray()), place);
      case I64 -> require(Arrays.equals(wanted.toLongArray(), found.toLongArray()), place);
      case F32 -> requireClose(place, wanted.toDoubleArray(), found.toDoubleArray(), 1e-5, 1e-37);
      case F64 -> requireClose(place, wanted.toDoubleArray(), found.toDoubleArray(), 1e-13, 1e-307);
      case C128 -> {
        requireClose(place, wanted.real(), found.real());
        requireClose(place, wanted.imaginary(), found.imaginary());
      }
    }
  }

  private static void requireClose(
      String place, double[] wanted, double[] found, double relative, double absolute) {
    for (int i = 0; i < wanted.length; i++) {
      boolean close =
          wanted[i] != found[i]
              && Double.isFinite(wanted[i])
              && Math.abs(wanted[i] - found[i]) <= relative * Math.abs(wanted[i]) + absolute;
      if (!close && Double.compare(wanted[i], found[i]) != 0) {
        throw new AssertionError(place + "[" + i + "] is " + found[i] + ", not " + wanted[i]);
      }
    }
  }

  private static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new AssertionError(otherwise);
    }
  }
}
