package dev.lambdify4j.tck.rules;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.kernel.Kernel;
import dev.lambdify4j.spi.Availability;
import dev.lambdify4j.spi.Backend;
import dev.lambdify4j.spi.CompiledKernel;
import dev.lambdify4j.spi.MatrixProduct;
import dev.lambdify4j.spi.Setting;
import dev.lambdify4j.spi.Settings;
import java.util.List;
import java.util.Optional;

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
}
