package org.rolandic.calibration;

import java.util.List;
import java.util.function.Function;
import org.rolandic.core.BadInputException;
import org.rolandic.core.decoder.Decoder;
import org.rolandic.core.decoder.DecoderOptions;
import org.rolandic.core.model.Model;
import org.rolandic.core.signal.Channel;
import org.rolandic.core.signal.ChannelChoice;
import org.rolandic.core.signal.ChannelRequest;
import org.rolandic.core.signal.Recording;

/** Fits a decoder to a recording's channels, under the user's labels. A refusal names the file. */
final class RecordingSources {
  private RecordingSources() {}

  static Decoder decoder(
      Model model, Recording recording, ChannelRequest request, DecoderOptions options) {
    return fit(recording, request, named -> new Decoder(model, recording.rate(), named, options));
  }

  /** The decoder goes on with another recording. */
  static void connect(Decoder decoder, Recording recording, ChannelRequest request) {
    fit(
        recording,
        request,
        named -> {
          decoder.connect(recording.rate(), named);
          return decoder;
        });
  }

  private static Decoder fit(
      Recording recording, ChannelRequest request, Function<List<Channel>, Decoder> fit) {
    List<Channel> named =
        request.equals(ChannelRequest.AUTOMATIC)
            ? recording.channels()
            : ChannelChoice.of(recording, request).channels();
    try {
      return fit.apply(named);
    } catch (BadInputException e) {
      throw new BadInputException(recording.name() + ": " + e.getMessage(), e);
    }
  }
}
