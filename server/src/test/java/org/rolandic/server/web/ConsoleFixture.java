package org.rolandic.server.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import org.rolandic.core.decoder.DecoderOptions;
import org.rolandic.core.signal.ChannelRequest;
import org.rolandic.protocol.stream.InProcessTransport;
import org.rolandic.server.live.Engine;
import org.rolandic.server.live.EngineOptions;
import org.rolandic.server.live.SourceRequest;
import org.rolandic.server.session.Plan;
import org.rolandic.server.session.Session;
import org.rolandic.server.session.SimulatedPlayer;
import org.rolandic.server.simulation.PersonProfile;
import org.rolandic.server.simulation.SimulatedAmplifier;
import org.rolandic.testing.Await;

/** A console on loopback, in this process, with a simulated amplifier in sight. */
final class ConsoleFixture implements AutoCloseable {
  private static final HttpClient HTTP =
      HttpClient.newBuilder().proxy(HttpClient.Builder.NO_PROXY).build();

  final InProcessTransport transport = new InProcessTransport();
  final SimulatedAmplifier amplifier =
      new SimulatedAmplifier(
          transport, "cap", new PersonProfile(1, 0, 0, 250, List.of("C3", "T7", "C4", "Cz")));
  final Engine engine;
  final Session session;
  final Address address;
  final URI url;
  private final SimulatedPlayer player;
  private final WebConsole web;

  ConsoleFixture(Path folder) {
    this(folder, "127.0.0.1", null);
  }

  ConsoleFixture(Path folder, String host, String token) {
    engine =
        new Engine(transport, new EngineOptions("lab", folder, DecoderOptions.DEFAULT, List.of()));
    session = Session.on(engine, Plan.USUAL);
    player = new SimulatedPlayer(engine, session, amplifier);
    address = Address.bind(host, 0, true, token);
    url = URI.create(address.url());
    web =
        new WebConsole(
            address,
            engine,
            session,
            new SourceRequest(null, null, ChannelRequest.AUTOMATIC),
            player);
  }

  /** Gets a path; or posts a body to it, in which ' stands for ". */
  HttpResponse<String> ask(String path, String body) {
    HttpRequest.Builder request = HttpRequest.newBuilder(url.resolve(path));
    if (body != null) {
      request.POST(HttpRequest.BodyPublishers.ofString(body.replace('\'', '"')));
    }
    return HTTP.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString()).join();
  }

  JsonNode get(String route) {
    return post(route, null);
  }

  JsonNode post(String route, String body) {
    HttpResponse<String> answer = ask("/api/" + route, body);
    assertThat(answer.statusCode()).as(answer.body()).isEqualTo(200);
    return parse(answer.body());
  }

  void connect() {
    post("connect", "{'stream': 'cap'}");
    Await.until("samples arrive", engine::flowing);
  }

  static JsonNode parse(String json) {
    try {
      return new ObjectMapper()
          .enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION)
          .readTree(json);
    } catch (IOException e) {
      throw new AssertionError("Not JSON: " + json, e);
    }
  }

  @Override
  public void close() {
    web.close();
    address.close();
    player.close();
    session.close();
    engine.close();
    amplifier.close();
  }
}
