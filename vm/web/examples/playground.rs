//! Builds the playground into `target/playground`, and serves it to this computer alone.

use std::error::Error;
use std::io::{self, BufRead, BufReader, Write};
use std::net::{TcpListener, TcpStream};
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};
use std::{fs, thread};

type Outcome<T> = Result<T, Box<dyn Error>>;

const USAGE: &str = "usage: cargo run --example playground [-- --port N | -- --build-only]";
const TARGET: &str = "wasm32-unknown-unknown";
const IMAGES: [(&str, &str); 2] = [("apl-life.fs", "life.img"), ("apl-prompt.fs", "apl.img")];

fn main() -> ExitCode {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    let outcome = match Vec::from_iter(arguments.iter().map(String::as_str))[..] {
        [] => build_and_serve("8000"),
        ["--port", port] => build_and_serve(port),
        ["--build-only"] => build().map(|site| println!("{}", site.display())),
        _ => Err(USAGE.into()),
    };
    if let Err(error) = &outcome {
        eprintln!("error: {error}");
    }
    ExitCode::from(u8::from(outcome.is_err()))
}

fn build_and_serve(port: &str) -> Outcome<()> {
    let port: u16 = port.parse().or(Err(USAGE))?;
    let site = build()?;
    let server = TcpListener::bind(("127.0.0.1", port))
        .map_err(|error| format!("cannot listen on port {port}: {error}\n{USAGE}"))?;
    let address = server.local_addr()?;
    println!("The playground is at http://{address}/ until you press Ctrl-C.");
    // A browser opens connections before it needs them, so each waits on a thread of its own.
    for connection in server.incoming().flatten() {
        let site = site.clone();
        thread::spawn(move || respond(&connection, &site));
    }
    Ok(())
}

/// The site is the page's files, the two images and the VM, side by side in one folder.
fn build() -> Outcome<PathBuf> {
    let program = std::env::current_exe()?;
    let target_dir = program.ancestors().nth(3).ok_or("no target folder")?;
    let site = target_dir.join("playground");
    if site.exists() {
        fs::remove_dir_all(&site)?;
    }
    fs::create_dir_all(&site)?;
    for file in fs::read_dir(here().join("page"))? {
        let file = file?;
        fs::copy(file.path(), site.join(file.file_name()))?;
    }
    for (source, image) in IMAGES {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args([
            "run",
            "--package",
            "glider-asm",
            "--",
            "build",
            source,
            "-o",
        ]);
        run(cargo.arg(site.join(image)))?;
    }
    fs::copy(
        build_vm(&target_dir.join("wasm"))?,
        site.join("glider.wasm"),
    )?;
    Ok(site)
}

fn build_vm(target_dir: &Path) -> Outcome<PathBuf> {
    let mut cargo = cargo_for_wasm()?;
    cargo.args(["rustc", "--release", "--lib", "--crate-type", "cdylib"]);
    run(cargo
        .args(["--target", TARGET, "--target-dir"])
        .arg(target_dir))?;
    Ok(target_dir.join(TARGET).join("release/glider_web.wasm"))
}

/// Ours if it has the target. Else Debian's, which builds the standard library from its source.
fn cargo_for_wasm() -> Outcome<Command> {
    let question = ["--print", "target-libdir", "--target", TARGET];
    let library = String::from_utf8(Command::new("rustc").args(question).output()?.stdout)?;
    if Path::new(library.trim()).is_dir() {
        return Ok(Command::new(env!("CARGO")));
    }
    let debians = ["/usr/bin/cargo", "/usr/bin/rustc", "/usr/bin/wasm-ld-22"];
    if !debians.iter().all(|program| Path::new(program).exists()) {
        let packages = "rustc-web cargo-web rust-web-src lld-22";
        let advice = format!("run `rustup target add {TARGET}`, or install Debian's {packages}");
        return Err(format!("Rust cannot build for the browser yet: {advice}").into());
    }
    let [cargo, rustc, linker] = debians;
    let mut cargo = Command::new(cargo);
    cargo.env("RUSTC", rustc).env("RUSTC_BOOTSTRAP", "1");
    cargo.env("CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER", linker);
    cargo.arg("-Zbuild-std=std,panic_abort");
    Ok(cargo)
}

fn here() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

fn run(command: &mut Command) -> Outcome<()> {
    if command.current_dir(here()).status()?.success() {
        Ok(())
    } else {
        Err(format!("this failed: {command:?}").into())
    }
}

/// A request can only name one of the folder's entries, so it reaches nothing else.
fn respond(mut connection: &TcpStream, site: &Path) -> io::Result<()> {
    let lines = BufReader::new(connection).lines().map_while(Result::ok);
    let head: Vec<_> = lines.take_while(|line| !line.is_empty()).collect();
    let name = match head.first().and_then(|line| line.split([' ', '?']).nth(1)) {
        Some("/") => "index.html",
        Some(path) => path.trim_start_matches('/'),
        None => return Ok(()),
    };
    let mut files = fs::read_dir(site)?.flatten();
    let (status, kind, body) = match files.find(|file| file.file_name() == name) {
        Some(file) => ("200 OK", content_type(name), fs::read(file.path())?),
        None => (
            "404 Not Found",
            "text/plain",
            "There is no such file.".into(),
        ),
    };
    let fields = format!("Content-Type: {kind}\r\nContent-Length: {}", body.len());
    write!(connection, "HTTP/1.0 {status}\r\n{fields}\r\n\r\n")?;
    connection.write_all(&body)
}

fn content_type(name: &str) -> &'static str {
    match name.rsplit('.').next() {
        Some("html") => "text/html; charset=utf-8",
        Some("css") => "text/css",
        Some("js") => "text/javascript",
        Some("svg") => "image/svg+xml",
        Some("wasm") => "application/wasm",
        _ => "application/octet-stream",
    }
}
