package dev.lambdify4j.scalar.compiler;

/** A backend that compiles kernels to plain methods too. */
public interface ScalarBackend {
  /** Returns the compiler of those methods. */
  ScalarCompiler scalarCompiler();
}
