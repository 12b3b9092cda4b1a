package org.rolandic.protocol.udp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rolandic.core.BadInputException;
import org.rolandic.testing.Python;

class UdpOutputTest {
  private static final Control CONTROL =
      new Control(
          1, 12.5, 0.25, -0.000001, List.of("left", "right"), new double[] {0.375, 0.625}, true);

  private final Locale usual = Locale.getDefault();
  private DatagramSocket socket;

  @BeforeEach
  void listenInAGermanLocale() throws IOException {
    Locale.setDefault(Locale.GERMANY);
    socket = new DatagramSocket(0, InetAddress.getLoopbackAddress());
    socket.setSoTimeout(30_000);
  }

  @AfterEach
  void stop() {
    Locale.setDefault(usual);
    socket.close();
  }

  @Test
  void shouldSendOneJsonObject() throws IOException {
    send("json", "");

    assertThat(text())
        .isEqualTo(
            "{\"seq\":1,\"time\":12.5,\"x\":0.25,\"y\":-1.0E-6,\"p\":{\"left\":0.375,\"right\":0.625},\"valid\":true}");
  }

  @ParameterizedTest
  @CsvSource({"'',cl_output", "/clout,clout"})
  void shouldSendAPyffDocument(String path, String variable) throws IOException {
    send("pyff", path);

    assertThat(text())
        .isEqualTo(
            "<?xml version=\"1.0\" ?><bci-signal version=\"1.0\"><control-signal><f name=\""
                + variable
                + "\" value=\"0.25\"/></control-signal></bci-signal>");
  }

  @Test
  void shouldSendBci2000ALineADatagram() throws IOException {
    send("bci2000", "");

    assertThat(List.of(text(), text()))
        .containsExactly("Signal(0,0) 0.25\n", "Signal(1,0) -0.000001\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"/a", "/bc", "/bci", "/bci/control"})
  void shouldSendWhatPythonOscReads(String address) throws IOException {
    send("osc", address);

    assertThat(Python.run("osc_message.py", "", HexFormat.of().formatHex(receive())).strip())
        .isEqualTo(address + " 0.25 -9.999999974752427e-07 0.375 0.625 1.0");
  }

  @Test
  void shouldAddTheCommandToJsonWhileCommandsAreOn() throws IOException {
    send("json", "", new CommandState("left", "left"));
    send("json", "", CommandState.IDLE);

    assertThat(text()).endsWith("\"valid\":true,\"command\":\"left\",\"held\":\"left\"}");
    assertThat(text()).endsWith("\"valid\":true,\"command\":null,\"held\":null}");
  }

  @Test
  void shouldFollowTheOscMessageWithOneForACommand() throws IOException {
    send("osc", "", new CommandState(null, "left"));
    send("osc", "", new CommandState("füße", "füße"));

    assertThat(receive()).isEqualTo(receive());
    assertThat(Python.run("osc_message.py", "", HexFormat.of().formatHex(receive())).strip())
        .isEqualTo("/rolandic/command füße");
  }

  @Test
  void shouldReachAReceiverThatStartsLate() throws IOException {
    InetSocketAddress address = (InetSocketAddress) socket.getLocalSocketAddress();
    socket.close();
    try (UdpOutput output = UdpOutput.open("bci2000://127.0.0.1:" + address.getPort())) {
      output.send(CONTROL);
      output.send(CONTROL);
      socket = new DatagramSocket(address);
      output.send(CONTROL);

      assertThat(output.problem()).isEmpty();
      assertThat(text()).startsWith("Signal(0,0)");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "127.0.0.1:9",
        "udp://127.0.0.1:9",
        "json://127.0.0.1",
        "json://127.0.0.1:70000",
        "json://:9",
        "json:x",
        "pyff://127.0.0.1/a%22b"
      })
  void shouldRefuseAMalformedUrlAndShowTheForms(String url) {
    assertThatThrownBy(() -> UdpOutput.open(url))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("json://HOST:PORT");
  }

  private void send(String scheme, String path, CommandState command) {
    send(
        scheme,
        path,
        new Control(1, 0, 0, 0, CONTROL.classes(), CONTROL.probabilities(), true, command));
  }

  private void send(String scheme, String path) {
    send(scheme, path, CONTROL);
  }

  private void send(String scheme, String path, Control control) {
    try (UdpOutput output =
        UdpOutput.open(scheme + "://127.0.0.1:" + socket.getLocalPort() + path)) {
      output.send(control);
    }
  }

  private String text() throws IOException {
    return new String(receive(), StandardCharsets.UTF_8);
  }

  private byte[] receive() throws IOException {
    DatagramPacket packet = new DatagramPacket(new byte[2048], 2048);
    socket.receive(packet);
    return Arrays.copyOf(packet.getData(), packet.getLength());
  }
}
