package dev.lambdify4j.backend.opencl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lambdify4j.backend.opencl.driver.Capabilities;
import dev.lambdify4j.backend.opencl.driver.Device;
import java.nio.ByteOrder;
import java.util.List;
import org.jocl.cl_device_id;
import org.jocl.cl_platform_id;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DeviceChoiceTest {
  private static final List<Device> DEVICES =
      List.of(
          device("Laptop Graphics", "gpu", false),
          device("Processor", "cpu", true),
          device("Card 4090", "gpu", true));

  private static Device device(String name, String kind, boolean hasDoubles) {
    return new Device(
        new cl_platform_id(),
        new cl_device_id(),
        name,
        kind,
        new Capabilities(1, 1, hasDoubles, true, 1 << 27, ByteOrder.LITTLE_ENDIAN));
  }

  @ParameterizedTest
  @CsvSource({
    "auto,Card 4090",
    "GPU,Card 4090",
    "cpu,Processor",
    "0,Laptop Graphics",
    "laptop,Laptop Graphics",
    "4090,Card 4090"
  })
  void picksByKindNumberOrName(String setting, String name) {
    assertThat(DeviceChoice.choose(DEVICES, setting).name()).isEqualTo(name);
  }

  @Test
  void prefersDoublePrecisionToAGraphicsCard() {
    assertThat(DeviceChoice.choose(DEVICES.subList(0, 2), "auto").name()).isEqualTo("Processor");
  }

  @Test
  void listsTheDevicesWhenNoneFits() {
    assertThatThrownBy(() -> DeviceChoice.choose(DEVICES, "accelerator"))
        .hasMessageContainingAll(
            "opencl.device", "0: Laptop Graphics (gpu, no f64)", "2: Card 4090");
  }
}
