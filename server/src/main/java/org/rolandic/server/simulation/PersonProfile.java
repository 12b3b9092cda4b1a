package org.rolandic.server.simulation;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import org.apiguardian.api.API;
import org.rolandic.core.signal.Channel;

/**
 * Who is simulated, and how they are recorded.
 *
 * @param seed picks the anatomy and the rhythms' frequencies
 * @param day picks the noise, so that one person can be recorded twice
 * @param difficulty from 0, a clear response, to 1, none at all
 * @param rate samples a second
 * @param labels 10-05 labels, such as a {@link Cap}'s
 */
@API(status = INTERNAL)
public record PersonProfile(
    long seed, int day, double difficulty, double rate, List<String> labels) {
  public PersonProfile {
    labels = List.copyOf(labels);
  }

  public List<Channel> channels() {
    return labels.stream().map(Channel::eeg).toList();
  }
}
