package org.rolandic.server.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rolandic.protocol.model.ModelFile;
import org.rolandic.testing.Toy;

class ServeConsoleTest {
  @TempDir Path folder;

  @Test
  void shouldAnswerWithAModelWithoutLoadingTheTrainingAlgebra() throws IOException {
    Rolandic.lsl();
    String name = Rolandic.uniqueName();
    Path model = folder.resolve("toy.json");
    Path classes = folder.resolve("classes.log");
    ModelFile.write(Toy.model(250), model, false);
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
