package dev.lambdify4j.backend.opencl;

import dev.lambdify4j.backend.opencl.driver.Capabilities;
import dev.lambdify4j.backend.opencl.driver.Device;
import dev.lambdify4j.backend.opencl.source.KernelSource;
import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import dev.lambdify4j.kernel.Kernel;
import dev.lambdify4j.kernel.Operation;
import dev.lambdify4j.spi.Availability;
import dev.lambdify4j.spi.Backend;
import dev.lambdify4j.spi.CompiledKernel;
import dev.lambdify4j.spi.MatrixProduct;
import dev.lambdify4j.spi.Setting;
import dev.lambdify4j.spi.Settings;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Runs formulas on an OpenCL device. It loads no native code until it is asked about a device. */
public final class OpenClBackend implements Backend {
  static final Setting<String> DEVICE =
      Setting.of("opencl.device", DeviceChoice.AUTO, text -> text);

  /**
   * Larger kernels are scripted: a build cannot be interrupted, and its time grows faster than they
   * do.
   */
  static final Setting<Long> OPERATIONS = Setting.number("opencl.operations", 10_000, 0, 1_000_000);

  /** The operations in one launch, which cannot be interrupted either. */
  static final Setting<Long> WORK =
      Setting.number("opencl.work", 1_000_000_000, 1, KernelSource.LARGEST_BUDGET);

  private final Supplier<List<Device>> devices;

  /** For {@link java.util.ServiceLoader}. */
  public OpenClBackend() {
    this(DeviceChoice::installed);
  }

  OpenClBackend(Supplier<List<Device>> devices) {
    this.devices = devices;
  }

  @Override
  public String name() {
    return "opencl";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(DEVICE, OPERATIONS, WORK);
  }

  @Override
  public Availability availability(Settings settings) {
    try {
      return Availability.available(DeviceChoice.describe(device(settings)));
    } catch (FormulaException none) {
      return Availability.unavailable(none.reason());
    }
  }

  @Override
  public Set<Operation> operations(Settings settings) {
    return EnumSet.allOf(Operation.class);
  }

  @Override
  public Optional<String> declines(Kernel kernel, Settings settings) {
    Device device = device(settings);
    return KernelSource.missingFunction(kernel)
        .map(function -> "the function '" + function + "' is Java code, which a device cannot call")
        .or(
            () ->
                Stream.of(ElementType.values())
                    .filter(type -> KernelSource.uses(kernel, type))
                    .flatMap(type -> lack(device, type, kernel.fastMath()).stream())
                    .findFirst());
  }

  private static Optional<String> lack(Device device, ElementType type, boolean fastMath) {
    Capabilities capabilities = device.capabilities();
    if (type == ElementType.F64 && !capabilities.hasDoubles()) {
      return Optional.of(device.name() + " has no double precision (cl_khr_fp64), which f64 needs");
    }
    if (type == ElementType.F32 && !capabilities.hasExactFloats() && !fastMath) {
      return Optional.of(
          "f32 on "
              + device.name()
              + " lacks subnormals or exact division; the setting lambdify.fast-math accepts that");
    }
    return Optional.empty();
  }

  @Override
  public CompiledKernel compile(Kernel kernel, Settings settings) {
    return compile(kernel, Map.of(), settings);
  }

  private CompiledKernel compile(
      Kernel kernel, Map<Integer, Operation> reductions, Settings settings) {
    boolean scripted = kernel.instructions().size() > settings.get(OPERATIONS);
    return new DeviceKernel(device(settings), kernel, reductions, scripted, settings.get(WORK));
  }

  @Override
  public Optional<CompiledKernel> compileReducing(
      Kernel kernel, Map<Integer, Operation> reductions, Settings settings) {
    return Optional.of(compile(kernel, reductions, settings));
  }

  @Override
  public Optional<MatrixProduct> matrixProduct(ElementType type, Settings settings) {
    Device device = device(settings);
    Optional<String> lack = lack(device, type, true);
    if (lack.isPresent()) {
      throw new FormulaException(
          ErrorKind.UNSUPPORTED, "backend 'opencl' cannot multiply these matrices: " + lack.get());
    }
    return Optional.of(new TiledProduct(device, type));
  }

  private Device device(Settings settings) {
    return DeviceChoice.choose(devices.get(), settings.get(DEVICE));
  }

  @Override
  public boolean supportsLoopExits(Settings settings) {
    return true;
  }
}
