//! The folders of src are layers.

use std::path::Path;

const LAYERS: [&str; 9] = ["compat", "model", "language", "algorithms", "engine", "scenario", "run", "files", "study"];

fn sources(folder: &Path) -> Vec<(String, String)> {
    let paths = std::fs::read_dir(folder).into_iter().flatten().map(|entry| entry.unwrap().path());
    let read = |path: &Path| vec![(path.display().to_string(), std::fs::read_to_string(path).unwrap())];
    paths.flat_map(|path| if path.is_dir() { sources(&path) } else { read(&path) }).collect()
}

#[test]
fn a_layer_imports_only_from_those_before_it_and_never_through_the_root() {
    let mut imports = 0;
    for (level, layer) in LAYERS.iter().enumerate() {
        for (path, text) in sources(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src").join(layer)) {
            let code = text.lines().filter(|line| !line.trim_start().starts_with("//"));
            for import in code.flat_map(|line| line.split("crate::").skip(1)) {
                assert!(LAYERS[..=level].contains(&import.split("::").next().unwrap()), "{path}: crate::{import}");
                imports += 1;
            }
        }
    }
    assert!(imports > 100);
}
