package org.rolandic.server.keys;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.rolandic.core.BadInputException;
import org.rolandic.testing.Await;

/** Key presses as another program on a real X server receives them. */
class KeyboardProcessTest {
  @Test
  void shouldPressRealKeysAndReleaseThoseLeftDownWhenItsInputEnds() throws IOException {
    try (XServer x = new XServer()) {
      List<String> events = x.watchKeys();
      try (Keyboard keyboard = KeyboardProcess.start(x.desktop())) {
        for (String key : List.of("LEFT", "SPACE", "W", "7", "F5")) {
          keyboard.press(key);
          keyboard.release(key);
        }
        // A modifier does not repeat, however long it is down.
        keyboard.press("SHIFT");
        Await.until("the last key is down", () -> events.contains("+Shift_L"));
        assertThat(events).doesNotContain("-Shift_L");
      }

      Await.until("it is released", () -> events.contains("-Shift_L"));
      assertThat(events.stream().distinct())
          .containsExactly(
              "+Left",
              "-Left",
              "+space",
              "-space",
              "+w",
              "-w",
              "+7",
              "-7",
              "+F5",
              "-F5",
              "+Shift_L",
              "-Shift_L");
    }
  }

  @Test
  void shouldOutliveTheDisplayAndSaySo() throws IOException {
    XServer x = new XServer();
    try (x;
        Keyboard keyboard = KeyboardProcess.start(x.desktop())) {
      assertThat(keyboard.failure()).isEmpty();
      x.close();

      Await.until(
          "the loss is noticed",
          () -> {
            keyboard.press("A");
            return keyboard.failure().isPresent();
          });
    }
  }

  @Test
  void shouldSayWhyThereIsNoKeyboard() {
    assertThatThrownBy(() -> KeyboardProcess.start(new Desktop("Linux", Map.of())))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("DISPLAY is not set");
  }

  @Test
  void shouldWarnWhereTheSystemDropsPressesInSilence() {
    Map<String, String> wayland = Map.of("DISPLAY", ":0", "WAYLAND_DISPLAY", "wayland-0");

    assertThat(new Desktop("Linux", wayland).caution().orElseThrow()).contains("XWayland");
    assertThat(new Desktop("Mac OS X", Map.of()).caution().orElseThrow()).contains("Accessibility");
    assertThat(new Desktop("Linux", Map.of("DISPLAY", ":0")).caution()).isEmpty();
  }
}
