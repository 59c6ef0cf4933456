package dev.bleplab.probe.internal.plugin;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class InstalledTest {
  @TempDir private Path folder;

  private Path file(String name) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.createFile(folder.resolve(name));
  }

  private List<Path> found(Address.Format format, Map<String, String> environment)
      throws IOException {
    return Installed.files(format, environment::get).stream()
        .filter(file -> file.startsWith(folder))
        .toList();
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void passesOverLinksThatLoopOrLeadNowhere() throws IOException {
    Path plugin = file("a/b/c/d/e/Deep.clap");
    Files.createSymbolicLink(folder.resolve("a/up"), folder);
    Files.createSymbolicLink(folder.resolve("self.clap"), folder.resolve("self.clap"));
    Files.createSymbolicLink(folder.resolve("gone.clap"), folder.resolve("nowhere"));
    assertThat(found(Address.Format.CLAP, Map.of("CLAP_PATH", "" + folder)))
        .containsExactly(plugin);
  }

  @Test
  void searchesBothOfWindowsFolders() throws IOException {
    Map<String, String> windows =
        Map.of("COMMONPROGRAMFILES", folder + "/common", "LOCALAPPDATA", folder + "/local");
    List<Path> claps =
        List.of(file("common/CLAP/A.clap"), file("local/Programs/Common/CLAP/B.clap"));
    file("common/VST3/C.vst3/Contents/x86_64-win/C.vst3");
    assertThat(found(Address.Format.CLAP, windows)).isEqualTo(claps);
    assertThat(found(Address.Format.VST3, windows))
        .containsExactly(folder.resolve("common/VST3/C.vst3"));
  }

  @Test
  void theUsersOwnFolderIsNoBundle() throws IOException {
    Path plugin = file(".vst3/A.vst3");
    assertThat(found(Address.Format.VST3, Map.of("VST3_PATH", folder + "/.vst3")))
        .containsExactly(plugin);
  }
}
