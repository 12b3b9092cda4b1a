package org.rolandic.protocol.udp;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import org.rolandic.core.Text;

/** Turns a control value into the datagrams that one kind of receiver reads. */
@FunctionalInterface
interface DatagramEncoder {
  List<byte[]> encode(Control control);

  /** One JSON object. */
  static DatagramEncoder json() {
    JsonFactory factory = new JsonFactory();
    return control -> {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream(192);
      try (JsonGenerator json = factory.createGenerator(bytes)) {
        json.writeStartObject();
        json.writeNumberField("seq", control.seq());
        json.writeNumberField("time", control.time());
        json.writeNumberField("x", control.x());
        json.writeNumberField("y", control.y());
        json.writeObjectFieldStart("p");
        for (int k = 0; k < control.classes().size(); k++) {
          json.writeNumberField(control.classes().get(k), control.probabilities()[k]);
        }
        json.writeEndObject();
        json.writeBooleanField("valid", control.valid());
        CommandState command = control.command();
        if (command != null) {
          json.writeStringField("command", command.given());
          json.writeStringField("held", command.held());
        }
        json.writeEndObject();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      return List.of(bytes.toByteArray());
    };
  }

  /**
   * One OSC 1.0 message of floats, in the order of the LSL stream: x, y, probabilities, valid. A
   * command follows as a message to {@code address/command}, with the class as a string.
   */
  static DatagramEncoder osc(String address) {
    return control -> {
      int count = control.probabilities().length + 3;
      byte[] head = oscStrings(address, "," + "f".repeat(count));
      ByteBuffer message = ByteBuffer.allocate(head.length + count * Float.BYTES);
      message.put(head).putFloat((float) control.x()).putFloat((float) control.y());
      Arrays.stream(control.probabilities()).forEach(p -> message.putFloat((float) p));
      message.putFloat(control.valid() ? 1 : 0);
      String command = control.command() == null ? null : control.command().given();
      return command == null
          ? List.of(message.array())
          : List.of(message.array(), oscStrings(address + "/command", ",s", command));
    };
  }

  /** One Pyff document, which sets the feedback's {@code variable} to x. */
  static DatagramEncoder pyff(String variable) {
    return control ->
        List.of(
            ascii(
                "<?xml version=\"1.0\" ?><bci-signal version=\"1.0\"><control-signal><f name=\""
                    + variable
                    + "\" value=\""
                    + decimal(control.x())
                    + "\"/></control-signal></bci-signal>"));
  }

  /** Two lines for BCI2000's App Connector, a datagram each: x, then y. */
  static DatagramEncoder bci2000() {
    return control ->
        List.of(
            ascii("Signal(0,0) " + decimal(control.x()) + "\n"),
            ascii("Signal(1,0) " + decimal(control.y()) + "\n"));
  }

  private static String decimal(double value) {
    return Text.number(Math.rint(value * 1e6) / 1e6);
  }

  /** Each string is followed by one to four zeros, up to a multiple of four bytes. */
  private static byte[] oscStrings(String... texts) {
    ByteArrayOutputStream padded = new ByteArrayOutputStream();
    for (String text : texts) {
      byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
      padded.writeBytes(Arrays.copyOf(bytes, bytes.length / 4 * 4 + 4));
    }
    return padded.toByteArray();
  }

  private static byte[] ascii(String text) {
    return text.getBytes(StandardCharsets.US_ASCII);
  }
}
