package dev.lambdify4j.internal;

/** A backend that compiles kernels to plain methods too. */
public interface ScalarBackend {
  /** Returns the compiler of those methods. */
  ScalarCompiler scalarCompiler();
}
