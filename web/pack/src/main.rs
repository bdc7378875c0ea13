//! Puts the page, its style, its scripts and its WebAssembly into one file, which needs no server.
//!
//! Its argument is the module that Cargo built, if that is not in the usual place.

use base64::prelude::{BASE64_STANDARD, Engine};
use std::error::Error;
use std::fs;
use std::path::{Path, PathBuf};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

const USUAL_MODULE: &str = "target/web-build/wasm32-unknown-unknown/release/gasket_web.wasm";

fn main() -> Result<()> {
    let web = Path::new(env!("CARGO_MANIFEST_DIR")).parent().ok_or("pack is not in web/")?;
    let project = web.parent().ok_or("web/ is not in the project")?;
    let module = std::env::args_os().nth(1).map_or(project.join(USUAL_MODULE), PathBuf::from);

    // The bindings are files too, because the scripts import them and the type check reads them.
    let bindings = web.join("bindings");
    wasm_bindgen_cli_support::Bindgen::new()
        .input_path(&module)
        .web(true)?
        .typescript(true)
        .remove_name_section(true)
        .omit_default_module_path(true)
        .generate(&bindings)?;

    let mut script = String::new();
    add_module(&web.join("page/main.js"), &mut Vec::new(), &mut script)?;
    if script.contains("</script") {
        return Err("a script has `</script` in it, which would end it early".into());
    }
    let read = |name: &str| fs::read_to_string(web.join("page").join(name));
    let page = read("index.html")?
        .replace("/* STYLE */", &(read("style.css")? + &read("media.css")?))
        .replace("/* SCRIPT */", &script)
        .replace(
            "MODULE_IN_BASE64",
            &BASE64_STANDARD.encode(fs::read(bindings.join("gasket_web_bg.wasm"))?),
        );

    let output = project.join("target").join("web").join("index.html");
    fs::create_dir_all(project.join("target/web"))?;
    fs::write(&output, &page)?;
    println!("Wrote {} ({} kB).", output.display(), page.len() / 1000);
    Ok(())
}

/// Adds a JavaScript module to `script`, after the modules that it imports. They all become one
/// module, so no two may have the same name at their top level, and an import must be one line.
fn add_module(path: &Path, added: &mut Vec<PathBuf>, script: &mut String) -> Result<()> {
    let path = path.canonicalize().map_err(|error| format!("{}: {error}", path.display()))?;
    if added.contains(&path) {
        return Ok(());
    }
    added.push(path.clone());

    let mut code = String::new();
    for line in fs::read_to_string(&path)?.lines() {
        if line.starts_with("import ") {
            let file = line.split('"').nth(1).ok_or(format!("no file is named in `{line}`"))?;
            add_module(&path.with_file_name(file), added, script)?;
        } else if !line.starts_with("export {") {
            code += line.strip_prefix("export ").unwrap_or(line);
            code.push('\n');
        }
    }
    script.push_str(&code);
    Ok(())
}
