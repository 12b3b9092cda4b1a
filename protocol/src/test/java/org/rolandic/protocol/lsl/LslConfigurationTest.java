package org.rolandic.protocol.lsl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rolandic.core.BadInputException;
import org.rolandic.testing.Python;

class LslConfigurationTest {
  @Test
  void shouldAddPeersAndKeepTheUsersSettings() {
    String own =
        "; mine\r\n[lab]\r\nKnownPeers = {127.0.0.1}\r\nSessionID=lab2\r\n\r\n[log]\r\nlevel = 1\r\n";

    assertThat(LslConfiguration.merge(parse(own), List.of("127.0.0.2", "127.0.0.3")))
        .startsWith(
            "[lab]\nKnownPeers = {127.0.0.1, 127.0.0.2, 127.0.0.3}\nSessionID = lab2\n[log]\nlevel = 1\n");
  }

  @Test
  void shouldAddPeersToAnEmptyList() {
    assertThat(LslConfiguration.merge(parse("[lab]\nKnownPeers={}"), List.of("127.0.0.2")))
        .contains("KnownPeers = {127.0.0.2}");
  }

  @Test
  void shouldRefuseAPeerThatWouldAddSettings() {
    assertThatThrownBy(() -> new LslSettings(null, List.of("a}\n[log]"), false))
        .isInstanceOf(BadInputException.class);
  }

  /** liblsl itself says whether it would have used the file. */
  @Test
  void shouldFindAFlawExactlyWhereLiblslIgnoresTheFile(@TempDir Path folder) throws IOException {
    String sound = "[lab]\nSessionID = mine\n";
    List<String> texts =
        List.of(
            sound,
            "; note\r\n" + sound,
            "# a = b\n" + sound,
            sound + "[multicast]\nInterfaces = {127.0.0.1, ::1}\n",
            "# note\n" + sound,
            " ; note\n" + sound,
            "\uFEFF" + sound,
            sound + "SessionID = mine\n",
            sound + "KnownPeers =\n",
            sound + " [log]\n",
            sound + "[ports]\nIPv6 = off\n",
            sound + "[multicast]\nResolveScope = Machine\n",
            sound + "[log]\nlevel = -4\n",
            sound + "[multicast]\nInterfaces = {eth0}\n");
    for (int i = 0; i < texts.size(); i++) {
      Files.writeString(folder.resolve((10 + i) + ".cfg"), texts.get(i));
    }

    List<String> verdicts = Python.run("pylsl_config_use.py", "", folder).lines().toList();

    assertThat(verdicts)
        .contains("used", "ignored")
        .zipSatisfy(
            texts,
            (verdict, text) -> {
              assertThat(parse(text).flaws().isEmpty()).as(text).isEqualTo(verdict.equals("used"));
              assertThat(LslConfiguration.merge(parse(text), List.of()))
                  .contains("SessionID = mine")
                  .doesNotContain("off", "Machine", "-4", "eth0", "KnownPeers");
            });
  }

  @ParameterizedTest
  @CsvSource({"HOME,/a", "USERPROFILE,/b", "HOMEDRIVE,/c/d"})
  void shouldLookInTheHomeThatTheEnvironmentNames(String first, String home) {
    Map<String, String> environment =
        new HashMap<>(
            Map.of("HOME", "/a", "USERPROFILE", "/b", "HOMEDRIVE", "/c", "HOMEPATH", "/d"));
    Stream.of("HOME", "USERPROFILE")
        .takeWhile(name -> !name.equals(first))
        .forEach(environment::remove);

    assertThat(LslConfigFile.find(environment, path -> path.getNameCount() > 1))
        .contains(Path.of(home, "lsl_api", "lsl_api.cfg"));
  }

  private static LslConfigFile parse(String text) {
    return LslConfigFile.parse(text.getBytes(StandardCharsets.UTF_8));
  }
}
