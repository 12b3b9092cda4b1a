package org.rolandic.server.live;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.rolandic.core.signal.Channel;
import org.rolandic.core.signal.ChannelRequest;
import org.rolandic.protocol.stream.SampleFormat;
import org.rolandic.server.simulation.Cap;

/** Mock drivers, each with the habits of a real one. */
enum MockDriver {
  /** No labels or units, offsets past 100 mV, unused channels at zero, bursts, lost samples. */
  OPENBCI("EEG", SampleFormat.FLOAT32, unnamed(12), 0) {
    @Override
    double value(double[] eeg, int channel, long sample, int trigger) {
      return channel < EEG ? eeg[channel] - 110_000 - 2000 * channel : 0;
    }

    @Override
    double stamp(double time) {
      return Math.ceil(time * 25 - 1e-6) / 25;
    }

    @Override
    boolean loses(long sample) {
      return sample % 1500 == 700;
    }
  },

  /** Eight EEG channels, six of motion, battery, counter and a flag; none labelled. */
  UNICORN("Data", SampleFormat.FLOAT32, unnamed(17), 0) {
    @Override
    double value(double[] eeg, int channel, long sample, int trigger) {
      return channel < EEG
          ? eeg[channel]
          : channel < 14
              ? Math.sin(0.7 * channel * (double) sample) / 50
              : channel == 15 ? (double) sample : 1;
    }

    @Override
    ChannelRequest request() {
      return new ChannelRequest(List.of("1-8"), Cap.of(EEG));
    }
  },

  /** Unknown units, and markers as integers. */
  OPENVIBE("signal", SampleFormat.FLOAT32, cap("signal", "unknown"), 0),

  /** A timestamp, a counter and a flag come first, and the EEG sits near 4,200 µV. */
  EMOTIV(
      "EEG",
      SampleFormat.DOUBLE64,
      join(named("Timestamp", "Counter", "Interpolate"), cap("EEG", "microvolts")),
      3) {
    @Override
    double value(double[] eeg, int channel, long sample, int trigger) {
      return channel >= 3
          ? eeg[channel - 3] + 4200
          : channel == 0 ? 1.7e9 + sample / RATE : channel == 1 ? (double) (sample % 128) : 0;
    }
  },

  /** Stamps in Unix time, while the markers use the LSL clock. */
  MUSE("EEG", SampleFormat.FLOAT32, cap("EEG", "microvolts"), 0) {
    @Override
    double stamp(double time) {
      return time + 1.7e9;
    }
  },

  /** Declares microvolts and sends volts. */
  ANT("EEG", SampleFormat.DOUBLE64, cap("EEG", "microvolts"), 0) {
    @Override
    double value(double[] eeg, int channel, long sample, int trigger) {
      return eeg[channel] / 1e6;
    }
  },

  /** Unreferenced, so that mains rides on every channel; the triggers come in the first. */
  BIOSEMI("EEG", SampleFormat.FLOAT32, join(named("Trig1"), cap("EEG", "microvolts")), 1) {
    @Override
    double value(double[] eeg, int channel, long sample, int trigger) {
      return channel == 0
          ? 0x100000 + trigger
          : eeg[channel - 1]
              + 9000 * channel
              + 300 * Math.sin(2 * Math.PI * 50 * (double) sample / RATE);
    }
  },

  /** Typed extra channels, and a trigger that idles at −1. */
  BRAIN_PRODUCTS(
      "EEG",
      SampleFormat.FLOAT32,
      join(
          cap("EEG", "microvolts"),
          List.of(new Channel("X", "ACC", "mg"), new Channel("Tr", "Trigger", ""))),
      0) {
    @Override
    double value(double[] eeg, int channel, long sample, int trigger) {
      return channel < EEG
          ? eeg[channel]
          : channel == EEG ? Math.sin(0.3 * (double) sample) : trigger == 0 ? -1 : trigger;
    }
  };

  static final double RATE = 250;
  static final int EEG = 8;

  final String type;
  final SampleFormat format;
  final int firstEeg;

  @SuppressWarnings("ImmutableEnumChecker") // The lists are unmodifiable.
  final List<Channel> channels;

  MockDriver(String type, SampleFormat format, List<Channel> channels, int firstEeg) {
    this.type = type;
    this.format = format;
    this.channels = channels;
    this.firstEeg = firstEeg;
  }

  /** What one channel carries, given the person's EEG in µV and the trigger's code or 0. */
  double value(double[] eeg, int channel, long sample, int trigger) {
    return eeg[channel];
  }

  double stamp(double time) {
    return time;
  }

  boolean loses(long sample) {
    return false;
  }

  /** All that the user has to say. */
  ChannelRequest request() {
    return ChannelRequest.AUTOMATIC;
  }

  boolean sendsTriggers() {
    return this == BIOSEMI || this == BRAIN_PRODUCTS;
  }

  private static List<Channel> unnamed(int count) {
    return Collections.nCopies(count, new Channel("", "", ""));
  }

  private static List<Channel> named(String... labels) {
    return Arrays.stream(labels).map(label -> new Channel(label, "", "")).toList();
  }

  private static List<Channel> cap(String type, String unit) {
    return Cap.of(EEG).stream().map(label -> new Channel(label, type, unit)).toList();
  }

  private static List<Channel> join(List<Channel> first, List<Channel> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
