package org.rolandic.protocol.model;

import static org.apiguardian.api.API.Status.STABLE;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apiguardian.api.API;
import org.rolandic.core.BadInputException;
import org.rolandic.core.model.Model;
import org.rolandic.core.signal.Limits;
import org.rolandic.protocol.disk.AtomicFile;

/** Reads and writes models. */
@API(status = STABLE)
public final class ModelFile {
  private static final String FORMAT = "rolandic-model";
  private static final int VERSION = 2;
  private static final int HEAD_BYTES = 1024;
  private static final ObjectMapper JSON = new ObjectMapper();

  private ModelFile() {}

  /**
   * Reads a model that this or any earlier release wrote.
   *
   * @throws BadInputException if the file is missing, no model, damaged or from a later release
   */
  public static Model read(Path file) {
    JsonNode json = parse(file);
    if (!FORMAT.equals(json.path("format").textValue())) {
      throw notAModel(file);
    }
    int version = json.path("version").intValue();
    if (version > VERSION) {
      throw new BadInputException(
          file
              + " has model format version "
              + version
              + ", and this Rolandic reads up to "
              + VERSION
              + "; upgrade it.");
    }
    try {
      if (version < 1) {
        throw new IllegalArgumentException("'version' must be 1 or more");
      }
      return ModelJson.read(new JsonFields(json));
    } catch (IllegalArgumentException | BadInputException e) {
      throw new BadInputException(
          "The model " + file + " is damaged (" + e.getMessage() + "); train it again.", e);
    }
  }

  /**
   * Writes a model, whole or not at all; over an existing file only if {@code replace}.
   *
   * @throws BadInputException if the file cannot be written
   */
  public static void write(Model model, Path file, boolean replace) {
    ObjectNode json = JSON.createObjectNode().put("format", FORMAT).put("version", VERSION);
    ModelJson.write(model, json);
    AtomicFile.write(
        file, (json.toPrettyString() + "\n").getBytes(StandardCharsets.UTF_8), replace);
  }

  private static BadInputException notAModel(Path file) {
    return new BadInputException(
        file + " is not a Rolandic model; make one with 'rolandic train'.");
  }

  /** A file that names the format near its start is a model whose JSON is damaged. */
  private static BadInputException unreadable(Path file, IOException cause) {
    try (InputStream in = Files.newInputStream(file)) {
      // Without its zero bytes, UTF-16 reads as ASCII.
      String head =
          new String(in.readNBytes(HEAD_BYTES), StandardCharsets.ISO_8859_1).replace("\0", "");
      if (!head.contains(FORMAT)) {
        return notAModel(file);
      }
    } catch (IOException e) {
      cause.addSuppressed(e);
    }
    JsonLocation at = cause instanceof JsonProcessingException json ? json.getLocation() : null;
    return new BadInputException(
        "The model "
            + file
            + " is damaged: its JSON is cut short, mistyped or not in UTF-8"
            + (at == null ? "" : " at line " + at.getLineNr() + ", column " + at.getColumnNr())
            + "; mend it, or train it again.",
        cause);
  }

  private static JsonNode parse(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      if (Files.size(file) > Limits.MODEL_BYTES) {
        throw new BadInputException(
            file
                + " is larger than any model, whose limit is "
                + (Limits.MODEL_BYTES >> 20)
                + " MB.");
      }
      return JSON.readTree(in);
    } catch (JsonProcessingException | CharConversionException e) {
      throw unreadable(file, e);
    } catch (IOException e) {
      throw new BadInputException(
          "Cannot read the model " + file + ": " + AtomicFile.reason(e) + ".", e);
    }
  }
}
