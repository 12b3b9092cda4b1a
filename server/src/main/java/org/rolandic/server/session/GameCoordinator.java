package org.rolandic.server.session;

import java.util.Random;
import org.jspecify.annotations.Nullable;
import org.rolandic.core.model.Model;
import org.rolandic.server.session.game.CursorTask;
import org.rolandic.server.session.game.CursorTrialLog;
import org.rolandic.server.session.game.Game;
import org.rolandic.server.session.game.GameRun;
import org.rolandic.server.session.game.Pong;
import org.rolandic.server.session.paradigm.MarkerSink;
import org.rolandic.server.session.paradigm.RunState;

/** The game that is going on, or the last one. */
final class GameCoordinator {
  private final EngineAccess engine;
  private final CursorTrialLog cursorTrials;
  private final Random random;
  private GameRequest.Kind kind = GameRequest.Kind.CURSOR;
  private @Nullable GameRun run;

  GameCoordinator(EngineAccess engine, CursorTrialLog cursorTrials, Random random) {
    this.engine = engine;
    this.cursorTrials = cursorTrials;
    this.random = random;
  }

  void start(GameRequest request, Model model) {
    kind = request.kind();
    Game game =
        switch (kind) {
          case CURSOR -> new CursorTask(model, request.trials(), request.pause(), random);
          case PONG -> new Pong(model, random);
        };
    MarkerSink sink = kind == GameRequest.Kind.CURSOR ? cursorTrials : engine;
    run = new GameRun(game, request.trials(), sink, engine.now());
  }

  boolean isPlaying() {
    return run != null && run.state() != RunState.ENDED;
  }

  void tick(double now) {
    if (run != null) {
      run.tick(now, engine.control().orElse(null));
    }
  }

  /** Pauses, resumes or ends the game, if one is going on. */
  void enter(RunState state) {
    if (run != null) {
      run.enter(state, engine.now());
    }
  }

  /** Takes the score of a game that has ended off the display. */
  void clear() {
    run = null;
  }

  Status.@Nullable Playing status() {
    return run == null ? null : StatusViews.game(kind, run);
  }
}
