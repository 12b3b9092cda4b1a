package org.rolandic.server.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rolandic.testing.Prerequisites;

/**
 * The checkout's launcher, in a copy whose Java and Maven are scripts that say how they were run.
 */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
  private static final String BUILD =
      "echo built >>builds; printf '\\033[0m[INFO] chatter\\n'; sleep 0.3; mkdir -p server/target/lib";

  @TempDir Path folder;
  private Path checkout;
  private Path tools;
  private final Map<String, String> environment = new HashMap<>();

  @BeforeEach
  void copyCheckout() throws IOException {
    checkout = folder.resolve("my checkout");
    tools = Files.createDirectories(folder.resolve("my jdk/bin"));
    for (String file : List.of("rolandic", "server/src/package/lib/launch.sh")) {
      Files.createDirectories(checkout.resolve(file).getParent());
      Files.copy(
          Prerequisites.checkout().resolve(file),
          checkout.resolve(file),
          StandardCopyOption.COPY_ATTRIBUTES);
    }
    Files.createDirectories(checkout.resolve("protocol/src/liblsl"));
    Files.createFile(checkout.resolve("pom.xml"));
    for (String module : List.of("core", "protocol", "calibration", "server")) {
      Files.createDirectories(checkout.resolve(module + "/src/main"));
      Files.createFile(checkout.resolve(module + "/pom.xml"));
    }
    for (String tool :
        "readlink find mkdir ln rm mv touch sleep sed grep head cat".split(" ", -1)) {
      install(tool, "exec '" + Prerequisites.program(tool) + "' \"$@\"");
    }
    Files.createSymbolicLink(folder.resolve("link"), Path.of("my checkout/rolandic"));
    environment.put("PATH", tools.toString());
    installJava("17.0.2+8");
    install("javac", "");
    install("mvn", BUILD);
  }

  @Test
  void shouldBuildQuietlyAndBecomeJavaWithTheArgumentsIntact() throws IOException {
    environment.put("JAVA_OPTS", "-Xmx1g *");
    Process process = start("two words", "");

    assertThat(finish(process).succeeded().out().lines())
        .startsWith("process " + process.pid())
        .containsSequence("-Xmx1g", "*")
        .endsWith(checkout.toRealPath() + "/server/target/lib/rolandic.jar", "two words", "")
        .noneMatch(line -> line.contains("chatter"));
  }

  @Test
  void shouldBuildAgainOnlyWhenASourceIsNewer() throws IOException {
    finish(start()).succeeded();
    finish(start()).succeeded();
    assertThat(builds()).isOne();

    Path source = Files.createFile(checkout.resolve("core/src/main/New.java"));
    Files.setLastModifiedTime(source, FileTime.fromMillis(System.currentTimeMillis() + 5000));
    finish(start()).succeeded();
    assertThat(builds()).isEqualTo(2);
  }

  @Test
  void shouldArchiveClassesBeforeItStartsAndUseThemOnlyWithTheSameJava() throws IOException {
    installArchivingJava("17.0.2+8");

    assertThat(finish(start("serve")).succeeded().out()).contains("cache/classes.jsa");
    long rehearsal = Long.parseLong(Files.readString(folder.resolve("rehearsal.pid")).strip());
    assertThat(ProcessHandle.of(rehearsal)).isEmpty();
    assertThat(checkout.resolve("server/target/lib/cache").toFile().list())
        .containsExactlyInAnyOrder("classes.jsa", "key");

    installArchivingJava("21.0.1+12");
    assertThat(finish(start("serve")).succeeded().out()).doesNotContain("classes.jsa");
    assertThat(finish(start("doctor")).succeeded().out()).contains("cache/classes.jsa");
  }

  @Test
  void shouldBuildOnceWhenTwoStartTogether() throws IOException {
    Process first = start();
    finish(start()).succeeded();
    finish(first).succeeded();

    assertThat(builds()).isOne();
  }

  @Test
  void shouldTakeOverTheLockOfABuildThatWasKilled() throws IOException {
    Process gone = new ProcessBuilder(tools.resolve("javac").toString()).start().onExit().join();
    Path target = Files.createDirectories(checkout.resolve("server/target"));
    Files.createSymbolicLink(target.resolve("build.lock"), Path.of(Long.toString(gone.pid())));

    finish(start()).succeeded();
  }

  @Test
  void shouldShowWhyABuildFailedAndTryAgainNextTime() throws IOException {
    install("mvn", "echo '[ERROR] no such symbol'; exit 1");
    assertFails("no such symbol", "The build failed");

    install("mvn", BUILD);
    finish(start()).succeeded();
  }

  @ParameterizedTest
  @CsvSource({"java, Java is missing", "javac, install a JDK", "mvn, Maven is missing"})
  void shouldNameAMissingTool(String tool, String message) throws IOException {
    Files.delete(tools.resolve(tool));

    assertFails(message);
  }

  @ParameterizedTest
  @ValueSource(strings = {"1.8.0_392-b08", "11.0.21+9"})
  void shouldRefuseAnOldJava(String version) throws IOException {
    installJava(version);
    environment.put("JAVA_HOME", tools.getParent().toString());

    assertFails("Java " + version + " is too old");
  }

  private void assertFails(String... parts) throws IOException {
    Rolandic.Result result = finish(start());
    assertThat(result.status()).isOne();
    assertThat(result.out()).isEmpty();
    assertThat(result.err()).contains(parts);
  }

  /** Its rehearsal of a start fails at once, so that nothing is archived. */
  private void installJava(String version) throws IOException {
    installJava(version, "exit 1");
  }

  /** Its rehearsal of a start prints an address, and runs until it is stopped. */
  private void installArchivingJava(String version) throws IOException {
    installJava(
        version,
        "echo $$ >'%s'; trap exit TERM; echo address; while :; do sleep 0.05; done"
            .formatted(folder.resolve("rehearsal.pid")));
  }

  private void installJava(String version, String rehearsal) throws IOException {
    install(
        "java",
        """
        for word; do case $word in
          -fullversion) echo 'openjdk full version "%s"' >&2; exit ;;
          -XX:DumpLoadedClassList=*) %s ;;
          -XX:SharedArchiveFile=*) touch "${word#*=}" ;;
        esac; done
        printf '%%s\\n' "process $$" "$@"
        """
            .formatted(version, rehearsal));
  }

  private void install(String tool, String script) throws IOException {
    Path file = Files.writeString(tools.resolve(tool), "#!/bin/sh\n" + script + "\n");
    assertThat(file.toFile().setExecutable(true)).isTrue();
  }

  private int builds() throws IOException {
    return Files.readAllLines(checkout.resolve("builds")).size();
  }

  private Process start(String... arguments) throws IOException {
    ProcessBuilder builder = new ProcessBuilder(folder.resolve("link").toString());
    builder.command().addAll(List.of(arguments));
    builder.environment().clear();
    builder.environment().putAll(environment);
    return builder.directory(tools.toFile()).start();
  }

  private static Rolandic.Result finish(Process process) throws IOException {
    String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    String err = new String(process.getErrorStream().readAllBytes(), StandardCharsets.UTF_8);
    return new Rolandic.Result(process.onExit().join().exitValue(), out, err);
  }
}
