package org.rolandic.server.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rolandic.protocol.model.ModelFile;
import org.rolandic.server.simulation.Cap;
import org.rolandic.server.simulation.PersonProfile;
import org.rolandic.server.simulation.SimulatedAmplifier;
import org.rolandic.testing.ToyModel;

class ServeConsoleTest {
  @TempDir Path folder;

  @Test
  void shouldGoOnWhenTheConsolePicksAnotherStreamThanTheAwaitedOne() throws Exception {
    String name = Rolandic.uniqueName();
    PersonProfile person = new PersonProfile(1, 0, 0, 250, Cap.of(4));
    try (SimulatedAmplifier amplifier = new SimulatedAmplifier(Rolandic.lsl(), name, person);
        Rolandic serve =
            Rolandic.start(
                "serve",
                "--stream",
                name + "-mistyped",
                "--name",
                name + "-out",
                "--port",
                0,
                "--dir",
                folder)) {
      HttpRequest pick =
          HttpRequest.newBuilder(URI.create(serve.await("http://\\S+")).resolve("/api/connect"))
              .POST(BodyPublishers.ofString("{\"stream\": \"" + amplifier.info().uid() + "\"}"))
              .build();
      HttpClient.newHttpClient().send(pick, BodyHandlers.discarding());

      serve.await("Using 4 of 4 channels");
      serve.stop().succeeded();
    }
  }

  @Test
  void shouldKeepTheOptimisingCompilerToTheSignalsPath() throws IOException {
    Rolandic.lsl();
    Path temporary = Files.createDirectory(folder.resolve("a b=c"));
    try (Rolandic serve =
        Rolandic.start(
            "-Djava.io.tmpdir=" + temporary,
            "ROLANDIC_LOG=debug",
            "serve",
            "--name",
            Rolandic.uniqueName(),
            "--port",
            0,
            "--dir",
            folder)) {
      serve.await("3 compiler directives added");
      serve.await("console is at");
      serve.stop().succeeded();
    }
    assertThat(temporary).isDirectoryNotContaining("glob:**rolandic-jit*");
  }

  @Test
  void shouldWarnAtOnceOfAFolderThatCannotBeWrittenToAndServeAllTheSame() throws IOException {
    Rolandic.lsl();
    Path blocked = Files.createFile(folder.resolve("file")).resolve("data");
    try (Rolandic serve =
        Rolandic.start("serve", "--name", Rolandic.uniqueName(), "--port", 0, "--dir", blocked)) {
      serve.await("cannot write in .*--dir");
      serve.await("http://");
      serve.stop().succeeded();
    }
  }

  @Test
  void shouldAnswerWithAModelWithoutLoadingTheTrainingAlgebra() throws IOException {
    Rolandic.lsl();
    String name = Rolandic.uniqueName();
    Path model = folder.resolve("toy.json");
    Path classes = folder.resolve("classes.log");
    ModelFile.write(ToyModel.model(250), model, false);
    try (Rolandic serve =
        Rolandic.start(
            "-Xlog:class+load:file=" + classes,
            "serve",
            "--model",
            model,
            "--stream",
            name + "-absent",
            "--name",
            name,
            "--port",
            0,
            "--dir",
            folder)) {
      URI console = URI.create(serve.await("http://\\S+"));
      ObjectMapper json = new ObjectMapper();
      try (InputStream status = console.resolve("/api/status").toURL().openStream();
          InputStream methods = console.resolve("/api/methods").toURL().openStream()) {
        assertThat(json.readTree(status).toString()).contains("\"state\":\"WAITING\"", "toy.json");
        assertThat(json.readTree(methods).has("auto")).isTrue();
      }
      Rolandic.run("serve", "--port", console.getPort()).assertRefused("Port " + console.getPort());

      assertThat(serve.stop().succeeded().out()).contains(console.toString());
      List<String> loaded = Files.readAllLines(classes);
      assertThat(loaded.stream().filter(line -> line.contains(" org.nd4j"))).isEmpty();
      assertThat(loaded.size()).isGreaterThan(1000);
    }
  }
}
