//! `cargo xtask wasm` builds the page's modules into www/pkg; `cargo xtask clippy` lints them for their target.

mod toolchain;

use anyhow::{Context, Result, bail, ensure};
use std::path::Path;
use std::process::Command;
use toolchain::{TARGET, Toolchain};
use wasm_bindgen_cli_support::Bindgen;

const MODULES: [&str; 3] = ["web", "worker", "assist"];
const PACKAGES: [&str; 3] = ["--package=amoebot-web", "--package=amoebot-worker", "--package=amoebot-assist"];

fn main() -> Result<()> {
    std::env::set_current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../.."))?;

    match std::env::args().nth(1).as_deref() {
        Some("wasm") => {
            let toolchain = Toolchain::find()?;
            run(toolchain.cargo("build").args(PACKAGES).arg("--profile=wasm"))?;
            std::thread::scope(|scope| {
                let jobs = MODULES.map(|module| scope.spawn(move || bind(toolchain, module)));
                for job in jobs {
                    job.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))?;
                }
                Ok(())
            })
        }
        Some("clippy") => run(Toolchain::find()?.cargo("clippy").args(PACKAGES).args(["--", "--deny=warnings"])),
        _ => bail!("usage: cargo xtask wasm | clippy"),
    }
}

fn run(command: &mut Command) -> Result<()> {
    let program = command.get_program().to_string_lossy().into_owned();
    let status = command.status().with_context(|| format!("cannot start {program}"))?;
    ensure!(status.success(), "{program} failed");
    Ok(())
}

/// Writes `www/pkg/{module}.js`, its types and `{module}.wasm`, unless they are newer than the build.
fn bind(toolchain: Toolchain, module: &str) -> Result<()> {
    let built = format!("{}/{TARGET}/wasm/amoebot_{module}.wasm", toolchain.target_folder());
    let bound = format!("www/pkg/{module}_bg.wasm");
    let optimised = format!("www/pkg/{module}.wasm");
    let modified = |path: &str| Path::new(path).metadata().and_then(|metadata| metadata.modified()).ok();
    if modified(&optimised) > modified(&built) {
        return Ok(());
    }
    Bindgen::new()
        .input_path(&built)
        .out_name(module)
        .web(true)?
        .typescript(true)
        .omit_default_module_path(true)
        .generate("www/pkg")?;
    run(Command::new("node").args(["www/node_modules/binaryen/bin/wasm-opt", "-O2", &bound, "-o", &optimised]))
}
