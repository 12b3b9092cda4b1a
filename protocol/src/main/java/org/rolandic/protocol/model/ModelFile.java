package org.rolandic.protocol.model;

import static org.apiguardian.api.API.Status.STABLE;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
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
      throw new BadInputException(
          file + " is not a Rolandic model; make one with 'rolandic train'.");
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
    } catch (JsonProcessingException | java.io.CharConversionException e) {
      throw new BadInputException(
          file + " is not a Rolandic model, or is cut short; make one with 'rolandic train'.", e);
    } catch (IOException e) {
      throw new BadInputException(
          "Cannot read the model " + file + ": " + AtomicFile.reason(e) + ".", e);
    }
  }
}
