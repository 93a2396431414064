package org.leafbench.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InstallIT {
  @TempDir Path folder;

  private Cli shell(String script, String... arguments) throws Exception {
    Cli cli =
        Launched.start(
                folder,
                Stream.concat(Stream.of("bash", "-ec", script, "bash"), Stream.of(arguments))
                    .toArray(String[]::new))
            .finish();
    assertThat(cli.status()).as(cli.err()).isZero();
    return cli;
  }

  @Test
  void theArchiveRunsFromAPathWithASpaceUnderAGermanLocale() throws Exception {
    File[] archives = new File("target").listFiles((unused, name) -> name.endsWith(".tar.gz"));
    assumeTrue(archives.length > 0, "-Dquick builds no archive");

    Cli cli =
        shell(
            """
            mkdir 'my tools' && tar -xzf "$1" -C 'my tools' --strip-components 1
            ln -s 'my tools/leafbench' linked
            export JAVA_OPTS='-Duser.language=de -Duser.country=DE' LC_ALL=C
            ./linked run --batch 25 --keys 48k --out "$(printf 'gr\\303\\274n')"
            ./linked bench KeyGenerationBench.batched -p batch=3 -p keys=999 -f 1 -wi 0 -i 1 -r 100ms
            test -s "$(printf 'gr\\303\\274n')/report.html"
            source 'my tools/completion/leafbench.bash'
            COMP_WORDS=(leafbench run --res) COMP_CWORD=2 COMP_LINE='leafbench run --res'
            _complete_leafbench || true
            echo "completed: ${COMPREPLY[*]}"
            """,
            archives[0].getAbsolutePath());

    assertThat(cli.out())
        .contains("48,000 keys", "52.08%", "# Fork: 1 of 1", "completed: --resume");
    assertThat(folder.resolve("my tools/licences/THIRD-PARTY.txt"))
        .content()
        .contains("H2", "echarts")
        .doesNotContain("junit");
    assertThat(folder.resolve("my tools/licences/jmh-core/LICENSE")).isNotEmptyFile();
  }

  @Test
  void noStateOfTheClassDataArchiveChangesWhatIsPrinted() throws Exception {
    Cli cli =
        shell(
            """
            mkdir lib && cp "$1" lib && cp "$2" . && export JAVA_HOME="$3"
            predict() { ./leafbench predict --batch 60; }
            predict >rival & predict >first
            wait $! && cmp rival first
            JAVA_OPTS=-Xlog:class+load predict >loaded
            grep -q 'cli.Main source: shared objects file' loaded
            archive=$(echo lib/*.jsa) && chmod u+w "$archive"
            dd if=lib/leafbench.jar of="$archive" bs=4096 seek=500 count=2000 conv=notrunc 2>dd.log
            predict | cmp first
            dd if=/dev/null of="$archive" bs=4096 seek=25 2>dd.log
            predict | cmp first
            cat first
            """,
            Launched.JAR,
            Path.of("../leafbench").toAbsolutePath().toString(),
            System.getProperty("java.home"));

    assertThat(cli.out()).startsWith("theory:").contains("68.11%");
    assertThat(cli.err()).isEmpty();
  }

  @Test
  void theLibraryExampleRunsWithoutADriver() throws Exception {
    Guide guide = new Guide("reference/library.md");
    guide.writeClasses(folder);
    String classPath =
        Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
            .filter(
                entry ->
                    entry.matches(
                        ".*(classes|/(leafbench-workloads|ejml|commons-rng|jspecify)[^/]*\\.jar)"))
            .collect(joining(File.pathSeparator));

    Cli cli =
        shell(
            "\"$1\" -Duser.language=en -Duser.country=US -cp \"$2\" Example.java",
            Launched.JAVA,
            classPath);

    assertThat(cli.out()).isEqualTo(guide.blocks("text").get(0));
  }
}
