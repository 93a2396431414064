package org.leafbench.engine.h2.internal.patch;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.leafbench.workloads.BadInputException;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Puts the calls of {@code SplitHooks} into the one class of H2 that splits pages. H2 halves a
 * page's count of keys, takes the key at that index for the parent, and splits there. The patch
 * lets a hook replace the index and the key, and adds no branch.
 */
final class CutPatch {
  static final String TARGET = "org.h2.mvstore.MVMap$DecisionMaker";

  private static final String HOOKS = Type.getInternalName(SplitHooks.class);
  private static final String PAGE = "org/h2/mvstore/Page";
  private static final String PLACE = "Lorg/h2/mvstore/CursorPos;";
  private static final String OBJECT = "Ljava/lang/Object;";

  /** Halve and store the index; get and store the key there; split there. */
  private static final int[] CUT = {
    Opcodes.ICONST_1,
    Opcodes.ISHR,
    Opcodes.ISTORE,
    Opcodes.ALOAD,
    Opcodes.ILOAD,
    Opcodes.INVOKEVIRTUAL,
    Opcodes.ASTORE,
    Opcodes.ALOAD,
    Opcodes.ILOAD,
    Opcodes.INVOKEVIRTUAL
  };

  private final ClassNode type = new ClassNode();
  private final String version;

  private CutPatch(byte[] original, String version) {
    this.version = version;
    new ClassReader(original).accept(type, 0);
  }

  /** Returns the patched class, or refuses one that is not as expected and names H2's version. */
  static byte[] apply(byte[] original, String version) {
    return new CutPatch(original, version).patch();
  }

  private byte[] patch() {
    InsnList decide = method("decide", "(" + PLACE + OBJECT + OBJECT + ")" + PLACE);
    List<AbstractInsnNode> cut = findCut(decide);
    int page = ((VarInsnNode) cut.get(3)).var;
    decide.insert(cut.get(1), hook("cut", "(IL" + PAGE + ";)I", page));
    decide.insert(cut.get(5), hook("separator", "(L" + PAGE + ";I)" + OBJECT));
    decide.remove(cut.get(5));
    decide.insert(hook("attempt", "(" + OBJECT + PLACE + OBJECT + ")V", 0, 1, 2));
    method("onPageReplaced", "()V").insert(hook("done", "(" + OBJECT + ")V", 0));
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    type.accept(writer);
    return writer.toByteArray();
  }

  private InsnList method(String name, String descriptor) {
    for (MethodNode method : type.methods) {
      if (method.name.equals(name) && method.desc.equals(descriptor)) {
        return method.instructions;
      }
    }
    throw refusal(version, "has no method " + name + " of the expected form");
  }

  private List<AbstractInsnNode> findCut(InsnList method) {
    // Labels, line numbers and frames have no opcode.
    List<AbstractInsnNode> code =
        Arrays.stream(method.toArray()).filter(each -> each.getOpcode() >= 0).toList();
    List<List<AbstractInsnNode>> cuts =
        IntStream.rangeClosed(0, code.size() - CUT.length)
            .mapToObj(start -> code.subList(start, start + CUT.length))
            .filter(CutPatch::isCut)
            .toList();
    if (cuts.size() != 1 || code.stream().filter(each -> calls(each, "split")).count() != 1) {
      throw refusal(version, "does not cut a page in the one expected place");
    }
    return cuts.get(0);
  }

  private static boolean isCut(List<AbstractInsnNode> code) {
    return Arrays.equals(code.stream().mapToInt(AbstractInsnNode::getOpcode).toArray(), CUT)
        && calls(code.get(5), "getKey")
        && calls(code.get(9), "split")
        && sameVariable(code, 2, 4)
        && sameVariable(code, 2, 8)
        && sameVariable(code, 3, 7);
  }

  private static boolean sameVariable(List<AbstractInsnNode> code, int one, int other) {
    return ((VarInsnNode) code.get(one)).var == ((VarInsnNode) code.get(other)).var;
  }

  private static boolean calls(AbstractInsnNode instruction, String name) {
    return instruction instanceof MethodInsnNode call
        && call.owner.equals(PAGE)
        && call.name.equals(name);
  }

  /** Returns the code that pushes some local variables and calls a hook. */
  private static InsnList hook(String name, String descriptor, int... variables) {
    InsnList code = new InsnList();
    for (int variable : variables) {
      code.add(new VarInsnNode(Opcodes.ALOAD, variable));
    }
    code.add(new MethodInsnNode(Opcodes.INVOKESTATIC, HOOKS, name, descriptor));
    return code;
  }

  static BadInputException refusal(String version, String finding) {
    return new BadInputException(
        "h2-patched cannot patch H2 %s: its %s %s. Use the H2 that comes with leafbench."
            .formatted(version, TARGET, finding));
  }
}
