package org.leafbench;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.JarOutputStream;
import java.util.regex.Pattern;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * The types that a program may use, with every trace of the <em>hidden</em> ones taken out: those
 * in an internal package, those that are not public, and those nested in either. Hidden types may
 * then move or go without changing what is compared.
 */
final class PublicTypes {
  private static final Pattern OURS = Pattern.compile("org/leafbench/[\\w/$]+");
  private static final String HIDDEN = "(hidden)";
  private static final int VISIBLE = Opcodes.ACC_PUBLIC | Opcodes.ACC_PROTECTED;

  /** By name, with slashes. */
  final Map<String, ClassNode> types = new TreeMap<>();

  private final ClassLoader source;
  private final boolean released;
  private final Map<String, Boolean> hidden = new HashMap<>();

  private PublicTypes(ClassLoader source, boolean released) {
    this.source = source;
    this.released = released;
  }

  static PublicTypes of(Release release) throws IOException {
    try (JarFile jar = new JarFile(release.classes().toFile());
        URLClassLoader alone =
            new URLClassLoader(new URL[] {release.classes().toUri().toURL()}, null)) {
      PublicTypes all = new PublicTypes(alone, true);
      jar.stream()
          .map(JarEntry::getName)
          .filter(name -> name.endsWith(".class"))
          .forEach(name -> all.add(name.replace(".class", "")));
      return all;
    }
  }

  /** Returns today's types of the same names, with their supertypes. */
  PublicTypes today() {
    PublicTypes today = new PublicTypes(PublicTypes.class.getClassLoader(), false);
    types.keySet().forEach(today::add);
    return today;
  }

  private void add(String name) {
    if (!name.startsWith("org/leafbench/") || types.containsKey(name) || isHidden(name)) {
      return;
    }
    ClassNode type = read(name);
    types.put(name, type);
    while (isHidden(type.superName)) {
      ClassNode parent = read(type.superName);
      type.superName = parent.superName;
      inherit(type, parent);
    }
    for (int i = 0; i < type.interfaces.size(); ) {
      if (isHidden(type.interfaces.get(i))) {
        inherit(type, read(type.interfaces.remove(i)));
      } else {
        i++;
      }
    }
    type.methods.removeIf(method -> (method.access & VISIBLE) == 0);
    type.fields.removeIf(field -> (field.access & VISIBLE) == 0);
    // An abstract method stays even so: a new one would break every class that implements the type.
    type.methods.removeIf(each -> !isAbstract(each.access) && namesHidden(signature(each)));
    type.fields.removeIf(field -> namesHidden(field.desc + field.signature));
    type.innerClasses.removeIf(inner -> isHidden(inner.name));
    add(type.superName);
    type.interfaces.forEach(this::add);
  }

  /**
   * What a release inherited from an internal package was not promised; today's may come from one.
   */
  private void inherit(ClassNode type, ClassNode parent) {
    parent.interfaces.stream()
        .filter(name -> !type.interfaces.contains(name))
        .forEach(type.interfaces::add);
    if (released && parent.name.contains("/internal/")) {
      return;
    }
    Set<String> own = new HashSet<>();
    type.methods.forEach(method -> own.add(method.name + method.desc));
    type.fields.forEach(field -> own.add(field.name));
    parent.fields.stream().filter(field -> own.add(field.name)).forEach(type.fields::add);
    parent.methods.stream()
        .filter(method -> !method.name.startsWith("<"))
        .filter(method -> isAbstract(type.access) || !isAbstract(method.access))
        .filter(method -> own.add(method.name + method.desc))
        .forEach(type.methods::add);
  }

  private static String signature(MethodNode method) {
    return method.desc + method.signature + method.exceptions;
  }

  private static boolean isAbstract(int access) {
    return (access & Opcodes.ACC_ABSTRACT) != 0;
  }

  private boolean namesHidden(String signature) {
    return OURS.matcher(signature).results().anyMatch(name -> isHidden(name.group()));
  }

  private boolean isHidden(String name) {
    if (!name.startsWith("org/leafbench/")) {
      return false;
    }
    if (!hidden.containsKey(name)) {
      int nested = name.lastIndexOf('$');
      hidden.put(
          name,
          name.contains("/internal/")
              || source.getResource(name + ".class") == null
              || (nested > 0 && isHidden(name.substring(0, nested)))
              || (read(name).access & Opcodes.ACC_PUBLIC) == 0);
    }
    return hidden.get(name);
  }

  private ClassNode read(String name) {
    try (InputStream bytes = source.getResourceAsStream(name + ".class")) {
      ClassNode type = new ClassNode();
      new ClassReader(bytes).accept(type, ClassReader.SKIP_CODE);
      // The compiler's bridges would keep an inherited method from being seen as the type's own.
      type.methods.removeIf(method -> (method.access & Opcodes.ACC_SYNTHETIC) != 0);
      return type;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns a record's components, an enum's constants or a sealed type's subtypes. */
  List<String> parts(String name) {
    ClassNode type = types.get(name);
    List<String> parts = new ArrayList<>();
    if (type.recordComponents != null) {
      type.recordComponents.forEach(part -> parts.add(masked(part.descriptor) + " " + part.name));
    } else if ((type.access & Opcodes.ACC_ENUM) != 0) {
      type.fields.stream()
          .filter(field -> (field.access & Opcodes.ACC_ENUM) != 0)
          .forEach(field -> parts.add(field.name));
    } else if (type.permittedSubclasses != null) {
      type.permittedSubclasses.stream().map(this::masked).distinct().sorted().forEach(parts::add);
    }
    return parts;
  }

  private String masked(String text) {
    return OURS.matcher(text)
        .replaceAll(name -> isHidden(name.group()) ? HIDDEN : name.group().replace('$', '.'));
  }

  byte[] jar() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (JarOutputStream jar = new JarOutputStream(bytes)) {
      for (ClassNode type : types.values()) {
        ClassWriter writer = new ClassWriter(0);
        type.accept(writer);
        jar.putNextEntry(new JarEntry(type.name + ".class"));
        jar.write(writer.toByteArray());
      }
    }
    return bytes.toByteArray();
  }
}
