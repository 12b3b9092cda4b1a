package org.rolandic.protocol.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.CharRange;
import net.jqwik.api.constraints.NotEmpty;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rolandic.core.BadInputException;
import org.rolandic.core.signal.Channel;
import org.rolandic.core.signal.Position;

class StreamInfoTest {
  private static final String HEAD =
      "<info><name>amp</name><channel_count>2</channel_count><nominal_srate>250</nominal_srate><channel_format>int16</channel_format>";

  @Property(seed = "1")
  void shouldCarryAnyLabelAsText(@ForAll @CharRange(from = '!', to = 'ſ') @NotEmpty String label) {
    Channel channel = new Channel(label, "EEG", "V", new Position(1, -2, 3.5));

    assertThat(
            StreamInfo.describe("amp", "EEG", 1.0 / 3, SampleFormat.INT8, List.of(channel), "")
                .channels())
        .containsExactly(channel);
  }

  @Test
  void shouldRelabelAndKeepTheRestOfTheDescription() {
    StreamInfo named =
        StreamInfo.fromXml(HEAD + "<desc><maker>Acme</maker></desc></info>")
            .withLabels(List.of("C3", "C4"));

    assertThat(named.channels()).extracting(Channel::label).containsExactly("C3", "C4");
    assertThat(named.xml()).contains("<maker>Acme</maker>");
  }

  @Test
  void shouldReadNoExternalEntity(@TempDir Path folder) throws IOException {
    Path secret = Files.writeString(folder.resolve("secret"), "hidden");
    String xml =
        "<!DOCTYPE info [<!ENTITY e SYSTEM '"
            + secret.toUri()
            + "'>]>"
            + HEAD
            + "<type>&e;</type></info>";

    assertThatThrownBy(() -> StreamInfo.fromXml(xml))
        .isInstanceOf(BadInputException.class)
        .hasMessageNotContaining("hidden");
  }

  @Test
  void shouldRefuseMoreChannelsThanTheLimit() {
    assertThatThrownBy(() -> StreamInfo.fromXml(HEAD.replace(">2<", ">2000000000<") + "</info>"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("2000000000", "4096");
  }
}
