package dev.centers.processor;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.lang.reflect.Field;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import javax.tools.StandardLocation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What an adapter has looked up by name must stand in its files for GraalVM and for R8. */
class MetadataTest {
  private static final Pattern METHOD =
      Pattern.compile("Members\\.method\\(MethodHandles\\.lookup\\(\\), [^,]+, \"([^\"]+)\"");

  private final Fixtures fixtures = Fixtures.of("accepted");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Can",
        "Network",
        "BeanProperties",
        "MutableObjects",
        "Nested_Hidden",
        "VectorRecord"
      })
  void namesEveryClassThatTheAdapterLooksInto(String model) throws Exception {
    String adapter = "fixtures." + model + "Problem";
    String rules = resource(fixtures, "META-INF/proguard/" + adapter + ".pro");
    Map<String, JsonNode> entries = new HashMap<>();
    new ObjectMapper()
        .readTree(
            resource(fixtures, "META-INF/native-image/centers/" + adapter + "/reflect-config.json"))
        .forEach(entry -> entries.put(entry.get("name").asText(), entry));

    assertThat(entries).isNotEmpty();
    for (Field constant : fixtures.loadClass(adapter).getDeclaredFields()) {
      constant.setAccessible(true);
      Class<?> owner = null;
      if (constant.getType() == Field.class) {
        owner = ((Field) constant.get(null)).getDeclaringClass();
      } else if (constant.getType() == Class.class) {
        owner = (Class<?>) constant.get(null);
      }
      if (owner != null) {
        assertWithMessage(constant.getName()).that(entries).containsKey(owner.getName());
        assertThat(entries.get(owner.getName()).get("allDeclaredFields").asBoolean()).isTrue();
        assertThat(rules).contains("-keep class " + owner.getName() + " {");
      }
    }
    METHOD
        .matcher(fixtures.adapter(model))
        .results()
        .forEach(call -> assertThat(rules).contains(call.group(1) + "(...);"));
  }

  @Test
  void keepsTheConstantsOfAnEnumThatIsAVariable() throws IOException {
    assertThat(resource(Fixtures.of("choices"), "META-INF/proguard/fixtures.LiftProblem.pro"))
        .contains("-keep class fixtures.Lift$Drive {\n  <fields>;\n  *** values(...);");
  }

  private static String resource(Fixtures fixtures, String path) throws IOException {
    return fixtures
        .compilation
        .generatedFile(StandardLocation.CLASS_OUTPUT, path)
        .orElseThrow()
        .getCharContent(false)
        .toString();
  }
}
