package dev.centers.processor;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.centers.fingerprint.Fingerprint;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.commons.ClassRemapper;
import org.objectweb.asm.commons.Remapper;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/** The hash of a class follows its code, and nothing else. */
class FingerprintTest {
  private static final String GAMMA = "org/apache/commons/math3/special/Gamma";

  @Test
  void adaptersThatAreAlreadyCompiledHoldThisHash() throws IOException {
    assertThat(Fingerprint.of(bytes(GAMMA))).isEqualTo("CODE_40779eb5f6363bfa");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        GAMMA,
        "org/joml/Matrix4d",
        "org/ejml/dense/row/CommonOps_DDRM",
        "org/ejml/equation/Equation"
      })
  void staysWhenAToolRelocatesAndRewritesTheClass(String name) throws IOException {
    var relocation =
        new Remapper(Opcodes.ASM9) {
          @Override
          public String map(String type) {
            return type.startsWith("org/") ? "shaded/" + type : type;
          }
        };
    var node = new ClassNode();
    new ClassReader(bytes(name))
        .accept(new ClassRemapper(node, relocation), ClassReader.SKIP_DEBUG);
    Collections.reverse(node.methods);
    assertThat(fingerprint(node)).isEqualTo(Fingerprint.of(bytes(name)));
  }

  @Test
  void changesWithAnyInstruction() throws IOException {
    String original = Fingerprint.of(bytes(GAMMA));
    var random = new Random(3);
    for (int changed = 0; changed < 200; ) {
      var node = new ClassNode();
      new ClassReader(bytes(GAMMA)).accept(node, ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
      InsnList code = node.methods.get(random.nextInt(node.methods.size())).instructions;
      if (change(code, code.get(random.nextInt(code.size())))) {
        assertWithMessage("change %s", changed++).that(fingerprint(node)).isNotEqualTo(original);
      }
    }
  }

  private static boolean change(InsnList code, AbstractInsnNode instruction) {
    if (instruction instanceof LdcInsnNode constant
        && constant.cst instanceof Double value
        && Double.isFinite(value)) {
      constant.cst = Math.nextDown(value);
    } else if (instruction instanceof VarInsnNode access) {
      access.var++;
    } else if (instruction instanceof IincInsnNode increment) {
      increment.incr++;
    } else if (instruction instanceof MethodInsnNode call) {
      call.owner += "2";
    } else if (instruction instanceof FieldInsnNode access) {
      access.name += "2";
    } else if (instruction instanceof JumpInsnNode jump) {
      jump.label = new LabelNode();
      code.insertBefore(jump, jump.label);
    } else if (instruction.getOpcode() == Opcodes.DADD) {
      code.set(instruction, new InsnNode(Opcodes.DSUB));
    } else {
      return false;
    }
    return true;
  }

  private static String fingerprint(ClassNode node) {
    var writer = new ClassWriter(0);
    node.accept(writer);
    return Fingerprint.of(writer.toByteArray());
  }

  private static byte[] bytes(String name) throws IOException {
    try (InputStream in = FingerprintTest.class.getResourceAsStream("/" + name + ".class")) {
      return in.readAllBytes();
    }
  }
}
