import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import {
  defaultName,
  entryPaths,
  termcapFiles,
  terminfoSources,
} from "../../../termcap/locator/_platforms.ts";

const env = (variables = {}) => (name) => variables[name];

describe("the rules of each platform", () => {
  it("Linux adds NixOS and Termux", () => {
    assertEquals(
      terminfoSources("linux", env({ PREFIX: "/termux", HOME: "/h" })),
      [
        "/h/.terminfo",
        "/etc/terminfo",
        "/lib/terminfo",
        "/usr/share/terminfo",
        "/usr/lib/terminfo",
        "/usr/local/share/terminfo",
        "/h/.nix-profile/share/terminfo",
        "/nix/var/nix/profiles/default/share/terminfo",
        "/run/current-system/sw/share/terminfo",
        "/termux/share/terminfo",
      ],
    );
  });

  it("macOS has Homebrew and MacPorts before Apple, and hex directories", () => {
    assertEquals(terminfoSources("darwin", env()), [
      "/opt/homebrew/opt/ncurses/share/terminfo",
      "/usr/local/opt/ncurses/share/terminfo",
      "/opt/local/share/terminfo",
      "/usr/share/terminfo",
      "/nix/var/nix/profiles/default/share/terminfo",
      "/run/current-system/sw/share/terminfo",
    ]);
    assertEquals(entryPaths("/db", "linux"), ["/db/l/linux", "/db/6c/linux"]);
  });

  it("the BSDs have ports, pkgsrc and termcap text", () => {
    for (const os of ["freebsd", "netbsd", "openbsd"]) {
      assertEquals(terminfoSources(os, env()), [
        "/usr/share/terminfo",
        "/usr/local/share/terminfo",
        "/usr/local/share/site-terminfo",
        "/usr/pkg/share/terminfo",
        ...os === "netbsd" ? ["/usr/share/misc/terminfo"] : [],
      ]);
      assertEquals(termcapFiles(os, env({ HOME: "/h" })), [
        "/h/.termcap",
        "/etc/termcap",
        "/usr/share/misc/termcap",
      ]);
    }
  });

  it("Windows has no system list, and splits on semicolons", () => {
    const variables = {
      TERMINFO_DIRS: "C:\\a;D:\\b",
      TERMPATH: "C:\\my t;D:\\u",
      USERPROFILE: "C:\\me",
    };
    assertEquals(terminfoSources("windows", env(variables)), [
      "C:\\me/.terminfo",
      "C:\\a",
      "D:\\b",
    ]);
    assertEquals(termcapFiles("windows", env(variables)), [
      "C:\\my t",
      "D:\\u",
    ]);
    assertEquals(termcapFiles("windows", env({ TERMCAP: "C:\\t" })), ["C:\\t"]);
    assertEquals(termcapFiles("windows", env()), []);
  });

  it("an unset TERM means ms-terminal on Windows only", () => {
    assertEquals(defaultName("windows", env()), "ms-terminal");
    assertEquals(defaultName("windows", env({ TERM: "cygwin" })), "cygwin");
    assertEquals(defaultName("darwin", env()), undefined);
  });

  it("an empty item of TERMINFO_DIRS stands for the system list", () => {
    const variables = env({ TERMINFO_DIRS: "/a::/b" });
    assertEquals(terminfoSources("linux", variables, ["/s"]), [
      "/a",
      "/s",
      "/b",
    ]);
  });
});
