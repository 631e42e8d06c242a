package io.catopt.experiments.internal.io;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.introspect.Annotated;
import com.fasterxml.jackson.databind.introspect.AnnotatedMember;
import com.fasterxml.jackson.databind.introspect.JacksonAnnotationIntrospector;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Writes and reads JSON. */
public final class Json {
  private static final ObjectMapper MAPPER =
      com.fasterxml.jackson.databind.json.JsonMapper.builder()
          .propertyNamingStrategy(
              com.fasterxml.jackson.databind.PropertyNamingStrategies.SNAKE_CASE)
          .enable(com.fasterxml.jackson.databind.cfg.EnumFeature.WRITE_ENUMS_TO_LOWERCASE)
          .enable(com.fasterxml.jackson.databind.MapperFeature.ACCEPT_CASE_INSENSITIVE_ENUMS)
          .annotationIntrospector(new RequiredUnlessAdded())
          .disable(com.fasterxml.jackson.databind.DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
          .build();

  private Json() {}

  /** Returns a record as one line, with its components in snake case and NaN as a string. */
  public static String line(Object value) {
    try {
      return MAPPER.writeValueAsString(value);
    } catch (JsonProcessingException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Returns the same, indented for people. */
  public static String indented(Object value) {
    return MAPPER.valueToTree(value).toPrettyString() + "\n";
  }

  /** Reads what {@link #line} or {@link #indented} wrote. */
  public static <T> T read(String text, Class<T> type) throws JsonProcessingException {
    return MAPPER.readValue(text, type);
  }

  /** Reads an object that an earlier format has without some keys. Those take these values. */
  public static <T> T read(String text, Class<T> type, Map<String, Optional<?>> defaults)
      throws JsonProcessingException {
    ObjectNode object = MAPPER.readValue(text, ObjectNode.class);
    defaults.forEach(
        (key, value) ->
            object.putIfAbsent(
                key, value.<JsonNode>map(MAPPER::valueToTree).orElse(object.nullNode())));
    return MAPPER.treeToValue(object, type);
  }

  /** Returns one object on one line. A number that is not finite is null. */
  public static String object(Map<String, ?> fields) {
    return line(requireNonNull(finite(fields)));
  }

  private static @Nullable Object finite(Object value) {
    if (value instanceof Map<?, ?> map) {
      Map<Object, @Nullable Object> copy = new LinkedHashMap<>();
      map.forEach((key, entry) -> copy.put(key, finite(entry)));
      return copy;
    }
    return value instanceof Double number && !Double.isFinite(number) ? null : value;
  }

  private static final class RequiredUnlessAdded extends JacksonAnnotationIntrospector {
    private static final long serialVersionUID = 1L;

    @Override
    public Boolean hasRequiredMarker(AnnotatedMember member) {
      return !member.hasAnnotation(Added.class);
    }

    @Override
    public JsonSetter.Value findSetterInfo(Annotated member) {
      return member.hasAnnotation(Added.class) && !member.getRawType().isRecord()
          ? JsonSetter.Value.forValueNulls(Nulls.AS_EMPTY)
          : super.findSetterInfo(member);
    }
  }
}
