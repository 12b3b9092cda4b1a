package org.rolandic.server.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.Socket;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.eclipse.jetty.websocket.api.Callback;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rolandic.protocol.model.ModelFile;
import org.rolandic.protocol.udp.Control;
import org.rolandic.testing.Prerequisites;
import org.rolandic.testing.ToyModel;

/** Every request here goes to the test's own console, on loopback; only its headers are foreign. */
class SafetyTest {
  private static final String UPGRADE =
      "Connection: Upgrade\r\nUpgrade: websocket\r\nSec-WebSocket-Version: 13\r\nSec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==\r\n";

  @TempDir Path top;

  @Test
  void shouldRefuseAForeignHostOrOriginOnHttpAndWebSocketAlike() throws IOException {
    try (ConsoleFixture lab = new ConsoleFixture(top)) {
      String own = lab.url.getAuthority();
      for (String target :
          List.of("GET /", "GET /api/status", "POST /api/disconnect", "GET /api/live")) {
        int welcome = target.endsWith("live") ? 101 : 200;
        assertThat(status(lab, target, own, "")).as(target).isEqualTo(welcome);
        assertThat(status(lab, target, "localhost:9000", "Origin: http://localhost:9000\r\n"))
            .as(target)
            .isEqualTo(welcome);
        for (String host :
            List.of(
                "foreign.example",
                "localhost.foreign.example:80",
                "127.0.0.1.foreign.example",
                "127.0.0.2")) {
          assertThat(status(lab, target, host, "Origin: http://" + host + "\r\n"))
              .as(target + host)
              .isEqualTo(403);
        }
        for (String origin :
            List.of(
                "http://foreign.example",
                "null",
                "http://127.0.0.1:1",
                "http://" + own + ".foreign.example")) {
          assertThat(status(lab, target, own, "Origin: " + origin + "\r\n"))
              .as(target + origin)
              .isEqualTo(403);
        }
      }
    }
  }

  @Test
  void shouldNotActOnARequestThatItRefuses() throws IOException {
    try (ConsoleFixture lab = new ConsoleFixture(top)) {
      lab.connect();
      status(
          lab,
          "POST /api/disconnect",
          lab.url.getAuthority(),
          "Origin: http://foreign.example\r\n");

      assertThat(lab.engine.status().stream()).isNotNull();
    }
  }

  @Test
  void shouldAskForATokenOnAnyOtherAddress() throws IOException {
    Prerequisites.require(
        System.getProperty("os.name").equals("Linux"), "only Linux has 127.0.0.2");
    try (ConsoleFixture lab = new ConsoleFixture(top, "127.0.0.2", null)) {
      String own = lab.url.getAuthority();
      String token = lab.address.token().orElseThrow();
      String cookie =
          lab.ask(lab.url.toString(), null).headers().firstValue("Set-Cookie").orElseThrow();
      assertThat(token).hasSize(32);
      assertThat(cookie).contains("HttpOnly", "SameSite=Strict");
      for (String target :
          List.of("GET /", "GET /api/status", "POST /api/disconnect", "GET /api/live")) {
        int welcome = target.endsWith("live") ? 101 : 200;
        assertThat(status(lab, target, own, "")).as(target).isEqualTo(401);
        assertThat(status(lab, target, "localhost", "")).as(target).isEqualTo(401);
        assertThat(status(lab, target + "?token=wrong", own, "Authorization: Bearer wrong\r\n"))
            .as(target)
            .isEqualTo(401);
        assertThat(status(lab, target + "?token=" + token, "foreign.example", ""))
            .as(target)
            .isEqualTo(403);
        assertThat(status(lab, target + "?token=" + token, own, "")).as(target).isEqualTo(welcome);
        assertThat(status(lab, target, own, "Authorization: Bearer " + token + "\r\n"))
            .as(target)
            .isEqualTo(welcome);
        assertThat(status(lab, target, own, "Cookie: " + cookie.split(";", -1)[0] + "\r\n"))
            .as(target)
            .isEqualTo(welcome);
      }
    }
  }

  @Test
  void shouldLetOnlyAHealthCheckFromThisMachineGoWithoutTheToken() throws IOException {
    // This spelling of 127.0.0.1 counts as another address, as 0.0.0.0 does, yet stays on loopback.
    try (ConsoleFixture lab = new ConsoleFixture(top, "::ffff:127.0.0.1", "secret")) {
      assertThat(status(lab, "GET /api/status", "127.0.0.1", "")).isEqualTo(200);
      assertThat(status(lab, "GET /api/models", "127.0.0.1", "")).isEqualTo(401);
    }
    try (ConsoleFixture lab = new ConsoleFixture(top, "127.0.0.1", "secret")) {
      assertThat(status(lab, "GET /api/status", "127.0.0.1", "")).isEqualTo(401);
    }
  }

