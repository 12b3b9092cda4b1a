package org.rolandic.server.cli.option;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.rolandic.calibration.GenericModel;
import org.rolandic.core.BadInputException;
import org.rolandic.core.model.Model;
import org.rolandic.core.signal.ChannelRequest;
import org.rolandic.core.signal.Interval;
import org.rolandic.core.signal.Recording;
import org.rolandic.protocol.model.ModelFile;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say which model runs, and whether it goes on learning. */
@API(status = INTERNAL)
public final class ModelOptions {
  @Option(names = "--model", paramLabel = "MODEL", description = "A saved model.")
  private @Nullable Path file;

  @Option(
      names = "--generic",
      description =
          "In place of --model: a model of left and right hand that needs no calibration, only electrodes of known positions. It takes --class, --rest, --interval and --positions.")
  private boolean generic;

  @Option(
      names = "--learn",
      paramLabel = "on|off",
      defaultValue = "off",
      description = "Learn from each cued trial, once it has been decided.")
  private DecodingOptions.Switch learn;

  @Mixin private TaskOptions task;

  public Optional<Path> file() {
    return Optional.ofNullable(file);
  }

  public boolean generic() {
    return generic;
  }

  public boolean learns() {
    return learn == DecodingOptions.Switch.on;
  }

  public TaskOptions task() {
    return task;
  }

  /** The part of a trial that counts for the generic model. */
  public Interval interval() {
    return task.interval().orElse(GenericModel.DEFAULT_INTERVAL);
  }

  /**
   * The saved model, if one was named.
   *
   * @throws BadInputException if the options contradict each other, or the file is no model
   */
  public Optional<Model> saved() {
    if (generic && file != null) {
      throw new BadInputException("Give --model or --generic, not both.");
    }
    if (!generic && task.anyGiven()) {
      throw new BadInputException(
          "--class, --rest, --interval and --positions go with --generic; a saved model has its own.");
    }
    return file().map(ModelFile::read);
  }

  /**
   * As {@link #saved}, for a command that cannot do without a model: empty only with {@code
   * --generic}.
   */
  public Optional<Model> savedUnlessGeneric() {
    if (!generic && file == null) {
      throw new BadInputException("Give a model with --model, or use --generic.");
    }
    return saved();
  }

  /** The generic model for the first recording's cap. */
  public Model genericFor(List<Recording> recordings, ChannelRequest channels) {
    return GenericModel.of(
        recordings.get(0), channels, task.classes(recordings), interval(), task.positions());
  }
}
