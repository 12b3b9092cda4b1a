package org.rolandic.server.session;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.rolandic.server.session.storage.ModelStore;

/** The models and reports in the data folder. No name that it is given can lead out of it. */
@API(status = INTERNAL)
public final class DataFolder {
  /**
   * A file that may be a model.
   *
   * @param modified in ISO 8601
   * @param report the name of its report, if that is there
   */
  public record Entry(String name, String modified, @Nullable String report) {}

  private final ModelStore store;

  DataFolder(ModelStore store) {
    this.store = store;
  }

  /** The newest first. */
  public List<Entry> models() {
    return store.models().stream().map(this::entry).toList();
  }

  /** The model of that name, which must be there. */
  public Path model(String name) {
    return store.model(name);
  }

  /** The report of that name, if it is there. */
  public Optional<Path> report(String name) {
    return store.report(name);
  }

  private Entry entry(Path model) {
    String name = model.getFileName().toString();
    return new Entry(
        name,
        Instant.ofEpochMilli(model.toFile().lastModified()).toString(),
        store.reportOn(name).orElse(null));
  }
}
