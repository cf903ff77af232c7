package dev.centers.processor.read.javac;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.ModuleElement;
import javax.lang.model.element.PackageElement;
import javax.lang.model.element.TypeElement;
import javax.tools.FileObject;
import javax.tools.StandardLocation;

/** The class files on the real compiler's paths, fetched through its filer. */
public final class ClassFiles {
  private static final List<StandardLocation> PLACES =
      List.of(
          StandardLocation.CLASS_PATH,
          StandardLocation.MODULE_PATH,
          StandardLocation.PATCH_MODULE_PATH,
          StandardLocation.CLASS_OUTPUT);

  private final ProcessingEnvironment environment;
  private final Set<Path> archives = new LinkedHashSet<>();
  private final Map<Path, Map<String, Set<String>>> subtypes = new HashMap<>();

  ClassFiles(ProcessingEnvironment environment) {
    this.environment = environment;
  }

  /** Returns the class file with a binary name, or throws if there is none. */
  public byte[] read(String binaryName) throws IOException {
    int dot = binaryName.lastIndexOf('.');
    String packageName = binaryName.substring(0, Math.max(dot, 0));
    String name = binaryName.substring(dot + 1) + ".class";
    var missing = new FileNotFoundException(binaryName);
    for (StandardLocation place : PLACES) {
      for (String where :
          place.isModuleOrientedLocation() ? inModules(packageName) : List.of(packageName)) {
        try {
          FileObject file = environment.getFiler().getResource(place, where, name);
          try (InputStream in = file.openInputStream()) {
            noteArchive(packageName, file);
            return in.readAllBytes();
          }
        } catch (IOException | RuntimeException notThere) {
          missing.addSuppressed(notThere);
        }
      }
    }
    throw missing;
  }

  /** Returns the jars and folders from which classes have been read. The filer lists no others. */
  public Set<Path> archives() {
    return archives;
  }

  /** Returns what {@code scan} makes of an archive, which is done once for all the models. */
  public Map<String, Set<String>> subtypesIn(
      Path archive, Function<Path, Map<String, Set<String>>> scan) {
    return subtypes.computeIfAbsent(archive, scan);
  }

  private void noteArchive(String packageName, FileObject file) {
    String uri = file.toUri().toString();
    if (uri.startsWith("jar:file:") && uri.contains("!/")) {
      archives.add(Path.of(URI.create(uri.substring("jar:".length(), uri.lastIndexOf("!/")))));
    } else if (uri.startsWith("file:")) {
      int depth = packageName.isEmpty() ? 0 : packageName.split("\\.", -1).length;
      archives.add(Path.of(file.toUri().resolve("./" + "../".repeat(depth))));
    }
  }

  /**
   * Returns whether modules let one class name the package of another. Both names are canonical.
   */
  public boolean isExported(CharSequence name, CharSequence userName) {
    var elements = environment.getElementUtils();
    TypeElement type = elements.getTypeElement(name);
    TypeElement user = elements.getTypeElement(userName);
    if (type == null || user == null) {
      return true;
    }
    ModuleElement owner = elements.getModuleOf(type);
    ModuleElement reader = elements.getModuleOf(user);
    PackageElement home = elements.getPackageOf(type);
    return owner == null
        || owner.isUnnamed()
        || owner.equals(reader)
        || home.equals(elements.getPackageElement(reader, home.getQualifiedName()));
  }

  private List<String> inModules(String packageName) {
    List<String> names = new ArrayList<>();
    for (PackageElement found : environment.getElementUtils().getAllPackageElements(packageName)) {
      ModuleElement module = environment.getElementUtils().getModuleOf(found);
      names.add((module == null ? "" : module.getQualifiedName()) + "/" + packageName);
    }
    return names;
  }
}
