package dev.lambdify4j.tck.rules;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.kernel.Kernel;
import dev.lambdify4j.kernel.Operation;
import dev.lambdify4j.spi.Availability;
import dev.lambdify4j.spi.Backend;
import dev.lambdify4j.spi.ClassGenerator;
import dev.lambdify4j.spi.CompiledKernel;
import dev.lambdify4j.spi.MatrixProduct;
import dev.lambdify4j.spi.ScalarMethod;
import dev.lambdify4j.spi.Setting;
import dev.lambdify4j.spi.Settings;
import dev.lambdify4j.spi.Strides;
import java.lang.invoke.MethodHandle;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** A stand-in for a backend, whose subclasses watch what passes between it and the runtime. */
class ForwardingBackend implements Backend {
  private final Backend backend;

  ForwardingBackend(Backend backend) {
    this.backend = backend;
  }

  @Override
  public String name() {
    return backend.name();
  }

  @Override
  public List<Setting<?>> settings() {
    return backend.settings();
  }

  @Override
  public Availability availability(Settings settings) {
    return backend.availability(settings);
  }

  @Override
  public Set<Operation> operations(Settings settings) {
    return backend.operations(settings);
  }

  @Override
  public boolean scalarCallsMatchInterpreter(Settings settings) {
    return backend.scalarCallsMatchInterpreter(settings);
  }

  @Override
  public boolean supportsReproducible(Settings settings) {
    return backend.supportsReproducible(settings);
  }

  @Override
  public Optional<String> declines(Kernel kernel, Settings settings) {
    return backend.declines(kernel, settings);
  }

  @Override
  public CompiledKernel compile(Kernel kernel, Settings settings) {
    return backend.compile(kernel, settings);
  }

  @Override
  public Optional<MatrixProduct> matrixProduct(ElementType type, Settings settings) {
    return backend.matrixProduct(type, settings);
  }

  @Override
  public Optional<CompiledKernel> compileStrided(
      Kernel kernel, Strides strides, Settings settings) {
    return backend.compileStrided(kernel, strides, settings);
  }

  @Override
  public boolean supportsRowBatches(Settings settings) {
    return backend.supportsRowBatches(settings);
  }

  @Override
  public Optional<CompiledKernel> compileReducing(
      Kernel kernel, Map<Integer, Operation> reductions, Settings settings) {
    return backend.compileReducing(kernel, reductions, settings);
  }

  @Override
  public Optional<MethodHandle> compileScalar(
      Kernel kernel, ScalarMethod method, Settings settings) {
    return backend.compileScalar(kernel, method, settings);
  }

  @Override
  public Optional<ClassGenerator> classGenerator(Settings settings) {
    return backend.classGenerator(settings);
  }

  @Override
  public boolean supportsLoopExits(Settings settings) {
    return backend.supportsLoopExits(settings);
  }

  @Override
  public Optional<CompiledKernel> compileScanning(Kernel kernel, Settings settings) {
    return backend.compileScanning(kernel, settings);
  }
}
