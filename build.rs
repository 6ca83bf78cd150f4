//! Names the shared library. Under the `c-tests` feature, also checks the header and runs the C
//! tests.

use std::env;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let major = env!("CARGO_PKG_VERSION_MAJOR");
    // `rustc-cdylib-link-arg` would leak into the cdylibs of dependent crates; this does not.
    if env::var("CARGO_CFG_TARGET_VENDOR").as_deref() == Ok("apple") {
        println!("cargo::rustc-link-arg=-Wl,-install_name,@rpath/liblrdisp.{major}.dylib");
    } else if env::var("CARGO_CFG_TARGET_FAMILY").as_deref() == Ok("unix") {
        println!("cargo::rustc-link-arg=-Wl,-soname,liblrdisp.so.{major}");
    }
    #[cfg(feature = "c-tests")]
    c_tests::run();
}

#[cfg(feature = "c-tests")]
mod c_tests {
    use std::path::{Path, PathBuf};
    use std::process::Command;
    use std::{env, fs};

    pub fn run() {
        for input in ["src", "include", "bindings/c", "cbindgen.toml", "Cargo.toml"] {
            println!("cargo::rerun-if-changed={input}");
        }
        println!("cargo::rerun-if-env-changed=LRDISP_LIBRARY");
        let out = PathBuf::from(env::var_os("OUT_DIR").unwrap());
        check_header(&out);
        // `make test` has built the library already.
        let library = env::var_os("LRDISP_LIBRARY").map_or_else(|| build_library(&out), Into::into);
        let tests = fs::read_dir("bindings/c/tests").unwrap().map(|entry| entry.unwrap().path());
        for source in tests.filter(|path| path.extension().is_some_and(|ending| ending == "c")) {
            run_program(&source, &library, &out);
        }
        run_program(Path::new("bindings/c/example/dlopen.c"), &library, &out);
    }

    fn succeed(command: &mut Command) {
        let status = command.status().unwrap_or_else(|error| panic!("{command:?}: {error}"));
        assert!(status.success(), "{command:?}: {status}");
    }

    fn check_header(out: &Path) {
        let mut config = cbindgen::Config::from_file("cbindgen.toml").unwrap();
        let version = ["MAJOR", "MINOR", "PATCH"].map(|part| {
            let number = env::var(format!("CARGO_PKG_VERSION_{part}")).unwrap();
            format!("#define LRDISP_VERSION_{part} {number}")
        });
        config.after_includes =
            config.after_includes.map(|text| text.replace("@VERSION@", &version.join("\n")));
        let (functions, generated) = (out.join("functions.rs"), out.join("lrdisp.h"));
        // cbindgen does not look inside `cfg_attr`.
        let source = fs::read_to_string("src/ffi/functions.rs").unwrap();
        let export = r#"cfg_attr(feature = "ffi", unsafe(no_mangle))"#;
        fs::write(&functions, source.replace(export, "unsafe(no_mangle)")).unwrap();
        let builder = cbindgen::Builder::new().with_config(config).with_src("src/ffi/types.rs");
        builder.with_src(functions).generate().unwrap().write_to_file(&generated);
        assert!(
            fs::read("include/lrdisp.h").ok() == Some(fs::read(&generated).unwrap()),
            "include/lrdisp.h has drifted from src/ffi. To accept the change:\n  cp {} include/",
            generated.display()
        );
    }

    /// This script runs before its own crate exists, so it builds a copy without the feature.
    fn build_library(out: &Path) -> PathBuf {
        let target = env::var("TARGET").unwrap();
        succeed(
            Command::new(env::var_os("CARGO").unwrap())
                .args(["build", "--release", "--locked", "--target", &target, "--target-dir"])
                .arg(out.join("inner"))
                .env_remove("CARGO_FEATURE_C_TESTS")
                .env_remove("RUSTC_WORKSPACE_WRAPPER"),
        );
        let major = env!("CARGO_PKG_VERSION_MAJOR");
        let (built, soname) = if target.contains("apple") {
            ("liblrdisp.dylib", format!("liblrdisp.{major}.dylib"))
        } else {
            ("liblrdisp.so", format!("liblrdisp.so.{major}"))
        };
        let library = out.join(soname);
        fs::copy(out.join("inner").join(target).join("release").join(built), &library).unwrap();
        library
    }

    /// A program named for dlopen is not linked to the library, and gets its path instead.
    fn run_program(source: &Path, library: &Path, out: &Path) {
        let name = source.file_stem().unwrap().to_str().unwrap();
        let mut compile = cc::Build::new().std("c11").get_compiler().to_command();
        compile.args(["-Wall", "-Wextra", "-pedantic", "-Werror", "-Iinclude", "-Ibindings/c"]);
        compile.arg(source).arg("-o").arg(out.join(name));
        if !name.starts_with("dlopen") {
            compile.arg(library).arg(format!("-Wl,-rpath,{}", library.parent().unwrap().display()));
        }
        succeed(compile.args(["-pthread", "-ldl", "-lm"]));
        // Cargo's own search path could hold an older library.
        succeed(Command::new(out.join(name)).arg(library).env_remove("LD_LIBRARY_PATH"));
    }
}
