package dev.centers.fingerprint;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * A hash of what the methods in a class file do. Tools that merge jars rewrite class files, so it
 * leaves out package names, debug tables, and the order of constants and members. Adapters outlive
 * the processor that made them, so the hash of a class never changes.
 */
public final class Fingerprint {
  /** Begins every fingerprint. */
  public static final String PREFIX = "CODE_";

  // The tags of constants, and the size of each after its tag: JVMS 4.4.
  private static final int UTF8 = 1;
  private static final int INTEGER = 3;
  private static final int FLOAT = 4;
  private static final int LONG = 5;
  private static final int DOUBLE = 6;
  private static final int HANDLE = 15;
  private static final int DYNAMIC = 17;
  private static final int CALL_SITE = 18;
  private static final String CONSTANT_SIZES = "000448822444400324422";

  // Opcodes: JVMS 7.
  private static final int LDC = 0x12;
  private static final int LDC_W = 0x13;
  private static final int IINC = 0x84;
  private static final int TABLESWITCH = 0xaa;
  private static final int LOOKUPSWITCH = 0xab;
  private static final int WIDE = 0xc4;

  /**
   * For each opcode, 16 to a line: the bytes of its operands, or c for a constant, j for a jump.
   */
  private static final String OPERANDS =
      "0000000000000000"
          + "121cc11111000000"
          + "0000000000000000"
          + "0000001111100000"
          + "0000000000000000"
          + "0000000000000000"
          + "0000000000000000"
          + "0000000000000000"
          + "0000200000000000"
          + "000000000jjjjjjj"
          + "jjjjjjjjj1000000"
          + "00cccccccCCc1c00"
          + "cc000Mjj44";

  private final ByteBuffer file;
  private final int[] constants;
  private final List<Integer> bootstraps = new ArrayList<>();

  private Fingerprint(byte[] classFile) {
    file = ByteBuffer.wrap(classFile);
    constants = new int[file.getChar(8)];
    int at = 10;
    for (int k = 1; k < constants.length; k++) {
      constants[k] = at;
      int tag = file.get(at);
      at += 1 + (tag == UTF8 ? 2 + file.getChar(at + 1) : CONSTANT_SIZES.charAt(tag) - '0');
      k += tag == LONG || tag == DOUBLE ? 1 : 0;
    }
    file.position(at);
  }

  /** Returns the fingerprint of a class file. */
  public static String of(byte[] classFile) {
    return PREFIX + Long.toHexString(new Fingerprint(classFile).hash());
  }

  private long hash() {
    skip(4);
    int superclass = file.getChar();
    skip(2 * file.getChar());
    for (int fields = file.getChar(); fields > 0; fields--) {
      skip(6);
      attribute("");
    }
    List<int[]> methods = new ArrayList<>();
    for (int count = file.getChar(); count > 0; count--) {
      skip(2);
      methods.add(new int[] {file.getChar(), file.getChar(), attribute("Code")});
    }
    int table = attribute("BootstrapMethods");
    for (int k = 0, at = table + 2; table > 0 && k < file.getChar(table); k++) {
      bootstraps.add(at);
      at += 4 + 2 * file.getChar(at + 2);
    }
    long hash = constant(superclass);
    for (int[] method : methods) {
      hash +=
          mix(mix(constant(method[0]), constant(method[1])), method[2] > 0 ? code(method[2]) : 0);
    }
    return hash;
  }

  /** Passes over a list of attributes, and returns where the named one starts, or 0. */
  private int attribute(String name) {
    int found = 0;
    for (int count = file.getChar(); count > 0; count--) {
      boolean wanted = text(file.getChar()).equals(name);
      int length = file.getInt();
      found = wanted ? file.position() : found;
      skip(length);
    }
    return found;
  }

