package dev.centers.processor.read.javac;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.util.TreePath;
import com.sun.source.util.Trees;
import dev.centers.processor.ir.Companion;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.PackageElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.ForwardingJavaFileObject;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardLocation;
import org.jspecify.annotations.Nullable;

/**
 * The private compiler's class path: whatever the real compiler can see, as source where it has
 * source, and otherwise as class files fetched through its filer.
 */
final class BorrowedFiles extends ForwardingJavaFileManager<JavaFileManager> {
  final ClassFiles classFiles;
  private final Elements elements;
  private final Trees trees;
  private final IdentityHashMap<CompilationUnitTree, SourceFile> sources = new IdentityHashMap<>();
  private final Map<String, SourceFile> shipped = new HashMap<>();
  private final Map<URI, SourceFile> sourcesByUri = new HashMap<>();

  BorrowedFiles(JavaFileManager system, ProcessingEnvironment environment, Trees trees) {
    super(system);
    this.classFiles = new ClassFiles(environment);
    this.elements = environment.getElementUtils();
    this.trees = trees;
  }

  SourceFile sourceOf(CompilationUnitTree unit) {
    return sources.computeIfAbsent(
        unit, key -> register(new SourceFile(sourcesByUri.size(), trees, unit)));
  }

  @Nullable SourceFile sourceAt(URI uri) {
    return sourcesByUri.get(uri);
  }

  @Override
  public boolean hasLocation(Location location) {
    return location == StandardLocation.CLASS_PATH || super.hasLocation(location);
  }

  @Override
  public Iterable<JavaFileObject> list(
      Location location, String packageName, Set<JavaFileObject.Kind> kinds, boolean recurse)
      throws IOException {
    if (location != StandardLocation.CLASS_PATH) {
      return super.list(location, packageName, kinds, recurse);
    }
    if (packageName.equals(EquivalentsFile.PACKAGE)) {
      return List.of(new Listed(new EquivalentsFile(), EquivalentsFile.CLASS));
    } else if (packageName.equals(StandInFile.PACKAGE)) {
      return StandInFile.ALL.stream()
          .<JavaFileObject>map(file -> new Listed(file, file.className))
          .toList();
    } else if (StandInFile.PACKAGE.equals(packageName + ".standins")) {
      // The processor's own classes may be on the class path. Reading them would cause warnings.
      return List.of();
    }
    List<JavaFileObject> files = new ArrayList<>();
    for (PackageElement found : elements.getAllPackageElements(packageName)) {
      Map<String, TypeElement> types = new LinkedHashMap<>();
      for (TypeElement type : ElementFilter.typesIn(found.getEnclosedElements())) {
        types.put(type.getSimpleName().toString(), type);
      }
      types.forEach(
          (name, type) -> {
            TreePath path = trees.getPath(type);
            TypeElement companion = types.get(name + Companion.SUFFIX);
            if (path != null) {
              files.add(new Listed(sourceOf(path.getCompilationUnit()), type));
            } else if (companion != null) {
              files.add(new Listed(shippedIn(companion), type));
            } else {
              addClassFiles(type, files);
            }
          });
    }
    return files;
  }

  @Override
  public String inferBinaryName(Location location, JavaFileObject file) {
    return file instanceof Listed listed ? listed.name : super.inferBinaryName(location, file);
  }

  private SourceFile shippedIn(TypeElement companion) {
    var text = new StringBuilder();
    String fingerprint = "";
    for (VariableElement field : ElementFilter.fieldsIn(companion.getEnclosedElements())) {
      String name = field.getSimpleName().toString();
      if (name.startsWith(Companion.PART)) {
        text.append(field.getConstantValue());
      } else if (name.startsWith(Companion.FINGERPRINT)) {
        fingerprint = name;
      }
    }
    var origin = new Companion(elements.getBinaryName(companion).toString(), fingerprint);
    return shipped.computeIfAbsent(
        text.toString(), key -> register(new SourceFile(sourcesByUri.size(), origin, key)));
  }

  private SourceFile register(SourceFile file) {
    sourcesByUri.put(file.toUri(), file);
    return file;
  }

  private void addClassFiles(TypeElement type, List<JavaFileObject> files) {
    files.add(new Listed(new ClassFile(type), type));
    for (TypeElement member : ElementFilter.typesIn(type.getEnclosedElements())) {
      addClassFiles(member, files);
    }
  }

  /** A file under the name of one of its classes. */
  private final class Listed extends ForwardingJavaFileObject<JavaFileObject> {
    final String name;

    Listed(JavaFileObject file, TypeElement type) {
      this(file, elements.getBinaryName(type).toString());
    }

    Listed(JavaFileObject file, String name) {
      super(file);
      this.name = name;
    }
  }

  private final class ClassFile extends SimpleJavaFileObject {
    private final TypeElement type;

    ClassFile(TypeElement type) {
      super(URI.create("class:///borrowed.class"), Kind.CLASS);
      this.type = type;
    }

    @Override
    public InputStream openInputStream() throws IOException {
      return new ByteArrayInputStream(classFiles.read(elements.getBinaryName(type).toString()));
    }
  }
}