  @Test
  void shouldReadNothingOutsideTheDataFolder() throws IOException {
    Path folder = Files.createDirectory(top.resolve("data"));
    Path model = top.resolve("outside.json");
    ModelFile.write(ToyModel.model(250), model, false);
    Files.createSymbolicLink(folder.resolve("link.json"), model);
    Files.createSymbolicLink(
        folder.resolve("link.html"), Files.writeString(top.resolve("outside.html"), "private"));
    Files.createSymbolicLink(folder.resolve("up"), top);
    Files.writeString(folder.resolve("inside.html"), "public");
    try (ConsoleFixture lab = new ConsoleFixture(folder)) {
      for (String name :
          List.of(
              "../outside.json",
              model.toString(),
              "link.json",
              "up/outside.json",
              "..\\\\outside.json",
              "a\\u0000.json",
              "")) {
        assertThat(lab.ask("/api/model", "{'name': '" + name + "'}").statusCode())
            .as(name)
            .isEqualTo(400);
      }
      for (String path :
          List.of(
              "/reports/link.html",
              "/reports/..%2Foutside.html",
              "/reports/up%2Foutside.html",
              "/reports/up/outside.html",
              "/console/..%2FApi.class")) {
        assertThat(lab.ask(path, null).statusCode()).as(path).isIn(400, 404);
      }
      assertThat(lab.get("models")).isEmpty();

      HttpResponse<String> report = lab.ask("/reports/inside.html", null);
      assertThat(report.body()).isEqualTo("public");
      assertThat(report.headers().allValues("Content-Security-Policy"))
          .singleElement()
          .asString()
          .contains("default-src 'none'", "sandbox")
          .doesNotContain("script");
      assertThat(lab.ask("/", null).headers().firstValue("Content-Security-Policy").orElseThrow())
          .contains("default-src 'none'", "frame-ancestors 'none'")
          .doesNotContain("unsafe");
    }
  }

  @Test
  void shouldServeOthersAndScoreWhileABrowserReadsNothing() throws IOException {
    try (ConsoleFixture lab = new ConsoleFixture(top);
        Socket stuck = open(lab, "GET /api/live", lab.url.getAuthority(), "");
        ScriptSocket other = new ScriptSocket(lab)) {
      lab.engine.useModel(ToyModel.model(250));
      lab.connect();
      // Each of these earns a long complaint, and together they overfill the socket's buffers.
      byte[] nonsense = ("{\"" + "x".repeat(4000) + "\":0}").getBytes(StandardCharsets.UTF_8);
      for (int i = 0; i < 3000; i++) {
        stuck
            .getOutputStream()
            .write(
                ByteBuffer.allocate(8 + nonsense.length)
                    .put((byte) 0x81)
                    .put((byte) 0xfe)
                    .putShort((short) nonsense.length)
                    .putInt(0)
                    .put(nonsense)
                    .array());
      }

      long sofar = lab.engine.control().map(Control::seq).orElse(0L);
      assertThat(other.await("frame", frame -> frame.at("/control/seq").asLong() > sofar + 25))
          .isNotNull();
    }
  }

  @Test
  void shouldHoldOnlyAFewMessagesForASlowBrowser() {
    List<Callback> unsent = new ArrayList<>();
    SocketClient slow = new SocketClient((message, done) -> unsent.add(done));

    assertThat(IntStream.range(0, 1000).filter(i -> slow.send("frame")).count()).isBetween(1L, 20L);
    unsent.get(0).succeed();
    assertThat(slow.send("frame")).isTrue();
  }

  @Test
  void shouldMoveOnFromABusyPortUnlessItWasAskedFor() {
    try (Address first = Address.bind("127.0.0.1", 0, true, null);
        Address second = Address.bind("127.0.0.1", first.port(), false, null)) {
      assertThat(second.port()).isNotEqualTo(first.port());
      assertThatThrownBy(() -> Address.bind("127.0.0.1", first.port(), true, null))
          .hasMessageContaining("Port " + first.port());
    }
  }

  private static int status(ConsoleFixture lab, String target, String host, String headers)
      throws IOException {
    try (Socket socket = open(lab, target, host, headers)) {
      return Integer.parseInt(
          new String(socket.getInputStream().readNBytes(12), StandardCharsets.US_ASCII)
              .substring(9));
    }
  }

  /** By hand, as Java's client will not send another Host. */
  private static Socket open(ConsoleFixture lab, String target, String host, String headers)
      throws IOException {
    Socket socket = new Socket();
    socket.connect(lab.address.channel().getLocalAddress());
    String request =
        target
            + " HTTP/1.1\r\nHost: "
            + host
            + "\r\n"
            + headers
            + (target.contains("/api/live") ? UPGRADE : "")
            + "\r\n";
    socket.getOutputStream().write(request.getBytes(StandardCharsets.US_ASCII));
    return socket;
  }
}
