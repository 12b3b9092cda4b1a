package org.rolandic.protocol.model;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.rolandic.core.signal.Band;

/** One JSON object of a model file, whose every field must be there and of the right kind. */
record JsonFields(JsonNode node) {
  boolean has(String name) {
    return node.has(name);
  }

  /** An object all of whose fields are texts. */
  Map<String, String> textsByName(String name) {
    JsonFields object = object(name);
    Map<String, String> texts = new TreeMap<>();
    object.node.fieldNames().forEachRemaining(key -> texts.put(key, object.text(key)));
    return texts;
  }

  String text(String name) {
    return field(name, JsonNode::isTextual, "text").textValue();
  }

  double number(String name) {
    return field(name, JsonNode::isNumber, "a number").doubleValue();
  }

  int integer(String name) {
    return field(name, JsonNode::isInt, "a whole number").intValue();
  }

  boolean flag(String name) {
    return field(name, JsonNode::isBoolean, "true or false").booleanValue();
  }

  JsonFields object(String name) {
    return new JsonFields(field(name, JsonNode::isObject, "an object"));
  }

  <T> List<T> objects(String name, Function<JsonFields, T> reader) {
    return elements(node.path(name), name, JsonNode::isObject)
        .map(JsonFields::new)
        .map(reader)
        .toList();
  }

  List<String> texts(String name) {
    return elements(node.path(name), name, JsonNode::isTextual).map(JsonNode::textValue).toList();
  }

  double[] vector(String name) {
    return vector(node.path(name), name);
  }

  double[][] matrix(String name) {
    return elements(node.path(name), name, JsonNode::isArray)
        .map(row -> vector(row, name))
        .toArray(double[][]::new);
  }

  Band band(String name) {
    return object(name).asBand();
  }

  Band asBand() {
    return new Band(number("low"), number("high"));
  }

  static void putBand(ObjectNode parent, String name, Band band) {
    putBand(parent.putObject(name), band);
  }

  static void putBand(ObjectNode json, Band band) {
    json.put("low", band.low()).put("high", band.high());
  }

  static void putVector(ObjectNode parent, String name, double[] values) {
    Arrays.stream(values).forEach(parent.putArray(name)::add);
  }

  static void putMatrix(ObjectNode parent, String name, double[][] rows) {
    ArrayNode array = parent.putArray(name);
    for (double[] row : rows) {
      Arrays.stream(row).forEach(array.addArray()::add);
    }
  }

  private JsonNode field(String name, Predicate<JsonNode> fits, String kind) {
    if (!fits.test(node.path(name))) {
      throw new IllegalArgumentException("'" + name + "' must be " + kind);
    }
    return node.path(name);
  }

  private static double[] vector(JsonNode array, String name) {
    return elements(array, name, JsonNode::isNumber).mapToDouble(JsonNode::doubleValue).toArray();
  }

  private static Stream<JsonNode> elements(JsonNode array, String name, Predicate<JsonNode> fits) {
    if (!array.isArray() || !array.valueStream().allMatch(fits)) {
      throw new IllegalArgumentException(
          "'" + name + "' is missing or holds something of the wrong kind");
    }
    return array.valueStream();
  }
}
