package org.rolandic.core.signal;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.apiguardian.api.API;

/**
 * Finds the event codes that an amplifier sends inside its signal, chunk by chunk.
 *
 * <p>A channel carries triggers if its type or label says so. One with no name of its own does if
 * it behaves so: whole numbers that rest at 0 or −1, leave that now and then, and come back. A
 * channel that changes all the time, as a counter does, carries none, whatever it is called. An
 * event is each change to a code other than 0 and −1; the value at the first sample is none. In a
 * channel that starts at −1, a change from −1 to 0 is the event 0. Codes are the low 16 bits, since
 * BioSemi reports the amplifier's state in the bits above.
 *
 * <p>For one thread. {@link #accept} allocates nothing.
 */
@API(status = STABLE)
public final class Triggers {
  /** The {@link Channel#type} that readers give a trigger channel that had none. */
  public static final String TYPE = "Trigger";

  private static final Pattern DECLARED =
      Pattern.compile(
          "(?:trig(?:ger)?s?|trg|sti|stim(?:ulus|ulations?)?|status|mark(?:ers?)?|events?)"
              + "(?:[ _-]?(?:channel|code|id|in|value))?[ _-]?\\d*");
  private static final Pattern GENERIC = Pattern.compile("(?:ch|chan|channel)?[ _:-]?\\d*");
  private static final int IDLE = -1;
  private static final int CODE_BITS = 0xffff;
  private static final int INITIAL_CHANGES = 32;
  private static final double MAX_DECLARED_CHANGE_HZ = 50;
  private static final double MAX_UNDECLARED_CHANGE_HZ = 10;
  private static final int MIN_PULSES = 2;
  private static final double MIN_IDLE_SHARE = 0.2;

  /** Receives events. */
  @FunctionalInterface
  public interface Listener {
    /** The channel with this index changed to {@code code} at this sample. */
    void event(int channel, long sample, int code);
  }

  private final int width;
  private final double rate;
  private final List<Candidate> candidates = new ArrayList<>();

  /** For a signal with these channels, at {@code rate} samples a second. */
  public Triggers(List<Channel> channels, double rate) {
    width = channels.size();
    this.rate = rate;
    for (int c = 0; c < width; c++) {
      Channel channel = channels.get(c);
      if (declared(channel) || matches(GENERIC, channel.label())) {
        candidates.add(new Candidate(c, declared(channel)));
      }
    }
  }

  /** Whether the channel's type or label says that it carries triggers. */
  public static boolean declared(Channel channel) {
    return matches(DECLARED, channel.type()) || matches(DECLARED, channel.label());
  }

  private static boolean matches(Pattern pattern, String text) {
    return pattern.matcher(text.strip().toLowerCase(Locale.ROOT)).matches();
  }

  /** Whether any channel carries triggers or yet may. Once false, there is no need to go on. */
  public boolean watching() {
    return !candidates.isEmpty();
  }

  /** The indices of the channels that carry triggers, on the evidence so far. */
  public List<Integer> channels() {
    return candidates.stream()
        .filter(Candidate::isTrigger)
        .map(candidate -> candidate.channel)
        .toList();
  }

  /**
   * Looks at the next samples. Each channel's events are reported in order. Those of a channel with
   * no name are held back for the first second and until its second pulse has ended, and then come
   * with their own samples.
   *
   * @param samples [count × channels], sample after sample
   * @param first the index of the first of them, which events count from
   */
  public void accept(double[] samples, int count, long first, Listener listener) {
    for (int w = candidates.size() - 1; w >= 0; w--) {
      if (!candidates.get(w).accept(samples, count, first, listener)) {
        candidates.remove(w);
      }
    }
  }

  /** One channel that may carry triggers. */
  private final class Candidate {
    private final int channel;
    private final boolean declared;
    private final double maxChangesPerSample;
    private final long[] heldSamples = new long[INITIAL_CHANGES];
    private final int[] heldCodes = new int[INITIAL_CHANGES];
    private int held;
    private int code = IDLE;
    private long previousValue;
    private boolean startedAtMinusOne;
    private long seen;
    private long idle;
    private long changes;
    private long pulses;

    Candidate(int channel, boolean declared) {
      this.channel = channel;
      this.declared = declared;
      double maxChangeHz = declared ? MAX_DECLARED_CHANGE_HZ : MAX_UNDECLARED_CHANGE_HZ;
      maxChangesPerSample = Math.min(maxChangeHz / rate, 0.5);
    }

    boolean isTrigger() {
      return declared
          || (pulses >= MIN_PULSES
              && (double) seen >= rate
              && (double) idle >= MIN_IDLE_SHARE * (double) seen);
    }

    /** False once the channel has shown that it carries no triggers. */
    boolean accept(double[] samples, int count, long first, Listener listener) {
      for (int i = 0; i < count; i++) {
        double value = samples[i * width + channel];
        if (!Double.isFinite(value)) {
          continue;
        }
        long whole = Math.round(value);
        if (!declared && value != (double) whole) {
          return false;
        }
        int next = codeOf(whole);
        if (next != code && seen > 0) {
          if ((double) ++changes > INITIAL_CHANGES + maxChangesPerSample * (double) seen) {
            return false;
          }
          changeTo(next, first + i, listener);
        }
        code = next;
        seen++;
        idle += next == IDLE ? 1 : 0;
      }
      release(listener);
      return true;
    }

    private int codeOf(long value) {
      startedAtMinusOne |= seen == 0 && value == -1;
      boolean zeroIsCode = startedAtMinusOne && (previousValue == -1 || code == 0);
      previousValue = value;
      int bits = (int) (value & CODE_BITS);
      return value == -1 || (bits == 0 && !zeroIsCode) ? IDLE : bits;
    }

    private void changeTo(int next, long sample, Listener listener) {
      if (next == IDLE) {
        pulses++;
        return;
      }
      if (held == heldCodes.length) {
        release(listener);
      }
      if (held < heldCodes.length) {
        heldSamples[held] = sample;
        heldCodes[held++] = next;
      }
    }

    private void release(Listener listener) {
      if (isTrigger()) {
        for (int i = 0; i < held; i++) {
          listener.event(channel, heldSamples[i], heldCodes[i]);
        }
        held = 0;
      }
    }
  }
}
