package org.rolandic.protocol.xdf;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rolandic.core.signal.Channel;
import org.rolandic.protocol.stream.SampleFormat;
import org.rolandic.protocol.stream.StreamInfo;
import org.rolandic.testing.Python;

class XdfWriterTest {
  @Test
  void shouldWriteEveryFormatSoThatPyxdfReadsIt(@TempDir Path folder) throws IOException {
    XdfWriter writer = new XdfWriter("2026-01-01T00:00:00Z");
    for (SampleFormat format : SampleFormat.values()) {
      XdfWriter.Track track =
          writer.add(
              StreamInfo.describe(
                  format.text(), "x", 0, format, List.of(Channel.eeg("a"), Channel.eeg("b")), ""));
      track.clockOffset(111, 100);
      track.text(List.of(format == SampleFormat.STRING ? "é<" : "1", "-2"), 11.5);
      writer.boundary();
      track.text(List.of("3", "4"), 12);
    }
    writer.finish();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    writer.flush(Channels.newChannel(bytes));

    assertThat(
            Python.run(
                    "pyxdf_dump.py", "", Files.write(folder.resolve("a.xdf"), bytes.toByteArray()))
                .lines())
        .containsExactly(
            "float32 [111.5, 112.0] [1.0, -2.0, 3.0, 4.0]",
            "double64 [111.5, 112.0] [1.0, -2.0, 3.0, 4.0]",
            "string [111.5, 112.0] ['é<', '-2', '3', '4']",
            "int32 [111.5, 112.0] [1, -2, 3, 4]",
            "int16 [111.5, 112.0] [1, -2, 3, 4]",
            "int8 [111.5, 112.0] [1, -2, 3, 4]",
            "int64 [111.5, 112.0] [1, -2, 3, 4]");
  }
}
