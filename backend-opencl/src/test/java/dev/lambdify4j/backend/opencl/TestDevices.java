package dev.lambdify4j.backend.opencl;

import static org.junit.jupiter.api.Assumptions.abort;

import dev.lambdify4j.Engine;
import dev.lambdify4j.Lambdify;
import dev.lambdify4j.backend.opencl.driver.Capabilities;
import dev.lambdify4j.backend.opencl.driver.Device;
import dev.lambdify4j.core.FormulaException;
import java.util.List;

/** The machine's device, as it is or made to look like another. */
final class TestDevices {
  private TestDevices() {}

  /** Without a device, skips the test, or fails it in CI. */
  static Device real() {
    try {
      return DeviceChoice.choose(DeviceChoice.installed(), DeviceChoice.AUTO);
    } catch (FormulaException none) {
      if ("true".equals(System.getenv("CI"))) {
        throw none;
      }
      return abort(none.reason());
    }
  }

  static Device ofWidth(int width) {
    return like(width, true, true, real().capabilities().largestBuffer());
  }

  static Device ofMemory(long largestBuffer) {
    return like(real().capabilities().doubleWidth(), true, true, largestBuffer);
  }

  static Device like(int width, boolean hasDoubles, boolean hasExactFloats, long largestBuffer) {
    Device real = real();
    Capabilities capabilities =
        new Capabilities(
            width,
            width,
            hasDoubles,
            hasExactFloats,
            largestBuffer,
            real.capabilities().byteOrder());
    return new Device(real.platform(), real.id(), real.name(), real.kind(), capabilities);
  }

  static Engine.Builder builder(Device device) {
    return Lambdify.builder().backend(new OpenClBackend(() -> List.of(device)));
  }

  static Engine interpreter() {
    return Lambdify.builder().backend("interpreter").build();
  }
}
