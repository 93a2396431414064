package org.leafbench.workloads.trace;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.leafbench.workloads.BadInputException;

/** One object around the array that holds the rows, as an API or an export tool writes it. */
final class JsonEnvelope {
  private final String path;
  private boolean inside;

  private JsonEnvelope(String path) {
    this.path = path;
  }

  /**
   * Returns null unless the start of a file is a single object with an array. An array of objects
   * or of arrays wins over one of plain values, which may list the columns' names.
   */
  static @Nullable JsonEnvelope of(String head) throws IOException {
    List<String> nested = new ArrayList<>();
    List<String> plain = new ArrayList<>();
    try (JsonParser json = JsonRows.PARSERS.createParser(head)) {
      if (json.nextToken() != JsonToken.START_OBJECT) {
        return null;
      }
      while (json.nextToken() != null && !json.getParsingContext().inRoot()) {
        if (json.currentToken() == JsonToken.START_ARRAY) {
          String path = pathOfArray(json);
          if (json.nextToken() != JsonToken.END_ARRAY) {
            (json.currentToken().isStructStart() ? nested : plain).add(path);
            skipRestOfArray(json);
          }
        }
      }
      if (json.nextToken() != null) {
        return null;
      }
    } catch (JsonProcessingException cutShort) {
      // The head may end anywhere. Real damage is reported when the rows are read.
    }
    List<String> paths = nested.isEmpty() ? plain : nested;
    if (paths.size() > 1) {
      throw twoArrays(1, paths.get(0), paths.get(1));
    }
    return paths.isEmpty() ? null : new JsonEnvelope(paths.get(0));
  }

  /** Moves to the first token of the next row, and tells whether there is one. */
  boolean nextRow(JsonParser json) throws IOException {
    for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
      if (inside && token != JsonToken.END_ARRAY) {
        return true;
      }
      inside = token == JsonToken.START_ARRAY && pathOfArray(json).equals(path);
      if (token == JsonToken.START_ARRAY && !inside) {
        String other = pathOfArray(json);
        if (json.nextToken().isStructStart()) {
          throw twoArrays(json.currentLocation().getLineNr(), path, other);
        }
        skipRestOfArray(json);
      }
    }
    return false;
  }

  private static String pathOfArray(JsonParser json) {
    return json.getParsingContext().getParent().pathAsPointer().toString();
  }

  private static void skipRestOfArray(JsonParser json) throws IOException {
    while (json.currentToken() != JsonToken.END_ARRAY) {
      json.skipChildren().nextToken();
    }
  }

  private static BadInputException twoArrays(long line, String one, String other) {
    return Row.error(
        line,
        "the rows could be in the array "
            + Row.quote(one)
            + " or in "
            + Row.quote(other)
            + ". Export one array alone, as jq can.");
  }

  @Override
  public String toString() {
    return Row.quote(path);
  }
}
