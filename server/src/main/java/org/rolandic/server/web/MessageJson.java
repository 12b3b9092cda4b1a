package org.rolandic.server.web;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.exc.UnrecognizedPropertyException;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.rolandic.core.BadInputException;
import org.rolandic.core.Text;

/** The JSON of the routes and the WebSocket. */
final class MessageJson {
  private static final ObjectMapper MAPPER =
      JsonMapper.builder()
          .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
          .enable(MapperFeature.ACCEPT_CASE_INSENSITIVE_ENUMS)
          .enable(
              DeserializationFeature.FAIL_ON_TRAILING_TOKENS,
              DeserializationFeature.FAIL_ON_NUMBERS_FOR_ENUMS)
          .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT)
          .defaultSetterInfo(JsonSetter.Value.forContentNulls(Nulls.FAIL))
          .build();

  /** It goes straight to text, without a tree, as it is written many times a second. */
  private record Message(String type, @JsonUnwrapped Record fields) {}

  private MessageJson() {}

  static String text(Object value) {
    try {
      return MAPPER.writeValueAsString(value);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A WebSocket message: its {@code type}, and the record's fields. */
  static String message(String type, Record fields) {
    return text(new Message(type, fields));
  }

  /**
   * A record like {@code defaults}, with the fields that the body gives. A field that is absent or
   * null keeps its default.
   *
   * @throws BadInputException if the body is no JSON object, or a field is unknown or wrong
   */
  @SuppressWarnings("unchecked") // A record's class is final, so it is T's.
  static <T extends Record> T read(String body, T defaults) {
    try {
      JsonNode given = MAPPER.readTree(body.isBlank() ? "{}" : body);
      if (!given.isObject()) {
        throw new BadInputException("The body must be a JSON object.");
      }
      return (T)
          MAPPER.treeToValue(merged(MAPPER.valueToTree(defaults), given), defaults.getClass());
    } catch (UnrecognizedPropertyException e) {
      throw new BadInputException(
          "There is no field '"
              + e.getPropertyName()
              + "'; there are "
              + Text.list(e.getKnownPropertyIds())
              + ".",
          e);
    } catch (JsonMappingException e) {
      if (e.getCause() instanceof BadInputException refusal) {
        throw refusal;
      }
      String field =
          e.getPath().stream()
              .map(JsonMappingException.Reference::getFieldName)
              .filter(Objects::nonNull)
              .collect(Collectors.joining("."));
      throw new BadInputException(
          field.isEmpty()
              ? "The body must be one JSON object."
              : "The field '" + field + "' cannot have that value.",
          e);
    } catch (JsonProcessingException e) {
      throw new BadInputException("The body is not JSON.", e);
    }
  }

  private static JsonNode merged(JsonNode defaults, JsonNode given) {
    if (defaults instanceof ObjectNode object && given.isObject()) {
      for (Map.Entry<String, JsonNode> field : given.properties()) {
        if (!field.getValue().isNull()) {
          object.set(field.getKey(), merged(object.path(field.getKey()), field.getValue()));
        }
      }
      return object;
    }
    return given;
  }
}
