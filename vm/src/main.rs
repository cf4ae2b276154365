//! The `glider-vm` program: it boots an image and does nothing else.

#![forbid(unsafe_code)]

use std::env;
use std::error::Error;
use std::ffi::OsString;
use std::fs::File;
use std::io::{self, Write};
use std::mem::ManuallyDrop;
use std::path::Path;
use std::process::ExitCode;

use clap::{CommandFactory, Parser, ValueHint};
use clap_complete::Shell;
use glider_image::standalone;
use glider_vm::{Native, cli};

const EXAMPLES: &str = "\
An image with an entry word gets every ARG. One without takes files and `-e CODE` from left to
right, and then starts the prompt.

Examples:
  glider-vm life.img                                  Run Life's demonstration
  glider-vm life.img --help                           Show Life's own options
  glider-vm forth.img -e '6 7 * . cr bye'             Run a line of Forth
  glider-vm --no-entry life.img                       Get a prompt with Life's words
  glider-vm --sandbox --max-steps 9999 forth.img a.fs Run a program that you do not trust";

/// Boot a Glider image.
#[derive(Default, Parser)]
#[command(name = "glider-vm", version, after_help = EXAMPLES, arg_required_else_help = true)]
#[command(override_usage = "glider-vm [OPTIONS] <IMAGE> [ARG]...")]
struct Options {
    /// Run the image as if it had no entry word
    #[arg(long)]
    no_entry: bool,
    /// Interpret everything; make no machine code
    #[arg(long)]
    no_native: bool,
    /// Deny files and the environment, apart from the sources named as arguments
    #[arg(long)]
    sandbox: bool,
    /// Limit the program's memory, in bytes or with K, M or G
    #[arg(long, value_name = "SIZE", value_parser = parse_size)]
    max_memory: Option<u64>,
    /// End the program after N steps: calls, turns of loops and shares of host work
    #[arg(long, value_name = "N")]
    max_steps: Option<u64>,
    /// Print a completion script
    #[arg(long, value_name = "SHELL", exclusive = true)]
    completions: Option<Shell>,
    /// The image, and the arguments that it gets
    #[arg(value_names = ["IMAGE", "ARG"], num_args = 1.., value_hint = ValueHint::FilePath)]
    #[arg(required_unless_present = "completions", trailing_var_arg = true)]
    command: Vec<OsString>,
}

fn parse_size(text: &str) -> Result<u64, &'static str> {
    let size = parse_size::Config::new().with_binary().parse_size(text);
    size.map_err(|_| "expected a size such as 65536, 512K, 64M or 1.5G")
}

fn run(options: Options) -> Result<u8, Box<dyn Error>> {
    let Some((path, args)) = options.command.split_first() else {
        let script = options
            .completions
            .map(|shell| cli::completions(shell, Options::command()));
        return Ok(cli::print(&mut cli::stdout(), &script.unwrap_or_default())?);
    };
    let mut builder = cli::builder(args)?
        .sandbox(options.sandbox)
        .skip_entry(options.no_entry);
    if options.no_native {
        builder = builder.native(Native::Off);
    }
    if let Some(bytes) = options.max_memory {
        builder = builder.max_memory(bytes);
    }
    if let Some(steps) = options.max_steps {
        builder = builder.max_steps(steps);
    }
    let path = Path::new(path);
    let image = cli::read_image(path).map_err(|error| cli::about(path, error))?;
    let booted = builder.boot(image);
    // The system takes everything back faster than dropping would.
    let mut vm = ManuallyDrop::new(booted.map_err(|error| cli::about(path, error))?);
    vm.run().map_err(|error| match error {
        glider_vm::Error::Image(cause) => cli::about(path, cause).into(),
        error => error.into(),
    })
}

/// A program with an image of its own has no options. Neither has the usual command line, and that
/// is spared the time to build a parser.
fn options() -> Options {
    let args = env::args_os().skip(1);
    let this = env::current_exe().ok().filter(|path| {
        File::open(path)
            .ok()
            .and_then(standalone::image_extent)
            .is_some()
    });
    let command: Vec<OsString> = this.map(OsString::from).into_iter().chain(args).collect();
    match command
        .first()
        .and_then(|first| first.as_encoded_bytes().first())
    {
        None | Some(b'-') => Options::parse(),
        Some(_) => Options {
            command,
            ..Options::default()
        },
    }
}

fn main() -> ExitCode {
    run(options()).map_or_else(
        |error| {
            writeln!(io::stderr(), "error: {error}").ok();
            ExitCode::FAILURE
        },
        ExitCode::from,
    )
}
