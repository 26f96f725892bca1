package dev.lambdify4j;

import static dev.lambdify4j.Refusals.assertRefused;
import static dev.lambdify4j.core.ErrorKind.ARGUMENT;
import static dev.lambdify4j.core.ErrorKind.LIMIT;
import static dev.lambdify4j.core.ErrorKind.TYPE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.NotSerializableException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SavedFormulaTest {
  private static final int HEADER = 24;
  private static final String SYSTEM =
      """
      inputs x, v: f64[n], A: Matrix[2, 2], k: i64 = 3
      outputs y, w, m
      u = sin(x)*pi
      y = diff(u, x) + Sum(v[i], (i, 0, n - 1)) if x > 0 else k // 2
      w = einsum('i,i', v[1:], v[:-1]) + 2j
      m = grad(det(A*A)*x, [x])
      """;

  private final Engine engine = Lambdify.builder().build();
  private final byte[] saved = engine.compile(SYSTEM).toBytes();

  /** Makes the checksums right again, as someone who edits a file on purpose would. */
  private static byte[] resealed(byte[] file) {
    CRC32 sum = new CRC32();
    sum.update(file, HEADER, file.length - HEADER);
    ByteBuffer.wrap(file).putInt(16, (int) sum.getValue());
    sum.reset();
    sum.update(file, 0, 20);
    return ByteBuffer.wrap(file).putInt(20, (int) sum.getValue()).array();
  }

  @Test
  void aFileLoadsAsTheSameFormula(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("f.lmb"), "old");
    Formula formula = engine.compile(SYSTEM);
    formula.save(file);
    assertThat(Lambdify.load(file)).hasToString(formula.toString());
    assertThat(Lambdify.load(file).toBytes()).isEqualTo(saved);
    assertThat(folder.toFile().list()).containsExactly("f.lmb");
    assertThatThrownBy(() -> formula.save(folder.resolve("no/f.lmb")))
        .isInstanceOf(NoSuchFileException.class)
        .hasMessageContaining("f.lmb");
  }

  @Test
  void aForeignCutDamagedOrNewerFileIsCalledSo() {
    assertRefused(
        () -> engine.load("x + 1".getBytes(StandardCharsets.UTF_8)),
        ARGUMENT,
        "not a saved formula");
    assertRefused(() -> engine.load(Arrays.copyOf(saved, saved.length + 1)), ARGUMENT, "damaged");
    assertRefused(
        () -> engine.load(resealed(ByteBuffer.wrap(saved.clone()).putInt(8, 3).array())),
        ARGUMENT,
        "newer",
        "version 3");
    for (int at = 4; at < saved.length; at++) {
      byte[] cut = Arrays.copyOf(saved, at);
      byte[] flipped = saved.clone();
      flipped[at] ^= 4;
      assertRefused(() -> engine.load(cut), ARGUMENT, "cut short");
      assertRefused(() -> engine.load(flipped), ARGUMENT, "damaged");
    }
  }

  @Test
  void anEditedFileLoadsOrIsRefusedCleanly() {
    Random random = new Random(1);
    for (int trial = 0; trial < 6000; trial++) {
      byte[] edited = saved.clone();
      for (int edits = 1 + random.nextInt(2); edits > 0; edits--) {
        edited[HEADER + random.nextInt(edited.length - HEADER)] =
            (byte) random.nextInt(trial % 8 == 0 ? 256 : 32);
      }
      try {
        assertThat(engine.load(resealed(edited)).toString()).isNotEmpty();
      } catch (FormulaException refusal) {
        if (refusal.kind() == ErrorKind.INTERNAL) {
          throw new AssertionError("trial " + trial, refusal);
        }
      }
    }
  }

  @Test
  void loadingAppliesTheLimits() {
    assertRefused(
        () -> Lambdify.builder().set("limit.operations", "10").build().load(saved),
        LIMIT,
        "limit.operations");
    assertRefused(
        () -> Lambdify.builder().set("limit.text", "10").build().load(saved), LIMIT, "limit.text");
    byte[] high = engine.compile("diff(exp(x), x, 9)").toBytes();
    assertRefused(
        () -> Lambdify.builder().set("limit.derivative-order", "3").build().load(high),
        LIMIT,
        "limit.derivative-order");
  }

  @Test
  void aMissingUserFunctionIsNamed() {
    Formula formula = Lambdify.builder().function("twice", t -> 2 * t).build().compile("twice(x)");
    assertRefused(() -> engine.load(formula.toBytes()), TYPE, "'twice'");
    assertThat(engine.compile(formula).applyAsDouble(4)).isEqualTo(8);
    assertThatThrownBy(() -> throughSerialization(formula))
        .isInstanceOf(NotSerializableException.class)
        .hasMessageContaining("'twice'");
  }

  @Test
  void serializationCarriesSerializableFunctions() throws Exception {
    Engine own =
        Lambdify.builder()
            .function("twice", (DoubleUnaryOperator & Serializable) t -> 2 * t)
            .function("unused", t -> t)
            .build();
    assertThat(throughSerialization(own.compile("twice(x) + 1")).applyAsDouble(4)).isEqualTo(9);
  }

  private static Formula throughSerialization(Formula formula)
      throws IOException, ClassNotFoundException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(formula);
    }
    return (Formula)
        new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
  }
}
