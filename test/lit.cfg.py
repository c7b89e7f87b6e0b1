"""How lit runs the suite. CMake writes the paths into lit.site.cfg.py in the build folder."""

import os
import subprocess

import lit.formats

config.name = "tmc"
config.test_format = lit.formats.ShTest(execute_external=True)
config.suffixes = [".test"]
config.excludes = ["support", "Inputs"]
config.test_source_root = os.path.dirname(__file__)

support = os.path.join(config.test_source_root, "support")
config.environment["PATH"] = os.pathsep.join([config.tmc_bin, support, config.llvm_bin, os.environ["PATH"]])
config.environment["LC_ALL"] = "C.UTF-8"
config.substitutions.append(("%root", os.path.dirname(config.test_source_root)))
config.substitutions += [("%build", config.build), ("%cmake", config.cmake), ("%cpack", config.cpack)]
config.substitutions.append(("%lit", f"python3 {config.llvm_bin}/../build/utils/lit/lit.py -j1"))

# `--param target=aarch64-linux-gnu` cross-compiles the machines, and runs them under qemu, which `ulimit -v` stops.
# With `wasm32-wasi` they run under node, and get no signals.
if target := lit_config.params.get("target"):
    config.name += f"-{target}"
    config.available_features.update(["cross", target])
    config.environment.update(CROSS_TARGET=target, CROSS_TMC=os.path.join(config.tmc_bin, "tmc"))
    config.environment["PATH"] = os.path.join(support, "cross") + os.pathsep + config.environment["PATH"]

# `| %check=PREFIX` matches whole lines; `| %diagnostics=PREFIX` also allows no message that is not listed.
check = "FileCheck %s --match-full-lines"
unlisted = " ".join(f"--implicit-check-not='{{{{.*}}}} {kind}: {{{{.*}}}}'" for kind in ("error", "warning", "note"))
config.substitutions.append(("%check", f"{check} --check-prefix"))
config.substitutions.append(("%diagnostics", f"{check} {unlisted} --check-prefix"))

# ASan reserves terabytes of addresses, so a sanitized program cannot start under `ulimit -v`.
if config.sanitize:
    config.available_features.add("sanitize")

private_mount = "unshare --map-root-user --mount mount -t tmpfs none /proc"
if subprocess.run(private_mount, shell=True, capture_output=True).returncode == 0:
    config.available_features.add("mount-namespaces")
if subprocess.run("strace true", shell=True, capture_output=True).returncode == 0:
    config.available_features.add("strace")
