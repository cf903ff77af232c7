package dev.centers.processor.read.classfile;

import dev.centers.fingerprint.Fingerprint;
import dev.centers.processor.read.javac.ClassFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.commons.JSRInlinerAdapter;
import org.objectweb.asm.tree.ClassNode;

/** The parsed classes of the libraries, and which of them extends which. */
final class Archives {
  /** The position of the major version in a class file. */
  private static final int VERSION = 6;

  private final ClassFiles files;
  private final Map<String, Optional<ClassNode>> nodes = new HashMap<>();
  private final Map<String, String> fingerprints = new HashMap<>();

  Archives(ClassFiles files) {
    this.files = files;
  }

  /** Returns a class by its internal name, or null if it has no class file. */
  @Nullable ClassNode node(String name) {
    return nodes.computeIfAbsent(name, this::parse).orElse(null);
  }

  String fingerprint(String name) {
    return fingerprints.computeIfAbsent(
        name,
        key -> {
          try {
            return Fingerprint.of(files.read(name.replace('/', '.')));
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
  }

  /** Returns a class and its subtypes in the jars and folders that the model has touched. */
  Set<String> family(String name) {
    Set<String> family = new TreeSet<>(Set.of(name));
    List<String> waiting = new ArrayList<>(family);
    for (int k = 0; k < waiting.size(); k++) {
      for (Path archive : files.archives()) {
        files.subtypesIn(archive, Archives::scan).getOrDefault(waiting.get(k), Set.of()).stream()
            .filter(family::add)
            .forEach(waiting::add);
      }
    }
    return family;
  }

  private Optional<ClassNode> parse(String name) {
    var node =
        new ClassNode(Opcodes.ASM9) {
          @Override
          public MethodVisitor visitMethod(
              int access, String method, String descriptor, String signature, String[] thrown) {
            // Up to Java 6, a finally block may be a subroutine.
            MethodVisitor plain = super.visitMethod(access, method, descriptor, signature, thrown);
            return (version & 0xFFFF) > Opcodes.V1_6
                ? plain
                : new JSRInlinerAdapter(plain, access, method, descriptor, signature, thrown);
          }
        };
    try {
      readerOf(files.read(name.replace('/', '.'))).accept(node, ClassReader.SKIP_FRAMES);
      return Optional.of(node);
    } catch (IOException | IllegalArgumentException | IndexOutOfBoundsException unreadable) {
      return Optional.empty();
    }
  }

  /** ASM refuses a version that is newer than itself. It also refuses any unknown instruction. */
  private static ClassReader readerOf(byte[] bytes) {
    var buffer = ByteBuffer.wrap(bytes);
    buffer.putShort(VERSION, (short) Math.min(buffer.getShort(VERSION), Opcodes.V17));
    return new ClassReader(bytes);
  }

  /** Returns the direct subtypes of each class. */
  private static Map<String, Set<String>> scan(Path archive) {
    Map<String, Set<String>> directSubtypes = new HashMap<>();
    try {
      if (Files.isDirectory(archive)) {
        try (Stream<Path> paths = Files.walk(archive)) {
          for (Path path : paths.filter(each -> isClass(each.toString())).toList()) {
            note(Files.readAllBytes(path), directSubtypes);
          }
        }
        return directSubtypes;
      }
      try (var jar = new ZipFile(archive.toFile())) {
        for (ZipEntry entry : jar.stream().filter(each -> isClass(each.getName())).toList()) {
          note(jar.getInputStream(entry).readAllBytes(), directSubtypes);
        }
      }
      return directSubtypes;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static boolean isClass(String file) {
    return file.endsWith(".class") && !file.endsWith("-info.class");
  }

  private static void note(byte[] bytes, Map<String, Set<String>> directSubtypes) {
    try {
      ClassReader header = readerOf(bytes);
      List<String> supertypes = new ArrayList<>(List.of(header.getInterfaces()));
      supertypes.add(header.getSuperName());
      for (String supertype : supertypes) {
        directSubtypes
            .computeIfAbsent(supertype, key -> new HashSet<>())
            .add(header.getClassName());
      }
    } catch (IllegalArgumentException | IndexOutOfBoundsException damaged) {
      // No object of such a class can exist.
    }
  }
}
