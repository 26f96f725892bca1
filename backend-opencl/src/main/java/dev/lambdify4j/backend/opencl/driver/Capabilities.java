package dev.lambdify4j.backend.opencl.driver;

import java.nio.ByteOrder;

/**
 * What a device can do.
 *
 * @param doubleWidth the preferred lanes of a 64-bit vector
 * @param floatWidth the preferred lanes of a 32-bit vector
 * @param hasDoubles whether it computes in double precision
 * @param hasExactFloats whether single precision has subnormals, and rounds quotients and roots
 *     correctly; OpenCL requires these of double precision only
 * @param largestBuffer the bytes of the largest allocation
 */
public record Capabilities(
    int doubleWidth,
    int floatWidth,
    boolean hasDoubles,
    boolean hasExactFloats,
    long largestBuffer,
    ByteOrder byteOrder) {}
