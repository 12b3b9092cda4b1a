package org.rolandic.server.session;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.rolandic.core.model.Model;
import org.rolandic.core.signal.ChannelRequest;
import org.rolandic.protocol.udp.Control;

/** What a session needs of the engine. */
interface Rig extends MarkerSink {
  double now();

  /** Whether samples are arriving. */
  boolean flowing();

  /** The present control value; empty unless it is valid. */
  Optional<Control> control();

  Optional<Model> model();

  void useModel(Model model);

  /** The user's picks among the recorded channels, and names for them. */
  ChannelRequest picks();

  /** The files of this connection, oldest first, written out up to now. */
  List<Path> recordings();

  /** Whether the samples that arrive cannot be written down at present. */
  boolean recordingFails();

  /** The name of the stream that {@link #mark} writes to. */
  String markerStream();
}
