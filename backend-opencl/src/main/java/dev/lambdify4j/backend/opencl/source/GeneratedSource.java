package dev.lambdify4j.backend.opencl.source;

/**
 * What a device needs to run a kernel.
 *
 * @param script what the code expects at the start of the buffer {@code tables}, if anything
 * @param scratchBytesPerElement what it uses past the {@link BufferLayout#end} of the buffer {@code
 *     data}
 */
@SuppressWarnings("ArrayRecordComponent") // A script may have millions of words.
public record GeneratedSource(String source, long[] script, long scratchBytesPerElement) {}
