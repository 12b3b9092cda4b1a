package org.rolandic.core.cue;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rolandic.core.model.Model;
import org.rolandic.core.signal.Marker;
import org.rolandic.testing.ToyModel;

class TrialTrackerTest {
  private static final double RATE = 100;

  /** Events are "sample text", and trials "label cue end"; a trial lasts 350 samples. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0 769; 500 target_right | 0 0 350; 1 500 850",
        "0 target_left; 200 hit; 200 target_right; 900 miss | 0 0 200; 1 200 550",
        "0 769; 300 770; 400 800 | 0 0 300; 1 300 400",
        "0 769; 350 769 | 0 0 350; 0 350 700",
        "0 769; 2 769 | 0 0 350",
        "0 769; 2 770; 500 770 | 1 500 850",
        "0 769; 200 769 | 0 200 550",
        "0 769; 100 1023; 200 770 | 1 200 550",
        "0 1023; 200 769; 700 770 | 1 700 1050",
        "0 769; 400 770; 450 gap | 0 0 350; 1 400 400",
        "450 gap; 449 770; 900 769 | 1 449 449; 0 900 1250"
      })
  void shouldFindTheTrials(String events, String trials) {
    Model toy = ToyModel.model(RATE);
    TrialTracker tracker = new TrialTracker(toy.classes(), toy.interval());
    for (String event : events.split("; ", -1)) {
      String[] parts = event.split(" ", -1);
      if (parts[1].equals("gap")) {
        tracker.interrupt(Long.parseLong(parts[0]));
      } else {
        tracker.mark(new Marker(Long.parseLong(parts[0]), parts[1]), RATE);
      }
    }

    assertThat(
            Stream.generate(() -> tracker.pollEndedBy(10_000))
                .takeWhile(Objects::nonNull)
                .map(trial -> trial.label() + " " + trial.cue() + " " + trial.end())
                .collect(Collectors.joining("; ")))
        .isEqualTo(trials);
  }
}
