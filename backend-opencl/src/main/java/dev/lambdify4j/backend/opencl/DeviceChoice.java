package dev.lambdify4j.backend.opencl;

import dev.lambdify4j.backend.opencl.driver.Device;
import dev.lambdify4j.backend.opencl.driver.Drivers;
import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Picks the device that the setting {@code opencl.device} asks for. */
final class DeviceChoice {
  static final String AUTO = "auto";

  private static final List<String> KINDS_BEST_FIRST = List.of("gpu", "accelerator", "cpu");
  private static final Comparator<Device> BEST_FIRST =
      Comparator.comparing((Device device) -> !device.capabilities().hasDoubles())
          .thenComparing(device -> KINDS_BEST_FIRST.indexOf(device.kind()));

  private DeviceChoice() {}

  /**
   * What the drivers said, asked once: a library that failed to load gives its reason only once.
   */
  private record Probe(List<Device> devices, String problem) {
    static final Probe RESULT = run();

    private static Probe run() {
      try {
        return new Probe(Drivers.devices(), "");
      } catch (FormulaException none) {
        return new Probe(List.of(), none.reason());
      } catch (LinkageError | RuntimeException broken) {
        String cause = broken.toString().lines().findFirst().orElse("");
        return new Probe(
            List.of(),
            "a native library did not load (" + cause + "); install an OpenCL loader and a driver");
      }
    }
  }

  /** Returns this machine's devices, or throws the reason why there is none. */
  static List<Device> installed() {
    if (Probe.RESULT.devices().isEmpty()) {
      throw new FormulaException(ErrorKind.UNSUPPORTED, Probe.RESULT.problem());
    }
    return Probe.RESULT.devices();
  }

  /**
   * Returns the best device of those that fit: {@code auto}, a kind, a number or part of a name.
   */
  static Device choose(List<Device> devices, String wanted) {
    return IntStream.range(0, devices.size())
        .filter(number -> fits(devices.get(number), number, wanted.toLowerCase(Locale.ROOT)))
        .mapToObj(devices::get)
        .min(BEST_FIRST)
        .orElseThrow(
            () ->
                new FormulaException(
                    ErrorKind.UNSUPPORTED,
                    "no device fits the setting opencl.device, '"
                        + wanted
                        + "'; the devices are "
                        + listing(devices)));
  }

  private static boolean fits(Device device, int number, String wanted) {
    if (KINDS_BEST_FIRST.contains(wanted)) {
      return device.kind().equals(wanted);
    }
    if (wanted.matches("\\d{1,2}")) {
      return number == Integer.parseInt(wanted);
    }
    return wanted.equals(AUTO) || device.name().toLowerCase(Locale.ROOT).contains(wanted);
  }

  private static String listing(List<Device> devices) {
    return IntStream.range(0, devices.size())
        .mapToObj(number -> number + ": " + describe(devices.get(number)))
        .collect(Collectors.joining("; "));
  }

  static String describe(Device device) {
    String doubles =
        device.capabilities().hasDoubles()
            ? "f64 at width " + device.capabilities().doubleWidth()
            : "no f64";
    return device.name() + " (" + device.kind() + ", " + doubles + ")";
  }
}
