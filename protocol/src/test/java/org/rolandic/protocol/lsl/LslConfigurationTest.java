package org.rolandic.protocol.lsl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.rolandic.core.BadInputException;

class LslConfigurationTest {
  @Test
  void shouldAddPeersAndKeepTheUsersSettings() {
    String own =
        "; mine\r\n[lab]\r\nKnownPeers = {127.0.0.1}\r\nSessionID=lab2\r\n\r\n[log]\r\nlevel = 1\r\n";

    assertThat(LslConfiguration.merge(own, List.of("127.0.0.2", "127.0.0.3")))
        .startsWith(
            "[lab]\nKnownPeers = {127.0.0.1, 127.0.0.2, 127.0.0.3}\nSessionID = lab2\n[log]\nlevel = 1\n");
  }

  @Test
  void shouldAddPeersToAnEmptyList() {
    assertThat(LslConfiguration.merge("[lab]\nKnownPeers={}", List.of("127.0.0.2")))
        .contains("KnownPeers = {127.0.0.2}");
  }

  @Test
  void shouldRefuseAPeerThatWouldAddSettings() {
    assertThatThrownBy(() -> new LslSettings(null, List.of("a}\n[log]"), false))
        .isInstanceOf(BadInputException.class);
  }
}
