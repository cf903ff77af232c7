package dev.centers;

import static com.google.common.truth.Truth.assertWithMessage;

import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Programs link to what the exported packages declare, so a line of the list never goes. */
class PublicApiTest {
  private static final List<String> EXPORTED =
      List.of("dev.centers", "dev.centers.adapter", "dev.centers.dsl", "dev.centers.spi");

  private static final Path RELEASED = Path.of("src/test/resources/public-api.txt");
  private static final Path FOUND = Path.of("target/public-api.txt");

  @Test
  void isTheOneListed() throws IOException, ClassNotFoundException {
    Set<String> found = new TreeSet<>();
    for (String name : EXPORTED) {
      for (Class<?> type : typesIn(name)) {
        found.addAll(declarationsOf(type));
      }
    }
    Files.write(FOUND, found);

    assertWithMessage("What is missing breaks programs. To add to the API, copy in %s", FOUND)
        .that(found)
        .containsExactlyElementsIn(Files.readAllLines(RELEASED));
  }

  private static List<Class<?>> typesIn(String name) throws IOException, ClassNotFoundException {
    List<Class<?>> types = new ArrayList<>();
    try (Stream<Path> files = Files.list(Path.of("target/classes", name.replace('.', '/')))) {
      for (String file : files.map(path -> path.getFileName().toString()).toList()) {
        if (file.endsWith(".class") && !file.contains("-")) {
          types.add(Class.forName(name + "." + file.replace(".class", "")));
        }
      }
    }
    return types.stream().filter(PublicApiTest::isVisible).toList();
  }

  private static List<String> declarationsOf(Class<?> type) {
    List<String> parts = new ArrayList<>();
    // From JDK 23 on, the generic string also says whether a class is sealed.
    parts.add(type.toGenericString().replaceAll("(non-)?sealed ", ""));
    if (type.getGenericSuperclass() != null) {
      parts.add("extends " + type.getGenericSuperclass().getTypeName());
    }
    for (Type face : type.getGenericInterfaces()) {
      parts.add("implements " + face.getTypeName());
    }
    visible(type.getDeclaredFields()).map(Field::toGenericString).forEach(parts::add);
    visible(type.getDeclaredConstructors()).map(Constructor::toGenericString).forEach(parts::add);
    visible(type.getDeclaredMethods()).map(Method::toGenericString).forEach(parts::add);
    return parts.stream()
        .map(part -> type.getName() + ": " + part.replace(type.getName() + ".", ""))
        .toList();
  }

  private static <M extends Member> Stream<M> visible(M[] members) {
    return Stream.of(members).filter(m -> !m.isSynthetic() && isVisible(m.getModifiers()));
  }

  private static boolean isVisible(Class<?> type) {
    Class<?> outer = type.getEnclosingClass();
    return isVisible(type.getModifiers()) && (outer == null || isVisible(outer));
  }

  private static boolean isVisible(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }
}
