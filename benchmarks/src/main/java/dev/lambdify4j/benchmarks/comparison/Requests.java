package dev.lambdify4j.benchmarks.comparison;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;

/** Answers each line of standard input with a line that jvm.py reads. */
final class Requests {
  interface Measurement {
    String of(String[] words) throws Exception;
  }

  private Requests() {}

  static void serve(Measurement measurement) throws IOException {
    BufferedReader requests =
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    for (String line = requests.readLine(); line != null; line = requests.readLine()) {
      try {
        System.out.println("measured " + measurement.of(line.split(" ", -1)));
      } catch (Exception failure) {
        System.out.println("failed " + failure.toString().replace('\n', ' '));
      }
    }
  }
}
