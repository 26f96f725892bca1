package dev.lambdify4j.cli.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.util.MinimalPrettyPrinter;
import dev.lambdify4j.NdArray;
import dev.lambdify4j.Outputs;
import dev.lambdify4j.core.ErrorKind;
import java.io.ByteArrayOutputStream;
import java.io.IOException;

/** Writes one line of reply. It is made in memory, so that a failure never leaves half a line. */
final class Reply {
  private static final JsonFactory JSON =
      new JsonFactoryBuilder().enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER).build();

  private final ByteArrayOutputStream line = new ByteArrayOutputStream();
  private final JsonGenerator json;

  private Reply() throws IOException {
    json = JSON.createGenerator(line).setPrettyPrinter(new Spaced());
    json.writeStartObject();
  }

  static ByteArrayOutputStream of(String backend, Outputs outputs) throws IOException {
    Reply reply = new Reply();
    reply.json.writeStringField("backend", backend);
    reply.json.writeObjectFieldStart("outputs");
    for (String name : outputs.names()) {
      NdArray values = outputs.get(name);
      reply.json.writeFieldName(name);
      reply.writeNested(values.shape(), 0, 0, reply.elementsOf(values));
    }
    return reply.finish();
  }

  static ByteArrayOutputStream error(ErrorKind kind, String message) throws IOException {
    Reply reply = new Reply();
    reply.json.writeObjectFieldStart("error");
    reply.json.writeStringField("kind", kind.toString());
    reply.json.writeStringField("message", message);
    return reply.finish();
  }

  private ByteArrayOutputStream finish() throws IOException {
    json.writeEndObject();
    json.writeEndObject();
    json.close();
    line.write('\n');
    return line;
  }

  private void writeNested(int[] shape, int axis, int index, Elements elements) throws IOException {
    if (axis == shape.length) {
      elements.write(index);
      return;
    }
    json.writeStartArray();
    for (int i = 0; i < shape[axis]; i++) {
      writeNested(shape, axis + 1, index * shape[axis] + i, elements);
    }
    json.writeEndArray();
  }

  private Elements elementsOf(NdArray values) {
    return switch (values.type()) {
      case BOOL -> {
        boolean[] truths = values.toBooleanArray();
        yield i -> json.writeBoolean(truths[i]);
      }
      case I64 -> {
        long[] integers = values.toLongArray();
        yield i -> json.writeNumber(integers[i]);
      }
      case F32, F64 -> {
        double[] reals = values.toDoubleArray();
        yield i -> writeReal(reals[i]);
      }
      case C128 -> {
        double[] parts = values.toDoubleArray();
        yield i -> {
          json.writeStartObject();
          json.writeFieldName("re");
          writeReal(parts[2 * i]);
          json.writeFieldName("im");
          writeReal(parts[2 * i + 1]);
          json.writeEndObject();
        };
      }
    };
  }

  private void writeReal(double value) throws IOException {
    if (Double.isFinite(value)) {
      json.writeNumber(value);
    } else {
      json.writeString(Double.isNaN(value) ? "nan" : value > 0 ? "inf" : "-inf");
    }
  }

  private interface Elements {
    void write(int index) throws IOException;
  }

  private static final class Spaced extends MinimalPrettyPrinter {
    private static final long serialVersionUID = 1;

    @Override
    public void writeObjectFieldValueSeparator(JsonGenerator json) throws IOException {
      json.writeRaw(": ");
    }

    @Override
    public void writeObjectEntrySeparator(JsonGenerator json) throws IOException {
      json.writeRaw(", ");
    }

    @Override
    public void writeArrayValueSeparator(JsonGenerator json) throws IOException {
      json.writeRaw(", ");
    }
  }
}
