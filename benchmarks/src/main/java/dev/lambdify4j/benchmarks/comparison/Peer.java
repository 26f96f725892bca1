package dev.lambdify4j.benchmarks.comparison;

import dev.lambdify4j.Call;
import dev.lambdify4j.Engine;
import dev.lambdify4j.Formula;
import dev.lambdify4j.Lambdify;
import dev.lambdify4j.NdArray;
import org.codehaus.commons.compiler.CompileException;
import org.codehaus.janino.SimpleCompiler;

/** A workload, compiled by lambdify4j or by one of its peers. */
interface Peer extends AutoCloseable {
  /** Returns what computes all outputs of these arrays once. */
  Runnable on(Data data);

  /** Returns this peer giving an argument again each time, so that it checks and plans anew. */
  default Peer withNewArrays() {
    return this;
  }

  @Override
  default void close() {}

  static Peer compile(String name, Workload workload)
      throws ReflectiveOperationException, CompileException {
    return switch (name) {
      case "auto", "bytecode", "opencl" ->
          lambdify(Lambdify.builder().threads(1).backend(name), workload);
      case "auto-2" -> lambdify(Lambdify.builder().threads(2), workload);
      case "fast-math" -> lambdify(Lambdify.builder().threads(1).fastMath(true), workload);
      case "java" -> loop(Peer.class.getClassLoader(), workload);
      case "janino" -> {
        SimpleCompiler compiler = new SimpleCompiler();
        compiler.cook(workload.loopSource());
        yield loop(compiler.getClassLoader(), workload);
      }
      case "exp4j" -> data -> new Exp4jLoop(data);
      default -> throw new IllegalArgumentException("there is no peer '" + name + "'");
    };
  }

  private static Peer loop(ClassLoader loader, Workload workload)
      throws ReflectiveOperationException {
    ArrayLoop loop =
        loader
            .loadClass(workload.loopClass())
            .asSubclass(ArrayLoop.class)
            .getConstructor()
            .newInstance();
    return data -> () -> loop.run(data.side(), data.arrays());
  }

  private static Peer lambdify(Engine.Builder builder, Workload workload) {
    Engine engine = builder.build();
    Formula formula = engine.compile(workload.formula());
    return new Peer() {
      @Override
      public Runnable on(Data data) {
        return data.call(formula)::evaluate;
      }

      @Override
      public Peer withNewArrays() {
        String parameter = workload.inputs().get(0).name();
        return data -> {
          Call call = data.call(formula);
          NdArray argument = data.argument(0);
          return () -> call.with(parameter, argument).evaluate();
        };
      }

      @Override
      public void close() {
        engine.close();
      }
    };
  }
}
