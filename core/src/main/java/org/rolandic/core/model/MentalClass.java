package org.rolandic.core.model;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.List;
import org.apiguardian.api.API;
import org.rolandic.core.BadInputException;
import org.rolandic.core.Text;
import org.rolandic.core.signal.MarkerText;

/**
 * One thing that the person imagines.
 *
 * @param markers the marker texts that cue it, in which {@code *} stands for any text
 * @param rest whether it stands for doing nothing, and so pulls the control signal nowhere
 */
@API(status = STABLE)
public record MentalClass(String name, List<String> markers, boolean rest) {
  public MentalClass {
    markers = List.copyOf(markers);
    if (!name.matches("[\\p{L}\\p{N}][\\p{L}\\p{M}\\p{N}_ .-]{0,63}")) {
      throw new BadInputException(
          "The class name '"
              + Text.printable(name)
              + "' must be up to 64 letters, digits, spaces, dots, '-' or '_'.");
    }
  }

  /**
   * Whether {@code marker} is one of its cues, by {@link MarkerText#matches}. So is a marker that
   * consists of all of them with commas between, since {@code left=cue,1} may have meant that.
   */
  public boolean isCuedBy(String marker) {
    return markers.stream().anyMatch(pattern -> MarkerText.matches(pattern, marker))
        || (markers.size() > 1 && MarkerText.matches(String.join(",", markers), marker));
  }
}
