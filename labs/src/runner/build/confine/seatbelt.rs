//! macOS: a sandbox profile that denies everything that it does not name.

use super::{Access, Role};
use std::ffi::{OsStr, OsString};
use std::path::Path;
use std::process::Command;

/// `/dev/fd` is not in it, because opening a file there would give the channel of the verdicts.
const PROFILE: &str = r#"(version 1)
(deny default)
(allow process-exec sysctl-read file-read-metadata file-map-executable)
(allow process-info* signal (target same-sandbox))
(allow file-read*
    (literal "/") (literal "/dev/null") (literal "/dev/random") (literal "/dev/urandom")
    (subpath "/bin") (subpath "/usr/bin") (subpath "/usr/lib") (subpath "/usr/share")
    (subpath "/System/Library") (subpath "/System/Volumes/Preboot") (subpath "/Library/Apple"))
(allow file-read* file-write* (literal "/dev/null") (subpath (param "FOLDER")))
"#;
const FOR_THE_LINKER: &str = r#"(allow process-fork)
(allow file-read*
    (subpath "/Library/Developer") (regex #"^/Applications/Xcode[^/]*\.app")
    (subpath "/private/var/select") (literal "/private/var/db/xcode_select_link")
    (literal "/Library/Preferences/com.apple.dt.Xcode.plist"))
"#;
const FOR_OPENGL: &str = r#"(allow iokit-open iokit-get-properties)
(allow file-read* (subpath "/Library/GPUBundles"))
(allow mach-lookup
    (global-name "com.apple.windowserver.active") (global-name "com.apple.cvmsServ")
    (xpc-service-name "com.apple.MTLCompilerService"))
"#;

pub fn command(program: &OsStr, access: &Access<'_>) -> std::io::Result<Command> {
    let mut sandbox = Command::new("/usr/bin/sandbox-exec");
    let mut profile = String::from(PROFILE);
    profile += if access.role == Role::Compiler { FOR_THE_LINKER } else { FOR_OPENGL };
    // A path is a parameter, so that it needs no quoting. The sandbox sees paths without links.
    define(&mut sandbox, "FOLDER", &access.folder.canonicalize()?);
    for (number, path) in access.reads.iter().flat_map(|path| path.canonicalize()).enumerate() {
        define(&mut sandbox, &format!("READ{number}"), &path);
        profile += &format!("(allow file-read* (subpath (param \"READ{number}\")))\n");
    }
    sandbox.args(["-p", &profile]).arg(program);
    Ok(sandbox)
}

fn define(sandbox: &mut Command, name: &str, path: &Path) {
    let mut definition = OsString::from(format!("{name}="));
    definition.push(path);
    sandbox.arg("-D").arg(definition);
}
