package dev.lambdify4j.backend.opencl.driver;

import org.jocl.cl_device_id;
import org.jocl.cl_platform_id;

/**
 * A device that a driver offers. It holds nothing that has to be released.
 *
 * @param kind {@code gpu}, {@code cpu} or {@code accelerator}
 */
public record Device(
    cl_platform_id platform,
    cl_device_id id,
    String name,
    String kind,
    Capabilities capabilities) {}
