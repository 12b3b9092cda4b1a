package org.rolandic.server.session;

import org.jspecify.annotations.Nullable;
import org.rolandic.core.model.Model;

/** The model in use, and its name in the data folder. */
final class ModelCoordinator {
  private final EngineAccess engine;
  private String file = "";

  ModelCoordinator(EngineAccess engine) {
    this.engine = engine;
  }

  void use(Model model, String name) {
    engine.useModel(model);
    named(name);
  }

  /** Notes what to call the model in use. */
  void named(String name) {
    file = name;
  }

  Status.@Nullable Loaded status() {
    return engine
        .model()
        .map(m -> new Status.Loaded(file, m.method(), m.classNames(), m.electrodes().size()))
        .orElse(null);
  }
}
