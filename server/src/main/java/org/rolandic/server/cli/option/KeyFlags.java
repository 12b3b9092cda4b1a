package org.rolandic.server.cli.option;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Optional;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.rolandic.core.BadInputException;
import org.rolandic.server.keys.KeyBindings;
import org.rolandic.server.keys.KeyMode;
import org.rolandic.server.keys.KeyOutput;
import picocli.CommandLine.Option;

/** The options that turn commands into key presses. */
@API(status = INTERNAL)
public final class KeyFlags {
  /** {@link KeyMode} as the user spells it. */
  enum Mode {
    tap,
    hold
  }

  @Option(
      names = "--keys",
      paramLabel = "CLASS=KEY,...",
      description =
          "Press a key for each command, in whichever program has the focus, such as left=LEFT,right=RIGHT. Implies --commands.")
  private @Nullable String keys;

  @Option(
      names = "--key-mode",
      paramLabel = "tap|hold",
      description =
          "Tap the key once for each command, which is the default, or hold it while the intent lasts.")
  private @Nullable Mode mode;

  public boolean given() {
    return keys != null;
  }

  /**
   * Connects to the keyboard, if keys were asked for.
   *
   * @throws BadInputException if the options are malformed, or the system does not allow it
   */
  public Optional<KeyOutput> open() {
    if (keys == null && mode != null) {
      throw new BadInputException("--key-mode needs --keys, such as --keys left=LEFT,right=RIGHT.");
    }
    return Optional.ofNullable(keys)
        .map(
            text ->
                KeyOutput.open(
                    KeyBindings.parse(text), mode == Mode.hold ? KeyMode.HOLD : KeyMode.TAP));
  }
}