  /** A place counts by the number of its instruction, since a constant's may change its size. */
  private long code(int attribute) {
    int start = attribute + 8;
    int[] numbers = new int[file.getInt(attribute + 4) + 1];
    List<Integer> places = new ArrayList<>();
    long hash = 0;
    int count = 0;
    for (file.position(start); file.position() - start < numbers.length - 1; ) {
      numbers[file.position() - start] = count++;
      hash = mix(hash, instruction(start, places));
    }
    numbers[numbers.length - 1] = count;
    for (int handlers = file.getChar(); handlers > 0; handlers--) {
      for (int k = 0; k < 3; k++) {
        places.add((int) file.getChar());
      }
      hash = mix(hash, constant(file.getChar()));
    }
    for (int place : places) {
      hash = mix(hash, numbers[place]);
    }
    return hash;
  }

  private long instruction(int start, List<Integer> places) {
    int place = file.position() - start;
    int opcode = file.get() & 0xff;
    char operands = OPERANDS.charAt(opcode);
    if (opcode == LDC) {
      return mix(LDC_W, constant(file.get() & 0xff));
    } else if (opcode == WIDE) {
      return bytes(opcode, (file.get(file.position()) & 0xff) == IINC ? 5 : 3);
    } else if (opcode == TABLESWITCH || opcode == LOOKUPSWITCH) {
      skip(3 - place % 4);
      places.add(place + file.getInt());
      int first = file.getInt();
      long hash = mix(opcode, first);
      for (int cases = opcode == TABLESWITCH ? file.getInt() - first + 1 : first;
          cases > 0;
          cases--) {
        hash = opcode == TABLESWITCH ? hash : mix(hash, file.getInt());
        places.add(place + file.getInt());
      }
      return hash;
    }
    return switch (operands) {
      case 'j' -> {
        places.add(place + file.getShort());
        yield opcode;
      }
      case 'c' -> mix(opcode, constant(file.getChar()));
      case 'M' -> bytes(mix(opcode, constant(file.getChar())), 1);
      case 'C' -> bytes(mix(opcode, constant(file.getChar())), 2);
      default -> bytes(opcode, operands - '0');
    };
  }

  private long constant(int index) {
    if (index == 0) {
      return 0;
    }
    int at = constants[index] + 1;
    int tag = file.get(at - 1);
    long hash =
        switch (tag) {
          case UTF8 -> withoutPackages(text(index)).hashCode();
          case INTEGER, FLOAT -> file.getInt(at);
          case LONG, DOUBLE -> file.getLong(at);
          case HANDLE -> mix(file.get(at), constant(file.getChar(at + 1)));
          case DYNAMIC, CALL_SITE ->
              mix(bootstrap(file.getChar(at)), constant(file.getChar(at + 2)));
          default ->
              CONSTANT_SIZES.charAt(tag) == '2'
                  ? constant(file.getChar(at))
                  : mix(constant(file.getChar(at)), constant(file.getChar(at + 2)));
        };
    return mix(tag, hash);
  }

  private long bootstrap(int index) {
    int at = bootstraps.get(index);
    long hash = constant(file.getChar(at));
    for (int k = 0; k < file.getChar(at + 2); k++) {
      hash = mix(hash, constant(file.getChar(at + 4 + 2 * k)));
    }
    return hash;
  }

  /** Drops each word that ends in a slash or a dot. */
  private static String withoutPackages(String text) {
    var kept = new StringBuilder();
    int word = 0;
    for (int k = 0; k < text.length(); k++) {
      char next = text.charAt(k);
      if (next == '/' || next == '.') {
        kept.setLength(word);
      } else {
        kept.append(next);
        word = "()[;".indexOf(next) >= 0 ? kept.length() : word;
      }
    }
    return kept.toString();
  }

  private String text(int index) {
    int at = constants[index] + 1;
    return new String(file.array(), at + 2, file.getChar(at), ISO_8859_1);
  }

  private long bytes(long seed, int count) {
    long hash = seed;
    for (int k = 0; k < count; k++) {
      hash = mix(hash, file.get());
    }
    return hash;
  }

  private void skip(int count) {
    file.position(file.position() + count);
  }

  private static long mix(long hash, long value) {
    long mixed = (Long.rotateLeft(hash, 23) + value + 1) * 0x9e3779b97f4a7c15L;
    return mixed ^ (mixed >>> 29);
  }
}
