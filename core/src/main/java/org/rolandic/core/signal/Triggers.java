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
 * event is each change to a code other than 0 and −1; the value at the first sample is none. Codes
 * are the low 16 bits, since BioSemi reports the amplifier's state in the bits above.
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
  private static final int CODE_BITS = 0xffff;
  private static final int FREE_CHANGES = 32;
  private static final double DECLARED_CHANGES_A_SECOND = 50;
  private static final double UNDECLARED_CHANGES_A_SECOND = 10;
  private static final int PULSES_TO_CONVINCE = 2;
  private static final double LEAST_IDLE_SHARE = 0.2;

  /** Receives events. */
  @FunctionalInterface
  public interface Listener {
    /** The channel with this index changed to {@code code} at this sample. */
    void event(int channel, long sample, int code);
  }

  private final int width;
  private final double rate;
  private final List<Watch> watched = new ArrayList<>();

  /** For a signal with these channels, at {@code rate} samples a second. */
  public Triggers(List<Channel> channels, double rate) {
    width = channels.size();
    this.rate = rate;
    for (int c = 0; c < width; c++) {
      Channel channel = channels.get(c);
      if (declared(channel) || matches(GENERIC, channel.label())) {
        watched.add(new Watch(c, declared(channel)));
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
    return !watched.isEmpty();
  }

  /** The indices of the channels that carry triggers, on the evidence so far. */
  public List<Integer> channels() {
    return watched.stream().filter(Watch::convincing).map(watch -> watch.channel).toList();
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
    for (int w = watched.size() - 1; w >= 0; w--) {
      if (!watched.get(w).accept(samples, count, first, listener)) {
        watched.remove(w);
      }
    }
  }

  /** One channel that may carry triggers. */
  private final class Watch {
    private final int channel;
    private final boolean declared;
    private final double changesASample;
    private final long[] heldSamples = new long[FREE_CHANGES];
    private final int[] heldCodes = new int[FREE_CHANGES];
    private int held;
    private int code;
    private long seen;
    private long idle;
    private long changes;
    private long pulses;

    Watch(int channel, boolean declared) {
      this.channel = channel;
      this.declared = declared;
      double changesASecond = declared ? DECLARED_CHANGES_A_SECOND : UNDECLARED_CHANGES_A_SECOND;
      changesASample = Math.min(changesASecond / rate, 0.5);
    }

    boolean convincing() {
      return declared
          || (pulses >= PULSES_TO_CONVINCE
              && (double) seen >= rate
              && (double) idle >= LEAST_IDLE_SHARE * (double) seen);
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
        int next = whole == -1 ? 0 : (int) (whole & CODE_BITS);
        if (next != code && seen > 0) {
          if ((double) ++changes > FREE_CHANGES + changesASample * (double) seen) {
            return false;
          }
          changeTo(next, first + i, listener);
        }
        code = next;
        seen++;
        idle += next == 0 ? 1 : 0;
      }
      release(listener);
      return true;
    }

    private void changeTo(int next, long sample, Listener listener) {
      if (next == 0) {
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
      if (convincing()) {
        for (int i = 0; i < held; i++) {
          listener.event(channel, heldSamples[i], heldCodes[i]);
        }
        held = 0;
      }
    }
  }
}
