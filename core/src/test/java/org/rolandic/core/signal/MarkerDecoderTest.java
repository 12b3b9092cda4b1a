package org.rolandic.core.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rolandic.core.BadInputException;

class MarkerDecoderTest {
  private static List<Channel> channels(String labels) {
    return Arrays.stream(labels.split(" ")).map(label -> new Channel(label, "", "")).toList();
  }

  private static List<String> decode(MarkerDecoder decoder, double step, String samples) {
    String[] rows = samples.split(";", -1);
    return IntStream.range(0, rows.length)
        .mapToObj(i -> decoder.decode(List.of(rows[i].split(" ", -1)), i * step))
        .flatMap(Optional::stream)
        .toList();
  }

  @ParameterizedTest
  @CsvSource({
    "Markers,int32,Ch1 Ch2,,1 2;2 2;0 1,1 2 0",
    "Markers,float32,cue block,,1 0;0 1,1 0",
    "Markers,int32,block cue,,1 2;1 1,2 1",
    "Markers,int32,Ch1 Ch2,2,1 2;1 1,2 1",
    "Markers,string,a b,B,x y,y",
    "Markers,string,Ch1 Ch2,,7 left;8 right;end 9,left right end",
    "Markers,float32,Ch1,,769.000000;0.100000001;nan,769 0.1",
    "annotations,double64,T1 T2,,4.100000000000000 0;0 -1;0 0,T1 T2",
    "annotations,double64,T1,,4.1,T1",
    "annotations,string,description,,T1,T1",
    "Markers,double64,hand feet,,4.1 0;0 1,hand feet"
  })
  void shouldGiveAtMostOneMarkerForASample(
      String type, String format, String labels, String chosen, String samples, String markers) {
    MarkerDecoder decoder = new MarkerDecoder(type, 0, format, channels(labels), chosen);
    assertThat(decode(decoder, 1, samples)).containsExactly(markers.split(" "));
  }

  @Test
  void shouldLetAWordInAnyChannelNameAClass() {
    MarkerDecoder decoder =
        new MarkerDecoder("Markers", 0, "string", channels("Ch1 Ch2 Ch3"), null);

    String marker = decoder.decode(List.of("stimulus", "T1", "2"), 0).orElseThrow();

    assertThat(Stream.of("stimulus", "T1", "T2", "2").filter(m -> MarkerText.matches(m, marker)))
        .containsExactly("stimulus", "T1");
  }

  @Test
  void shouldTellALevelFromSingleEventsThatDeclareARate() {
    Supplier<MarkerDecoder> regular =
        () -> new MarkerDecoder("Markers", 100, "int32", channels("Ch1"), null);
    assertThat(decode(regular.get(), 0.01, "0;1;1;0;1;2;-1")).containsExactly("1", "1", "2");
    assertThat(decode(regular.get(), 5, "1;1;2")).containsExactly("1", "1", "2");
  }

  @Test
  void shouldNeverTakeACommandForACue() {
    List<Channel> command = List.of(new Channel("command", MarkerDecoder.COMMAND_TYPE, ""));
    assertThat(decode(new MarkerDecoder("Markers", 0, "string", command, null), 1, "left"))
        .containsExactly("command_left");
  }

  @Test
  void shouldListTheChannelsWhenTheChosenOneIsAbsent() {
    assertThatThrownBy(() -> new MarkerDecoder("Markers", 0, "int32", channels("cue block"), "3"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("cue, block");
  }

  @ParameterizedTest
  @CsvSource({"eeg,0,1e6", "'',0,1e6", "stim,0,1", "misc,0,1", "eeg,-6,1", "stim,V,1"})
  void shouldScaleElectrodesButNoCodes(String type, String unit, double scale) {
    assertThat(Units.scale(new Channel("X", type, unit))).isEqualTo(scale);
  }
}
