//! Finds a Rust compiler that can reach WebAssembly, and installs one if it must.

use anyhow::{Result, bail};
use std::path::Path;
use std::process::Command;

pub const TARGET: &str = "wasm32-unknown-unknown";
const DEBIAN_PACKAGES: [&str; 5] = ["rustc-web", "cargo-web", "rust-web-src", "rust-web-clippy", "lld-22"];

#[derive(Clone, Copy)]
pub enum Toolchain {
    /// The `cargo` on the PATH has the target.
    Installed,
    /// Debian's compiler, which builds the standard library for the target itself.
    Debian,
}

fn output(program: &str, args: &[&str]) -> Option<String> {
    let output = Command::new(program).args(args).output().ok().filter(|output| output.status.success())?;
    Some(String::from_utf8_lossy(&output.stdout).trim().into())
}

fn has_target() -> bool {
    output("rustc", &["--print", "target-libdir", "--target", TARGET]).is_some_and(|folder| Path::new(&folder).is_dir())
}

fn has_debian_packages() -> bool {
    let is_installed =
        |package| output("dpkg-query", &["-Wf", "${db:Status-Status}", package]).as_deref() == Some("installed");
    DEBIAN_PACKAGES.into_iter().all(is_installed)
}

impl Toolchain {
    pub fn find() -> Result<Toolchain> {
        if has_target() {
            return Ok(Toolchain::Installed);
        }
        if has_debian_packages() {
            return Ok(Toolchain::Debian);
        }
        eprintln!("Installing Rust's {TARGET} target with rustup.");
        if output("rustup", &["target", "add", TARGET]).is_some() && has_target() {
            return Ok(Toolchain::Installed);
        }
        eprintln!("rustup could not add the target.");
        if Command::new("scripts/install-packages").args(DEBIAN_PACKAGES).status().is_ok() && has_debian_packages() {
            return Ok(Toolchain::Debian);
        }
        let packages = DEBIAN_PACKAGES.join(" ");
        bail!("No compiler for WebAssembly. Run `rustup target add {TARGET}`, or on Debian install: {packages}")
    }

    /// Each compiler has its own, so that neither spoils the other's cache.
    pub fn target_folder(self) -> &'static str {
        match self {
            Toolchain::Installed => "target/wasm",
            Toolchain::Debian => "target/wasm-debian",
        }
    }

    pub fn cargo(self, subcommand: &str) -> Command {
        let debian = matches!(self, Toolchain::Debian);
        let mut cargo = Command::new(if debian { "/usr/bin/cargo" } else { "cargo" });
        cargo.args([subcommand, "--locked", "--target", TARGET, "--target-dir", self.target_folder()]);
        if debian {
            cargo.arg("-Zbuild-std=std,panic_abort");
            cargo.env("PATH", format!("/usr/bin:{}", std::env::var("PATH").unwrap_or_default()));
            cargo.env("RUSTC", "/usr/bin/rustc").env("RUSTC_BOOTSTRAP", "1");
            cargo.env("CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER", "wasm-ld-22");
            // These come from the rustup cargo that started this program, and would lead back to its compiler.
            cargo.env_remove("CARGO").env_remove("LD_LIBRARY_PATH").env_remove("RUSTUP_TOOLCHAIN");
        }
        cargo
    }
}
