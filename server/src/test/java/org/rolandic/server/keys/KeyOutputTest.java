package org.rolandic.server.keys;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rolandic.core.BadInputException;
import org.rolandic.protocol.udp.CommandState;
import org.rolandic.protocol.udp.Control;
import org.rolandic.testing.Await;

class KeyOutputTest {
  private static final KeyBindings ARROWS = KeyBindings.parse("left=LEFT, right = right");
  private static final List<String> CLASSES = List.of("left", "right", "foot");

  private final List<String> events = new CopyOnWriteArrayList<>();
  private final Keyboard keyboard =
      new Keyboard() {
        @Override
        public void press(String key) {
          events.add("+" + key);
        }

        @Override
        public void release(String key) {
          events.add("-" + key);
        }

        @Override
        public Optional<String> failure() {
          return Optional.empty();
        }

        @Override
        public void close() {
          events.add("closed");
        }
      };

  @Test
  void shouldTapOnceForEachCommandThoughTheIntentLasts() {
    try (KeyOutput keys = new KeyOutput(ARROWS, KeyMode.TAP, keyboard, null)) {
      keys.send(control("left", "left"));
      keys.send(control(null, "left"));
      Await.until("the tap ends by itself", () -> events.size() == 2);
      keys.send(control("left", "left"));
      keys.send(control("foot", "foot"));
    }

    assertThat(events).containsExactly("+LEFT", "-LEFT", "+LEFT", "-LEFT", "closed");
  }

  @Test
  void shouldKeepATapDownLongEnoughToBePolled() {
    KeyPresser presser = new KeyPresser(keyboard, ARROWS, KeyMode.TAP);
    presser.accept(new CommandState("right", "right"), 0);
    presser.accept(CommandState.IDLE, 1);

    assertThat(presser.finishTap(KeyPresser.TAP_NANOS - 5)).isEqualTo(5);
    assertThat(presser.down()).containsExactly("RIGHT");
    presser.finishTap(KeyPresser.TAP_NANOS);
    assertThat(presser.down()).isEmpty();
  }

  @Test
  void shouldHoldOneKeyWhileItsIntentLasts() {
    try (KeyOutput keys = new KeyOutput(ARROWS, KeyMode.HOLD, keyboard, null)) {
      keys.send(control("left", "left"));
      keys.send(control(null, "left"));
      keys.send(control("left", "left"));
      keys.send(control("right", "right"));
      keys.send(control(null, null));
      Await.until("the second key is released", () -> events.size() == 4);
    }

    assertThat(events).containsExactly("+LEFT", "-LEFT", "+RIGHT", "-RIGHT", "closed");
  }

  @ParameterizedTest
  @ValueSource(strings = {"bad signal", "commands off", "pause", "exit"})
  void shouldReleaseAHeldKey(String cause) {
    try (KeyOutput keys = new KeyOutput(ARROWS, KeyMode.HOLD, keyboard, null)) {
      keys.send(control("left", "left"));
      Await.until("it is down", () -> keys.status().down().equals(List.of("LEFT")));
      switch (cause) {
        case "bad signal" ->
            keys.send(
                new Control(
                    1, 0, 0, 0, CLASSES, new double[3], false, new CommandState(null, "left")));
        case "commands off" -> keys.send(new Control(1, 0, 0, 0, CLASSES, new double[3], true));
        case "pause" -> keys.pause(true);
        default -> keys.close();
      }

      Await.until("it is released", () -> events.contains("-LEFT"));
    }
  }

  @Test
  void shouldPressNothingWhilePaused() {
    try (KeyOutput keys = new KeyOutput(ARROWS, KeyMode.HOLD, keyboard, null)) {
      keys.pause(true);
      keys.send(control("left", "left"));

      assertThat(keys.status().paused()).isTrue();
    }

    assertThat(events).containsExactly("closed");
  }

  @Test
  void shouldNameAClassThatTheModelLacks() {
    try (KeyOutput keys = new KeyOutput(KeyBindings.parse("lfet=A"), KeyMode.TAP, keyboard, null)) {
      keys.send(control(null, null));

      assertThat(keys.problem().orElseThrow()).contains("lfet", "left, right, foot");
      assertThatThrownBy(() -> keys.requireClasses(CLASSES)).isInstanceOf(BadInputException.class);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "left|CLASS=KEY",
        "left=A,|CLASS=KEY",
        "=A|CLASS=KEY",
        "left=F13|not a key",
        "left=é|not a key",
        "left=A,left=B|two keys"
      })
  void shouldRefuseMalformedBindings(String text, String reason) {
    assertThatThrownBy(() -> KeyBindings.parse(text))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(reason);
  }

  private static Control control(String given, String held) {
    return new Control(1, 0, 0, 0, CLASSES, new double[3], true, new CommandState(given, held));
  }
}
