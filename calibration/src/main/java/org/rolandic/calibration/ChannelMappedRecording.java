package org.rolandic.calibration;

import java.util.List;
import org.rolandic.core.BadInputException;
import org.rolandic.core.decoder.ChannelMatch;
import org.rolandic.core.model.Model;
import org.rolandic.core.signal.Channel;
import org.rolandic.core.signal.ChannelChoice;
import org.rolandic.core.signal.ChannelRequest;
import org.rolandic.core.signal.Gap;
import org.rolandic.core.signal.Marker;
import org.rolandic.core.signal.Recording;
import org.rolandic.core.signal.SampleReader;

/** A recording as a model sees it: only the model's channels, in its order and under its labels. */
record ChannelMappedRecording(Recording source, int[] picks, List<Channel> channels)
    implements Recording {
  /** Refuses a recording that does not fit the model. */
  static ChannelMappedRecording of(Recording source, Model model, ChannelRequest request) {
    List<Channel> named =
        request.equals(ChannelRequest.AUTOMATIC)
            ? source.channels()
            : ChannelChoice.of(source, request).channels();
    try {
      return new ChannelMappedRecording(
          source,
          ChannelMatch.of(model, source.rate(), named),
          model.electrodes().stream().map(electrode -> Channel.eeg(electrode.label())).toList());
    } catch (BadInputException e) {
      throw new BadInputException(source.name() + ": " + e.getMessage(), e);
    }
  }

  @Override
  public String name() {
    return source.name();
  }

  @Override
  public double rate() {
    return source.rate();
  }

  @Override
  public long samples() {
    return source.samples();
  }

  @Override
  public List<Marker> markers() {
    return source.markers();
  }

  @Override
  public List<Gap> gaps() {
    return source.gaps();
  }

  @Override
  public List<String> warnings() {
    return source.warnings();
  }

  @Override
  public SampleReader open() {
    int width = source.channels().size();
    int room = Math.max(1, 32_768 / width);
    double[] all = new double[room * width];
    SampleReader reader = source.open();
    return new SampleReader() {
      @Override
      public int read(double[] samples, int most) {
        int count = reader.read(all, Math.min(most, room));
        for (int i = 0; i < count; i++) {
          for (int c = 0; c < picks.length; c++) {
            samples[i * picks.length + c] = all[i * width + picks[c]];
          }
        }
        return count;
      }

      @Override
      public void close() {
        reader.close();
      }
    };
  }
}
